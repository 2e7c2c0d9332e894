import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FILE_KINDS } from '#shared/api/files';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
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
  expect(textOf(html)).toContain('Unnamed site ✕ Not complete');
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

test('a site file with progress gives its name and measurements', async () => {
  const { json, html } = await report(
    '-t',
    'sim:cave',
    '--json',
    '--site',
    'test/fixtures/formats/site-1-commissioned.sextant',
  );
  expect(json().steps.find(({ id }) => id === 'wiring')).toMatchObject({ state: 'done' });
  expect(textOf(html)).toMatch(/North <b>CAVE<\/b>.*Night shift.*Position jitter/);
});

test('a report is not written under the name of a PDF', async () => {
  const { code, stderr } = await sextant(['report', '-t', 'sim', '-o', join(scratchFolder(), 'report.pdf')]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('The report is HTML')]);
});
