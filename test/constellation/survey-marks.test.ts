import { expect, test } from 'vitest';
import { constellation } from '#shared/commissioning/steps/constellation';
import { SITES } from '#shared/simulator/sites';
import { extract, insert, lineUp, move, renumber, resurvey, setNormals, setSpacing } from '#shared/site/edits';
import { layoutFrom } from '#shared/site/layout';
import { intoFrame, shiftBy, turnAbout } from '#shared/site/motion';
import { NEW_SITE, reframe } from '#shared/site/site';
import { markedAs, surveyFindings, withMarksOf } from '#shared/site/survey-marks';
import { BUILT_IN_TEMPLATES } from '#shared/site/templates';

const DISCS = SITES.ceiling.discs.slice(0, 6);
const siteOf = (method) => ({
  ...NEW_SITE,
  ...layoutFrom(DISCS.map((disc) => (method ? markedAs(disc, method) : disc))),
});
/** The first letter of each disc's method. */
const marks = ({ discs }) => discs.map(({ survey }) => survey?.method[0] ?? '-').join('');
const nudged = ({ position: [x, y, z], ...disc }) => ({ ...disc, position: [x + 0.002, y, z] });
const SURVEYED = siteOf('instrument');

test('moving by hand takes the mark from the discs that moved, and from no others', () => {
  expect(marks(move(SURVEYED, [1], shiftBy([0.001, 0, 0])))).toBe('eeeiii');
  expect(marks(move(SURVEYED, [1], turnAbout(DISCS[0].position, [0, 0, 1], 5)))).toBe('ieeiii');
  expect(marks(setSpacing(SURVEYED, [1, 4], 0, 1))).toBe('iiieee');
  expect(marks(lineUp(SURVEYED, [1, 4]))).toBe('iiiiii');
});

test('moving the frame, renumbering and aiming keep the marks', () => {
  expect(marks(reframe(SURVEYED, intoFrame([1, 2, 3], 30)))).toBe('iiiiii');
  expect(marks(renumber(SURVEYED, [4, 1], 6001))).toBe('iiiiii');
  expect(marks(setNormals(SURVEYED, [1], [1, 0, 1]))).toBe('iiiiii');
});

test('what is inserted or duplicated is placed by hand, and a survey that is added is not', () => {
  expect(marks(insert(SURVEYED, BUILT_IN_TEMPLATES[0].layout, [2, 0, -3]))).toBe('iiiiiieee');
  expect(marks(insert(SURVEYED, extract(SURVEYED, [1]), [2, 0, 0]))).toBe('iiiiiieee');
  expect(marks(insert(siteOf('generated'), extract(SURVEYED, [1]), [0, 0, 0], true))).toBe('ggggggiii');
});

test('a re-survey marks only the discs that it measured', () => {
  const measured = [markedAs(nudged(DISCS[1]), 'instrument'), markedAs(DISCS[2], 'distances')];
  expect(marks(resurvey(siteOf('generated'), measured))).toBe('gidggg');
});

test('a plan that comes back from the tracker or from a file is still a plan', () => {
  const plan = siteOf('generated');
  expect(marks(withMarksOf(plan, layoutFrom([nudged(DISCS[0]), ...DISCS.slice(1)])))).toBe('-ggggg');
  expect(marks(withMarksOf(plan, SURVEYED))).toBe('gggggg');
  expect(marks(resurvey(plan, SURVEYED.discs))).toBe('gggggg');
});

test.each([
  ['generated', 'warn', ['not-surveyed']],
  ['edited', 'warn', ['placed-by-hand']],
  ['instrument', 'pass', []],
  ['arm', 'pass', []],
  ['distances', 'pass', []],
  [undefined, 'pass', []],
])('discs marked %s give the constellation step a %s', (method, grade, codes) => {
  const site = siteOf(method);
  const tracker = { settings: { discs: DISCS }, identity: { model: 'IS900VET' } };
  expect(constellation.judge({ tracker, site }, []).grade).toBe(grade);
  expect(surveyFindings(site.discs).map(({ code }) => code)).toEqual(codes);
});
