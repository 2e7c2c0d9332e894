import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FILE_KINDS } from '#shared/api/files';
import { RANGE_M } from '#shared/constellation/acoustics';
import { pointAlong, routeUnder } from '#shared/simulator/route';
import { SITES } from '#shared/simulator/sites';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { sextant, startCli, trackerOnTcp } from '#test/support/processes';
import { scriptIn, textOf } from '#test/support/report';
import { tell } from '#test/support/rig';

async function report(...args) {
  const path = join(scratchFolder(), 'report.html');
  return { ...(await sextant(['report', '-o', path, ...args])), html: readFileSync(path, 'utf8') };
}

test('the script in a report restores the largest site to an empty tracker', async () => {
  const [hall, empty] = await Promise.all([trackerOnTcp({ site: 'hall' }), trackerOnTcp({ site: 'hall' })]);
  tell(empty.tracker, 'MCC\r\nMCe\r\n');
  expect(empty.tracker.memory.discs).toEqual([]);
  const { html } = await report('-t', hall.address);
  expect(html.length).toBeLessThan(FILE_KINDS.report.limitBytes / 2);
  expect(textOf(html)).toContain('Unnamed site');
  await sextant(['send', '-t', empty.address, '--yes', scratchFile('restore.txt', scriptIn(html))]);
  expect(empty.tracker.memory.discs).toHaveLength(252);
  expect(empty.tracker.memory.discs.map(({ id }) => id)).toEqual(hall.tracker.memory.discs.map(({ id }) => id));
});

test('an empty tracker gets a report, and exit code 1 for its errors', async () => {
  const { code, json, html } = await report('-t', 'sim:empty', '--json');
  expect(code).toBe(1);
  expect(json().findings.map((finding) => finding.code)).toContain('too-few-discs');
  expect(textOf(html)).toContain('Constellation The tracker holds no discs.');
});

test('a site file of release 1 gives its name, and its results are not over-trusted', async () => {
  const old = JSON.parse(readFileSync('test/fixtures/formats/site-1-commissioned.sextant', 'utf8'));
  for (const stamp of Object.values(old.record.commissioning.stamps)) stamp.time = new Date().toISOString();
  const { json, html } = await report(
    '-t',
    'sim:cave',
    '--json',
    '--site',
    scratchFile('old.sextant', JSON.stringify(old)),
  );
  expect(Object.fromEntries(json().steps.map((step) => [step.id, step]))).toMatchObject({
    wiring: { state: 'done', grade: 'warn' },
    'hold-still': { state: 'open', grade: 'incomplete', detail: expect.stringContaining('earlier Sextant') },
    walk: { state: 'open', grade: 'incomplete' },
  });
  expect(textOf(html)).toMatch(/North <b>CAVE<\/b>.*Night shift/);
});

test('a report is not written under the name of a PDF', async () => {
  const { code, stderr } = await sextant(['report', '-t', 'sim', '-o', join(scratchFolder(), 'report.pdf')]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('The report is HTML')]);
});

const evidenceIn = (path) => JSON.parse(readFileSync(path, 'utf8')).record.evidence;

test('the command line alone earns every step but wiring', { timeout: 180_000 }, async () => {
  const { tracker, address } = await trackerOnTcp();
  const home = scratchFolder();
  const site = join(home, 'lab.sextant');
  const run = async (...args) => {
    const { code, json, stdout, stderr } = await sextant([...args, '-t', address, '--json', '--yes'], { home });
    expect(code, stdout + stderr).toBe(0);
    return json();
  };
  for (const station of [1, 2]) tracker.room.motions.set(station, () => ({ position: [0, 0, -1.3], euler: [0, 0, 0] }));

  await run('site', site, '--wired', '--customer', 'The lab', '--device', 'Processor=A=17');
  await run('selftest', '--site', site);
  expect(await run('hold-still', '--site', site)).toMatchObject({
    verdict: 'pass',
    stations: [{ station: 1 }, { station: 2 }],
  });

  const route = routeUnder(SITES.ceiling.discs, RANGE_M.plain);
  const stepsPerS = route.points.length / 8;
  tracker.room.motions.set(1, (timeS) => ({ position: pointAlong(route, timeS * stepsPerS), euler: [0, 0, 0] }));
  const walk = startCli(['walk', '--station', '1', '--site', site, '-t', address, '--json'], { home });
  await expect.poll(() => walk.stderr, { timeout: 60_000 }).toContain('The walk is complete');
  walk.child.kill('SIGINT');
  expect(await walk.closed, walk.stdout).toEqual([0, null]);
  const figure = expect.any(Number);
  expect(JSON.parse(walk.stdout)).toMatchObject({
    walkedShare: figure,
    tq: figure,
    mq: figure,
    losses: 0,
    gaps: figure,
    suspects: [],
  });

  await run('send', scratchFile('lock.txt', 'MConfigLockMode1\n'), '--restart', '--allow', 'lock', '--site', site);
  const { steps, verdict, grade } = await run('report', '-o', join(home, 'report.html'), '--site', site);
  expect(steps.filter(({ state }) => state !== 'done').map(({ id }) => id)).toEqual(['wiring']);
  expect([verdict, grade]).toEqual(['Not complete: 12 of 13 steps done.', 'incomplete']);
  expect(await run('site', site)).toMatchObject({
    customer: 'The lab',
    devices: [{ name: 'Processor', serialNumber: 'A=17' }],
  });
});

test('a short walk is incomplete, and its evidence goes beside a script that is named as the site', async () => {
  const text = 'MCC\nMCF1, 0, 0, -3, 0, 0, 1, 5001\nMCe\n';
  const script = scratchFile('room.txt', text);
  const { code, json } = await sextant([
    'walk',
    '-t',
    'sim:hall',
    '--station',
    '1',
    '--seconds',
    '1',
    '--site',
    script,
    '--json',
  ]);
  expect([code, json().verdict]).toEqual([1, 'incomplete']);
  expect(readFileSync(script, 'utf8')).toBe(text);
  expect(evidenceIn(script.replace(/txt$/, 'sextant'))).toMatchObject([{ kind: 'walk' }]);
});

test('a site that cannot take evidence is refused before the tracker is touched', async () => {
  const { address, commands } = await trackerOnTcp();
  const missing = join(scratchFolder(), 'site.txt');
  for (const site of [missing, scratchFile('damaged.sextant', '{"format":')])
    expect((await sextant(['hold-still', '-t', address, '--site', site])).code).toBe(2);
  expect([commands, existsSync(missing)]).toEqual([[], false]);
});
