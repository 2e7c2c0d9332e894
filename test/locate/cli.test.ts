import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSite } from '#shared/commissioning/open-site';
import { ceiling, distancesCsv, gapM, marksCsv, measure, SIX_MARKS } from '#test/support/distances';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { sextant } from '#test/support/processes';

const locate = (distances, ...options) =>
  sextant(['locate', scratchFile('d.csv', distancesCsv(distances)), ...options]);
const withMarks = (marks = SIX_MARKS) => ['--marks', scratchFile('marks.csv', marksCsv(marks))];

test('locate names a blunder and writes a site, from which a moved strip is located without marks', async () => {
  const distances = measure();
  distances[8].metres += 0.03;
  const path = join(scratchFolder(), 'lab.sextant');
  const first = await locate(distances, ...withMarks(), '--json', '-o', path);
  expect(first.code).toBe(0);
  const { discs, blunders } = first.json();
  expect(blunders).toMatchObject([{ from: 'M3', to: '5002', mm: expect.closeTo(30, -1) }]);
  expect(discs).toHaveLength(18);
  for (const { id, position } of discs) expect(gapM(position, ceiling()[id])).toBeLessThan(0.005);
  const { site } = await readSite(readFileSync(path), path);
  expect(site.discs[0].survey).toEqual({ method: 'distances', sigmaMm: discs[0].sigmaMm });

  const second = await locate(measure({ seed: 2 }), '--site', path, '--moved', '5004-5006');
  expect(second.stdout.match(/^50\d\d/gm)).toEqual(['5004', '5005', '5006']);
  expect(second.stdout).toContain('Held as already surveyed: 5001');

  const findingCodes = async () => (await sextant(['check', path, '--json'])).json().findings.map(({ code }) => code);
  expect(await findingCodes()).not.toContain('not-surveyed');
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll('"distances"', '"generated"'));
  expect(await findingCodes()).toContain('not-surveyed');
});

test('weak geometry exits 1 and writes nothing', async () => {
  const marks = { A: [-2, 3, 0], B: [0, 3, 0], C: [2, 3, 0] };
  const inLine = await locate(measure({ marks }), ...withMarks(marks));
  expect(inLine).toMatchObject({ code: 1, stderr: expect.stringMatching(/A, B, C are in a line\.\nAdd a mark/) });

  const path = join(scratchFolder(), 'discs.txt');
  const short = await locate(measure().slice(4), ...withMarks(), '-o', path);
  expect(short).toMatchObject({ code: 1, stderr: expect.stringContaining('No position for 5001') });
  expect(existsSync(path)).toBe(false);
});
