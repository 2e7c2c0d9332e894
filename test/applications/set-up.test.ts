import { describe, expect, test } from 'vitest';
import { vrpn } from '#shared/applications/vrpn';
import { vrui } from '#shared/applications/vrui';
import { alignmentTransformation } from '#shared/applications/vrui-transforms';
import { axesFromPoints, matrixFromAxisAngle, rotate } from '#shared/common/rotation';
import { splitLines } from '#shared/common/text';
import { add, distance, scale, subtract } from '#shared/common/vector';
import { alignmentFromRotation } from '#shared/config/alignment';
import { factorySettings, fieldsOf, sameValue } from '#shared/config/fields';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import { pointOfDisc } from '#shared/survey/placement';
import { readVrui } from '#shared/survey/vrui';
import { quickSimulator, rig, tell } from '#test/support/rig';

/** What vrpn_server sent to the simulated hall when it started from HALL_CONFIG. */
const VRPN_START =
  'O2,2,11,23,0\rO2,2,11,22,23,0\rO4,2,11,23,0\rO4,2,11,22,23,0\rcSO1,2,11,0\rO2,2,11,22,23,0\rO3,2,11,0\r' +
  'O4,2,11,22,23,0\rx0.2,0.2,0.8,0.8\rv0.2,0.2,0.8,0.8\rU\rl5,0\rl6,0\rl7,0\rfC';
const HALL_CONFIG = String.raw`# Written by Sextant for an InterSense IS900VET, firmware 4.2900.
# Station 1 is sensor 0 of Tracker0.
# Station 2 is sensor 1 of Tracker0, with its buttons and joystick as Wand0.
# Station 3 is sensor 2 of Tracker0.
# Station 4 is sensor 3 of Tracker0, with its buttons and joystick as Wand1.
# U sets inches, which this driver assumes and never asks for.
# The l commands turn off stations 5, 6, 7, which it cannot read.
vrpn_Tracker_Fastrak Tracker0 /dev/ttyUSB0 115200 \
U\
l5,0\
l6,0\
l7,0/
Wand Wand0 1 -1.0 0.0 0.0 1.0 -1.0 0.0 0.0 1.0 /
Wand Wand1 3 -1.0 0.0 0.0 1.0 -1.0 0.0 0.0 1.0
`;

/** What Vrui's driver sends from start to stop, with 20 ms of prediction on station 1 and the LEDs off. */
const VRUI_RUN =
  'cSl*\r\nl1,0\r\nl2,0\r\n' +
  'l1,1\r\nR1\r\nb1\r\nN1,  0.0000,  0.0000,  0.0000\r\nO1,2,4,22,23,1\r\nMp1,20\r\nMF1,2\r\nMQ1,3\r\n' +
  'l2,1\r\nR2\r\nb2\r\nN2,  0.0000,  0.0000,  0.0000\r\nO2,2,4,22,23,1\r\nMp2,0\r\nMF2,2\r\nMQ2,3\r\nML0\r\nUfCc';

/** The example of guide p64: the origin at (50, 60, 70) cm, turned 90° about Z. */
const frameOf = (station) => `A${station},50,60,70,50,61,70,49,60,70`;
const SERIAL = { port: '/dev/ttyUSB0' };

async function site(commands = [], { request, ...options } = {}) {
  const tracker = quickSimulator(options);
  tell(tracker, commands.map((text) => `${text}\r\n`).join(''));
  const made = rig({ tracker });
  await made.connect(request);
  return { ...made, setUp: (application, more) => made.api.call('applications.setUp', { application, ...more }) };
}

const findingOf = ({ findings }, code) => findings.find((finding) => finding.code === code);
const problemsOf = ({ findings }) => findings.filter(({ severity }) => severity !== 'info').map(({ code }) => code);
const namesOf = (changes) => changes.map(({ station, setting }) => `${station ?? ''} ${setting}`).sort();
const linesOf = ({ config }) => config.split('\n').map((line) => line.trim());

/** The settings that these bytes really change. */
function changedBy(tracker, bytes) {
  const before = tracker.memory.current;
  tell(tracker, bytes);
  const after = tracker.memory.current;
  return fieldsOf(before)
    .filter((field) => !sameValue(field, field.get(before), field.get(after)))
    .map(({ station, spec, get }) => ({ station, setting: spec.label, becomes: spec.describe(get(after)) }));
}

describe('VRPN', () => {
  test('gets the file that its server started from, and overwrites exactly what is listed', async () => {
    const { setUp, tracker } = await site(['u', 'O3,2,11,0', 'Mp1,20'], { site: 'hall' });
    const result = await setUp('vrpn', SERIAL);
    expect(result.config).toBe(HALL_CONFIG);
    expect(problemsOf(result)).toEqual(['stations-above-4', 'needs-inches']);
    expect(findingOf(result, 'stations-above-4').remedy).toContain('sextant share');
    expect(result.overwrites).toContainEqual({ setting: 'Position units', current: 'Centimetres', becomes: 'Inches' });
    const changed = changedBy(tracker, VRPN_START);
    expect(namesOf(result.overwrites)).toEqual(namesOf(changed));
    for (const change of changed) expect(result.overwrites).toContainEqual(expect.objectContaining(change));
  });

  test('keeps sensor numbers across a gap, and ends without a mark where there is no wand', async () => {
    const { setUp } = await site(['l2,0', 'l3,1']);
    expect((await setUp('vrpn', { ...SERIAL, wands: [3] })).config).toContain('U/\nWand Wand0 2 -1.0');
    const { config } = await setUp('vrpn', { port: 'COM12', wands: [], baud: 38400 });
    expect(config.endsWith('Tracker0 \\\\.\\COM12 38400 \\\nU\n')).toBe(true);
  });

  test('takes the port and rate of a serial link, and says when it has to guess', async () => {
    const serial = await site(['o384,N,8,0'], { request: { address: '/dev/ttyUSB1', baud: 38400 } });
    const result = await serial.setUp('vrpn');
    expect(result.config).toContain(' /dev/ttyUSB1 38400 ');
    // 32 and 35 bytes a cycle, at 3840 bytes a second.
    expect(findingOf(result, 'slow-line')).toMatchObject({ severity: 'warning', fix: { script: 'o1152,N,8,0\r\n' } });
    expect(findingOf(result, 'slow-line').message).toContain('at most 57 ');
    expect((await serial.setUp('isense')).overwrites).toContainEqual({
      setting: 'Serial rate',
      current: '38400 baud',
      becomes: '115200 baud',
    });

    const { setUp } = await site();
    expect(findingOf(await setUp('vrpn'), 'link-unsupported').severity).toBe('warning');
    expect(findingOf(await setUp('vrpn', { port: 'tcp://127.0.0.1' }), 'link-unsupported').severity).toBe('error');
    expect(findingOf(await setUp('vrpn', SERIAL), 'baud-assumed')).toBeDefined();
    expect(problemsOf(await setUp('vrpn', SERIAL))).toEqual([]);
  });

  test('takes wands from the output lists only where those tell stations apart', async () => {
    expect((await (await site(['O1,2,4,22,23,1'])).setUp('vrpn')).wands).toEqual([1]);
    expect((await (await site(['O1,2,4,22,23,1', 'O2,2,4,22,23,1'])).setUp('vrpn')).wands).toEqual([2]);
  });
});

describe('Vrui', () => {
  test.for(['MBF', 'MBI'])('carries what it can, and overwrites exactly what is listed, after %s', async (mode) => {
    const commissioned = [mode, 'u', 'Mp1,20', 'ML0', 'N2,2.54,0,-5.08', 'G1,40,0,0', frameOf(1), frameOf(2)];
    const { setUp, tracker } = await site(commissioned);
    const result = await setUp('vrui');
    expect(linesOf(result)).toEqual(
      expect.arrayContaining([
        'ethernetHostName "127.0.0.1"',
        'ethernetPort 5005',
        'enableLEDs false',
        'predictionTime 20',
        'trackerPostTransformation1 translate (1.0000, 0.0000, -2.0000)',
        'transformation rotate (0.0, 0.0, 1.0), -90.0000 * translate (-19.6850, -23.6220, -27.5591)',
      ]),
    );
    expect(result.carried).toContain('Station 1 prediction: 20 ms');
    expect(problemsOf(result)).toEqual([]);
    expect(namesOf(result.overwrites)).toEqual(namesOf(changedBy(tracker, VRUI_RUN)));
  });

  test('warns of frames that differ, and counts trackers without gaps', async () => {
    const { setUp } = await site(['l2,0', 'l3,1', frameOf(1), 'N3,2.54,0,0']);
    const result = await setUp('vrui', { ...SERIAL, wands: [3] });
    expect(problemsOf(result)).toEqual(['alignment-lost']);
    expect(result.config).not.toContain('calibrator');
    expect(result.config).toContain('trackerPostTransformation1 translate (1.0000,');
    expect(result.config).toMatch(/id 3\n(.*\n){3}\s*numButtons 6\n\s*joystick true/);
    expect(linesOf(result)).toContain('serialPortName "/dev/ttyUSB0"');
    expect(findingOf(result, 'station-gaps').message).toContain('station 3 is tracker 1');
  });

  test.for([
    [30, -20, 75],
    [-140, 90, 0],
    [0, 0, 180],
  ])('moves a point as the alignment frame %d, %d, %d does', (angles) => {
    const frame = alignmentFromRotation([0.5, -1, 2], angles);
    const point = [1.2, 0.3, -1.7];
    const applied = (inches, factor) => {
      const [x, y, z, angleDeg] = factor.match(/-?[\d.]+/g).map(Number);
      if (factor.startsWith('translate')) return add(inches, [x, y, z]);
      return rotate(matrixFromAxisAngle([x, y, z], angleDeg), inches);
    };
    const factors = alignmentTransformation(frame).split(' * ');
    const moved = scale(factors.reduceRight(applied, scale(point, 1 / 0.0254)), 0.0254);
    const wanted = rotate(axesFromPoints(frame.origin, frame.onX, frame.onY), subtract(point, frame.origin));
    expect(distance(moved, wanted)).toBeLessThan(2e-5);
  });

  test('holds a constellation that reads back, does not upload it, and has none where IDs leave a gap', async () => {
    const { setUp, settings } = await site([], { site: 'cave' });
    const result = await setUp('vrui');
    const { discs } = await settings();
    const { points, warnings } = readVrui(splitLines(result.config));
    expect(warnings).toEqual([]);
    const placeOf = ({ name, north, east, height }) => [name, north, east, height].join();
    expect(points.map(placeOf)).toEqual(discs.map(pointOfDisc).map(placeOf));
    expect(result.config).not.toMatch(/^\s*uploadConstellation/m);

    const gapped = await (await site(['MCF19,0,0,-3,0,0,1,5100', 'MCe'])).setUp('vrui');
    expect(gapped.config).not.toContain('MCF');
    expect(findingOf(gapped, 'ids-not-consecutive')).toBeDefined();
  });
});

test("the maker's library gets one line for each kind of link, and overwrites nothing over UDP", async () => {
  const { setUp } = await site();
  const overTcp = await setUp('isense');
  expect(overTcp).toMatchObject({ config: 'Port1 = 127.0.0.1:5005\n', fileName: 'isports.ini' });
  expect(problemsOf(overTcp)).toEqual(['isense-ini']);
  expect(namesOf(overTcp.overwrites)).toEqual([' Data format', ' Position units', '1 Output list', '2 Output list']);
  expect((await setUp('isense', { port: 'com4' })).config).toBe('Port1 = COM4\n');
  expect(await setUp('isense', { port: 'udp://:5002' })).toMatchObject({ config: 'Port1 = 5002\n', overwrites: [] });
});

test.for([
  ['needs-inches', 'vrpn', ['u'], SERIAL],
  ['stations-above-4', 'vrpn', ['l6,1'], SERIAL],
  ['stations-off', 'vrui', ['l1,0', 'l2,0'], {}],
  ['stations-off', 'vrpn', [], { ...SERIAL, wands: [4] }],
  ['locked', 'vrui', ['MConfigLockMode2'], {}],
  ['no-broadcast', 'isense', [], { port: 'udp://:5002' }],
])('the fix of %s for %s goes through the review and ends the finding', async ([code, program, commands, more]) => {
  const { setUp, send, cable } = await site(commands);
  const { fix } = findingOf(await setUp(program, more), code);
  expect((await send(fix.script, { chooseAll: true })).outcome).toBe('verified');
  expect(findingOf(await setUp(program, more), code)).toBeUndefined();
  expect(cable.sent).not.toContain('\x0b');
});

test('a line that is not 8N1 is an error, whose fix keeps the rate', () => {
  const route = { kind: 'serial', path: 'COM1', line: { ...FACTORY_SERIAL, baud: 38400, parity: 'even' } };
  const result = vrpn.setUp({ model: 'IS900', firmware: '4', settings: factorySettings([1]), route, wands: [] });
  expect(findingOf(result, 'serial-framing')).toMatchObject({ severity: 'error', fix: { script: 'o384,N,8,0\r\n' } });
});

test('unsaved changes are a warning, whose fix saves them', async () => {
  const { setUp, send, tracker } = await site();
  await send('Mp1,20');
  const { message, fix } = findingOf(await setUp('vrpn', SERIAL), 'unsaved');
  expect(message).toContain('^Y');
  expect((await send(fix.script)).saved).toBe(true);
  expect(tracker.memory.saved.stations[1].predictionMs).toBe(20);
  expect(problemsOf(await setUp('vrpn', SERIAL))).toEqual([]);
});

test('a tracker without a constellation is an error for every program', async () => {
  const { setUp } = await site([], { site: 'empty' });
  for (const program of ['vrpn', 'vrui', 'isense'])
    expect(findingOf(await setUp(program), 'no-constellation').severity).toBe('error');
});

describe('text stays inside the configuration', () => {
  test('a port name that would need escaping is refused', async () => {
    const { setUp } = await site();
    const ports = ['/dev/a b', '/dev/a\nW', '/dev/a"', '/dev/a#', '/dev/a\\', '5001', 'tcp://a"\nresetDevice true'];
    for (const program of ['vrpn', 'vrui', 'isense'])
      for (const port of ports) await expect(setUp(program, { port })).rejects.toMatchObject({ code: 'bad-input' });
  });

  test.for([vrpn, vrui])("the tracker's own words stay in their comment for $name", (program) => {
    const route = { kind: 'serial', path: 'COM1', line: FACTORY_SERIAL };
    const plain = { model: 'IS900', firmware: '4', settings: factorySettings([1]), route, wands: [] };
    const [heading, ...rest] = program.setUp({ ...plain, model: 'A\r\nW', firmware: '4\\' }).config.split('\n');
    expect(heading).toBe('# Written by Sextant for an InterSense A??W, firmware 4?.');
    expect(rest).toEqual(program.setUp(plain).config.split('\n').slice(1));
  });
});
