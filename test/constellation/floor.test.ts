import { expect, test } from 'vitest';
import { writeVersioned } from '#shared/common/versioned';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { SITES } from '#shared/simulator/sites';
import { intoFrame } from '#shared/site/motion';
import { isFloorKnown, NEW_SITE, reframe, roomOf, withFloor } from '#shared/site/site';
import { coverageOf } from '#shared/site/site-coverage';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { scratchFile } from '#test/support/environment';
import { sextant } from '#test/support/processes';

const BARE = { ...NEW_SITE, discs: SITES.ceiling.discs.map((disc, key) => ({ ...disc, key })) };
const IN_ROOM = { ...BARE, room: { min: [-2, -1.5, -3], max: [2, 1.5, 0] } };
const KINDS = [
  ['no floor', BARE],
  ['a floor', withFloor(BARE, -0.5)],
  ['a room', IN_ROOM],
];

function sharesOf(site) {
  const { volume, working } = coverageOf(site, 0.1);
  return [volume.coveredShare, working.coveredShare];
}
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test.each(KINDS)('with %s, coverage is the same wherever the origin is', (_, site) => {
  const shares = sharesOf(site);
  expect(shares[1]).toBeGreaterThan(0.3);
  for (const z of [-3, -2.1, -1.7, -0.3, 0.7, 12.3])
    expect(sharesOf(reframe(site, intoFrame([1.23, -40, z], 0)))).toEqual(near(shares, 9));
});

test.each(KINDS)('with %s, coverage is the same after turning the axes there and back', (_, site) => {
  const back = [30, 15, -45].reduce((turned, yawDeg) => reframe(turned, intoFrame([1, 2, -1], yawDeg)), site);
  expect(sharesOf(back)).toEqual(near(sharesOf(site), 9));
  expect(roomOf(back).outline).toBeUndefined();
});

test('a turned room keeps its size', () => {
  expect(sharesOf(reframe(IN_ROOM, intoFrame([0, 0, 0], 40)))).toEqual(near(sharesOf(IN_ROOM), 1.5));
});

test('the floor comes from the room or is set, moves with the frame, and lies below the discs', () => {
  expect(KINDS.map(([, site]) => isFloorKnown(site))).toEqual([false, true, true]);
  expect(reframe(withFloor(BARE, 0), intoFrame([5, 5, -3], 90)).floorZ).toBeCloseTo(3);
  expect(withFloor(IN_ROOM, 0.2).room.max).toEqual([2, 1.5, 0.2]);
  expect(() => withFloor(BARE, -4)).toThrow('not below the discs');
});

test("coverage takes the floor from --floor, then the site's file, and otherwise says what it assumed", async () => {
  const fileOf = (site) => scratchFile('site.json', writeVersioned(SITE_FILE, { site, record: NEW_RECORD }));
  const run = (...args) => sextant(['coverage', ...args, '--json']);
  const file = fileOf(withFloor(BARE, -0.5));
  expect((await run(file)).json()).toMatchObject({ floorZ: -0.5, isFloorAssumed: false });
  expect((await run(file, '--floor', '0.1')).json()).toMatchObject({ floorZ: 0.1, isFloorAssumed: false });
  expect((await run(fileOf(reframe(IN_ROOM, intoFrame([0, 0, 0], 40))))).json().box.outline).toHaveLength(4);

  const { discs } = reframe(BARE, intoFrame([0, 0, -2], 0));
  const assumed = await run(scratchFile('discs.txt', writeScript(constellationCommands(discs))));
  expect(assumed).toMatchObject({ code: 0, stderr: expect.stringContaining('assumed at Z = 2.00 m') });
  expect(assumed.json().isFloorAssumed).toBe(true);
});
