import { expect, test } from 'vitest';
import { rawTracker } from '#test/support/raw-tracker';

// What real clients send at start-up. The replies are checked as those clients read them, without Sextant's decoder.

const floatsAt = (text, offset, count) =>
  Array.from({ length: count }, (_, index) => Buffer.from(text, 'latin1').readFloatLE(offset + 4 * index));
const stations = (count) => Array.from({ length: count }, (_, index) => index + 1);
const paced = (pauseMs, ...commands) => commands.flatMap((text) => [text, pauseMs]);

test('VRPN gets a 55-byte status, then inches and quaternions with no line ends', () => {
  const { talk, tracker } = rawTracker();
  expect(talk('O2,2,11,23,0\r', 50, 'O2,2,11,22,23,0\r', 50, 'c', 4000)).toBe('');
  expect(talk('S', 1000)).toMatch(/^21S.{50}\r\n$/);
  expect(
    talk(
      ...paced(50, 'O1,2,11,0\r', 'O2,2,11,22,23,0\r', 'O3,2,11,0\r', 'O4,2,11,0\r'),
      'x0.2,0.2,0.8,0.8\r',
      1000,
      'v0.2,0.2,0.8,0.8\r',
      1000,
      'f',
      'C',
    ),
  ).toBe('');
  const cycle = talk(6);
  expect([cycle.length, cycle.slice(0, 3), cycle[31], cycle.slice(32, 35), cycle[66]]).toEqual([
    67,
    '01 ',
    ' ',
    '02 ',
    ' ',
  ]);
  expect(floatsAt(cycle, 3, 3)[2] * 0.0254).toBeCloseTo(tracker.read(1).record.position[2], 2);
  expect(Math.hypot(...floatsAt(cycle, 15, 4))).toBeCloseTo(1, 5);
});

test('Vrui reads and uploads a constellation, and gets binary records', () => {
  const { talk } = rawTracker();
  talk('c', 'S');
  expect(talk('l*\r\n', 100)).toBe(`21l11${'0'.repeat(30)}\r\n`);
  expect(talk(...paced(100, 'l1,0\r\n', 'l2,0\r\n', 'MCF\r\n'), 1000)).toMatch(/^(31F.{65}\r\n){18}$/);
  const perStation = (n) => [
    `l${n},1\r\n`,
    `R${n}\r\n`,
    `b${n}\r\n`,
    `N${n},  0.0000,  0.0000,  0.0000\r\n`,
    `O${n},2,4,22,23,1\r\n`,
    `Mp${n},0\r\n`,
    `MF${n},2\r\n`,
    `MQ${n},3\r\n`,
  ];
  const upload = [
    'MCC\r\n',
    'MCF1,   0.9144,   0.0000,  -2.5000,  0.000,  0.000,  1.000, 5001\r\n',
    'MCF2,   0.0000,   0.0000,  -2.5000,  0.000,  0.000,  1.000, 5002\r\n',
    'MCF3,  -0.9144,   0.0000,  -2.5000,  0.000,  0.707,  0.707, 5003\r\n',
    'MCe\r\n',
  ];
  expect(talk(...paced(100, ...upload, ...perStation(1), ...perStation(2), 'ML1\r\n', 'U'), 'f', 'C')).toBe('');
  expect(talk(6)).toMatch(/^01 .{27}\r\n02 .{27}\r\n$/s);
  expect(talk('cMCF3\r\n')).toBe('31F      3   -0.9144    0.0000   -2.5000   0.00   0.71   0.71   5003\r\n');
});

test("the vendor's 1999 driver finds an IS-900 after probing for another product", () => {
  const { talk } = rawTracker();
  talk('c', 400, 'c', 400, '*reset', 100, 'c', '*reset', 100, 'c', 400, 'c', 400, '*reset', 100, '*reset', 100, 'c');
  expect(talk('c', 'MS\r\n', 150)).toBe('31SG08\r\n');
  for (const n of stations(8)) expect(talk(`O${n},2,4,1\r\n`, `O${n}\r\n`)).toBe(`2${n}O 2 4 1\r\n`);
  expect(talk('f', 'u', 'C', '\x11', 'S', 'MG\r\n')).toMatch(/^21S00B.{47}\r\n31G0 {2}60\.00 {2}1\r\n$/);
  expect(talk('O1\r\n', 'l\r\n', 'Ms1\r\n', 'Mp1\r\n', 'MCI1\r\n', 'MQ1\r\n')).toBe(
    '21O 2 4 1\r\n21l1100\r\n31s022\r\n31p 0\r\n31I1\r\n31Q3\r\n',
  );
});

test("the vendor's library 3.51 gets an answer to every query and no error", () => {
  const { talk } = rawTracker();
  const lineCount = (...steps) => talk(...steps).match(/^[23][1-8]/gm).length;
  expect(lineCount('c', 300, 'c', 300, 'S\r\n', 'c', 'MS\r\n', 'S')).toBe(3);
  expect(lineCount('S', 'MS\r\n', 'MG\r\n', 'MGP\r\n', 'MU\r\n')).toBe(5);
  for (const n of stations(8))
    expect(lineCount(`O${n}\r\nl*\r\nMs${n}\r\nMp${n}\r\nMCI${n}\r\nMQ${n}\r\nMAuxInfo${n}\r\n`)).toBe(7);
  for (const n of stations(8)) expect(talk(`O${n},2,4,40,22,23,1\r\nO${n}\r\n`)).toBe(`2${n}O 2 4402223 1\r\n`);
  expect(
    talk(
      'fuC',
      'Mp1,0\r\nMQ1,3\r\nMF1,2\r\nl1,1\r\nMH1,2\r\nMG0,60.00\r\nMGP0\r\nML1\r\nMU25\r\nMB1\r\nMb1\r\nG1,1.00,2.00,3.00\r\nMB1\r\nB1\r\n',
    ),
  ).toBe('');
  expect(talk(6)).toMatch(/^01 .{28}\r\n02 .{28}\r\n$/s);
});

test('FreeVR finds IS900 at offset 22 and polls in ASCII', () => {
  const { talk } = rawTracker();
  expect(talk('cFUS').slice(22, 27)).toBe('IS900');
  expect(talk('l*\n')).toHaveLength(37);
  expect(talk(...[...'123456789ABC'].map((n) => `O${n},40,2,4,1\n\r`), 'O1\r')).toBe('21O40 2 4 1\r\n');
  expect(talk('P')).toMatch(/^(0[12] [ \d]{4}([ \d-]{4}\.\d\d){6}\r\n){2}$/);
  expect(talk('MP\n')).toMatch(/^31P(T[\da-f]0){2}(X00){10} 180 {3}\r\n$/);
  expect(talk('O:,40,2,4,1\n')).toBe('2 E*ERROR*O:,40,2,4,1*ERROR* EC -1*PS1  *FL1 *ST0\r\n');
});
