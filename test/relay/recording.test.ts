import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBytes } from '#shared/common/text';
import { readRecording, writeRecording } from '#shared/relay/recording';

const TEXT = readFileSync('test/fixtures/formats/relay-recording-1.sxrelay', 'utf8');

test('version 1 opens', () => {
  const { chunks, ...rest } = readRecording(TEXT);
  expect(rest).toMatchObject({ firmware: '4.29', baud: 115200, isCutShort: false });
  expect(chunks.map(({ atMs, from, bytes }) => [atMs, from, fromBytes(bytes)])).toEqual([
    [851.25, 'program', 'MEthIp\r\n'],
    [853.5, 'tracker', '31EI192.168.1.50\r\n'],
    [900.125, 'program', 'P'],
    [902, 'tracker', '01 \0\0\x80?%\xff '],
  ]);
});

test('it reads the same after an editor or a mail program has had it', () => {
  const saved = [TEXT.replaceAll('\n', '\r\n'), TEXT.replaceAll('\n', '\r'), `\uFEFF${TEXT}\n`];
  for (const file of [...saved, Buffer.from(`\uFEFF${TEXT}`, 'utf16le')])
    expect(readRecording(file)).toEqual(readRecording(TEXT));
});

test('any bytes come back', () => {
  const chunk = fc.record({ from: fc.constantFrom('program', 'tracker'), bytes: fc.uint8Array({ minLength: 1 }) });
  fc.assert(
    fc.property(fc.array(chunk), (made) => {
      const chunks = made.map((each, atMs) => ({ ...each, atMs }));
      expect(readRecording(writeRecording({ firmware: '4.29', chunks })).chunks).toEqual(chunks);
    }),
    { seed: 13 },
  );
});

test('cut at any place after its header, it keeps every whole line', () => {
  const { chunks } = readRecording(TEXT);
  for (let length = TEXT.indexOf('\n'); length < TEXT.length; length++) {
    const cut = TEXT.slice(0, length);
    const count = cut.match(/^\S+ [<>] .*\n/gm)?.length ?? 0;
    expect(readRecording(cut)).toMatchObject({ isCutShort: true, chunks: chunks.slice(0, count) });
  }
});

test.for([
  [TEXT.replace('"version":1', '"version":2'), 'a.sxrelay has format version 2'],
  [TEXT.replace('%0D%0A', '%0'), 'a.sxrelay is damaged at line 3'],
  [TEXT.replace('900.125 >', '900.125 ?'), 'a.sxrelay is damaged at line 5'],
  ['MCF1,0,0\r\n', 'a.sxrelay is not a relay recording'],
  ['', 'a.sxrelay is not a relay recording'],
])('a file that cannot be read says why (%#)', ([text, reason]) => {
  expect(() => readRecording(text, 'a.sxrelay')).toThrow(reason);
});
