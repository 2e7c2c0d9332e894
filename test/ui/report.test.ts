import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { range } from '#shared/common/numbers';
import { MAX_DISCS } from '#shared/protocol/disc';
import { SITES } from '#shared/simulator/sites';
import { needs } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { firstPageOf } from '#test/support/report';
import { crowd, judgedFacts, spoil } from '#test/support/report-facts';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

function pagesOf(context, path) {
  const pdftotext = needs(context, findProgram('pdftotext'), 'pdftotext');
  const text = execFileSync(pdftotext, ['-raw', path, '-'], { encoding: 'utf8' });
  return text.split('\f').slice(0, -1);
}

function print(user, html) {
  const call = (page) => window.sextant.invoke('desktop.savePdf', { name: 'report.pdf', html: page });
  return user.save(async () => expect(await user.page.evaluate(call, html)).toMatchObject({ ok: true }));
}

test.for([
  ['a browser', openInBrowser],
  ['the desktop app', openDesktopApp],
])('in %s, what is typed shows as text in the preview and in the saved report', async ([host, open], context) => {
  const user = await open(context);
  const { page } = user;
  await user.connect('sim:cave');
  await user.goTo('Commission');
  await page.getByRole('button', { name: /^Acceptance report/ }).click();
  await page.getByLabel('Customer').fill('North <b>Lab</b>');
  await page.getByLabel('Serial number of device 1').fill('00417');
  await page.getByLabel('Device 4', { exact: true }).fill('Spare wand');

  const frame = page.getByTitle('Preview of the report');
  const preview = frame.contentFrame();
  await user.see('Spare wand', preview);
  await user.see('North <b>Lab</b>', preview);
  expect(await frame.getAttribute('sandbox')).toBe('');
  // The report's own styles get past the page's content security policy.
  expect((await preview.locator('.first-page').boundingBox()).height).toBeGreaterThan(500);
  await user.shoot(`report-in-${host.split(' ').at(-1)}`);

  const firstPage = firstPageOf(readFileSync(await user.save(() => user.click('Save as HTML…')), 'utf8'));
  expect(firstPage).toMatch(/Not complete \(simulated\).*North <b>Lab<\/b>.*Processor 00417.*Spare wand Not recorded/);
  if (open !== openDesktopApp) return;
  const pages = pagesOf(context, await user.save(() => user.click('Save as PDF…')));
  expect(pages[0]).toContain('00417');
  expect(pages.filter((text) => !text.includes('SIMULATED'))).toEqual([]);
});

test('what is signed stays on one page, however much there is to say', async (context) => {
  const user = await openDesktopApp(context);
  await user.see('Simulated sites');
  const manyRows = (facts) => {
    const { site, record } = structuredClone({ site: facts.site, record: facts.record });
    crowd({ site, record, check: facts.check });
    facts.record.devices = record.devices;
  };
  for (const change of [spoil, crowd, manyRows]) {
    const { html } = acceptanceReport(judgedFacts(SITES.cave, change), '1');
    const [first, second] = pagesOf(context, await print(user, html));
    expect(first).toContain('Name and signature');
    expect(second).toContain('Walk of the room');
  }
});

test('the report of the most discs that Sextant reads is printed whole', { timeout: 300_000 }, async (context) => {
  const discs = range(0, MAX_DISCS - 1).map((index) => ({
    id: 5001 + index,
    position: [-21.1234 + (index % 48) * 0.9144, -12.3456 + Math.floor(index / 48) * 0.6096, -3.0123],
    normal: [0, 0, 1],
  }));
  const { html } = acceptanceReport(judgedFacts({ ...SITES.hall, discs }), '1');
  // Long self-test reports and notes can take it past what an address holds.
  const padded = html.replace('</body>', `<!--${' '.repeat(2_100_000)}--></body>`);
  const user = await openDesktopApp(context);
  await user.see('Simulated sites');
  const text = pagesOf(context, await print(user, padded)).join('');
  expect(text.match(/^MCF\d+,.*,\d{4}$/gm)).toHaveLength(MAX_DISCS);
});
