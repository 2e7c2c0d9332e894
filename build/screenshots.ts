// Follows docs/first-job.md on the simulated site `empty`, and takes the manual's pictures on the way.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type Locator, type Page } from 'playwright-core';

const SURVEY = 'docs/examples/survey.csv';
const VIEWPORT = { width: 1280, height: 720 };
/** Enough for the running light, and for a walk that includes a rest. */
const LONGEST_STEP_MS = 90_000;
/** Simulated stations rest only now and then, so hold still takes several tries. */
const MOST_HOLD_STILL_TRIES = 20;
const SOFTWARE_DRAWING = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

function click(within: Page | Locator, name: string | RegExp): Promise<void> {
  return within.getByRole('button', { name, exact: true }).click();
}

function see(within: Page | Locator, text: string | RegExp): Promise<void> {
  return within.getByText(text).first().waitFor();
}

function verdictOf(page: Page): Locator {
  return page.getByRole('status', { name: 'Verdict' });
}

async function passOnTo(page: Page, title: string): Promise<void> {
  await see(verdictOf(page), /^Passed/);
  console.log(await verdictOf(page).allInnerTexts());
  await click(page, `Next: ${title}`);
}

async function shoot(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
}

async function connectAndBackUp(page: Page): Promise<void> {
  await click(page.getByRole('region', { name: 'Simulated sites' }), /^empty/);
  await click(page, 'Back up now');
  await see(page, 'Backed up on this computer');
  await shoot(page, 'checklist');
  await passOnTo(page, 'Load the constellation');
}

async function loadConstellation(page: Page): Promise<void> {
  const dialog = page.getByRole('dialog');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click(page, 'Import a survey…')]);
  await chooser.setFiles(SURVEY);
  await click(dialog, 'Next');
  await see(dialog, 'place the discs');
  await shoot(page, 'import');
  await click(dialog, 'Import');
  await see(dialog, 'Send and verify');
  await shoot(page, 'review');
  await click(dialog, 'Send and verify');
  await click(dialog, 'Done');
  await click(page, 'Set floor…');
  await click(dialog, 'Set');
  await passOnTo(page, 'Confirm the wiring');
}

async function confirmWiring(page: Page): Promise<void> {
  await click(page, 'Start the running light');
  await see(page.locator('.lit-disc'), /50(0[89]|1\d)/);
  await shoot(page, 'wiring-check');
  await click(page, 'Yes, 18 discs in order');
  await passOnTo(page, 'Run the self-test');
}

async function runSelfTest(page: Page): Promise<void> {
  await click(page.getByRole('region', { name: 'Run the self-test', exact: true }), 'Run the self-test');
  await see(verdictOf(page), /level 1 was run|0510/);
  if ((await verdictOf(page).innerText()).includes('0510')) {
    await click(page, 'Clear the errors and run again…');
    await click(page.getByRole('dialog'), 'Send and verify');
    await see(verdictOf(page), 'level 1 was run');
  }
  await passOnTo(page, 'Hold still');
}

async function holdStill(page: Page): Promise<void> {
  const stop = page.getByRole('button', { name: 'Stop', exact: true });
  for (let tries = 0; tries < MOST_HOLD_STILL_TRIES; tries++) {
    // The last such button measures only the stations that have not passed yet.
    await page
      .getByRole('button', { name: /^Measure / })
      .last()
      .click();
    await stop.waitFor();
    await stop.waitFor({ state: 'detached' });
    // The checklist is read again after the measurement ends.
    await page.waitForTimeout(1000);
    const verdict = await verdictOf(page).innerText();
    if (verdict.startsWith('Passed')) break;
    console.log([verdict]);
  }
  await passOnTo(page, 'Walk the room');
}

async function walk(page: Page): Promise<void> {
  await click(page, 'Start a walk');
  await see(page, /^Complete$/);
  await shoot(page, 'walk');
  await click(page, 'Finish the walk');
  await passOnTo(page, 'Save, restart and lock');
}

async function handOver(page: Page): Promise<void> {
  await click(page, 'Save, restart and lock…');
  await click(page.getByRole('dialog'), 'Save, restart and lock');
  await see(page, '13 of 13 steps done');
  await click(page, 'Next: Acceptance report');
  await page.getByLabel('Site name').fill('Rehearsal room');
  await see(page.frameLocator('iframe').locator('body'), 'Rehearsal room');
  await shoot(page, 'report');
  await Promise.all([page.waitForEvent('download'), click(page, 'Save as HTML…')]);
  await Promise.all([page.waitForEvent('download'), click(page, 'Save site')]);
}

const JOB = [connectAndBackUp, loadConstellation, confirmWiring, runSelfTest, holdStill, walk, handOver];

async function followJob(url: string): Promise<void> {
  const executablePath = process.env.SEXTANT_BROWSER;
  const browser = await chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: [...SOFTWARE_DRAWING, '--disable-accelerated-2d-canvas', '--disable-background-networking'],
  });
  const page = await browser.newPage({ viewport: VIEWPORT, colorScheme: 'light' });
  try {
    page.setDefaultTimeout(LONGEST_STEP_MS);
    await page.goto(url);
    for (const step of JOB) await step(page);
  } catch (error) {
    console.error(`The job stopped at this screen:\n${await page.locator('body').innerText()}`);
    throw error;
  } finally {
    await browser.close();
  }
}

const home = await mkdtemp(join(tmpdir(), 'sextant-screenshots-'));
const server = spawn(process.execPath, ['dist/cli/sextant.cjs', 'serve'], {
  env: { ...process.env, SEXTANT_HOME: home },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const exited = once(server, 'exit');
try {
  const [url] = (await once(createInterface(server.stdout), 'line')) as [string];
  await followJob(url);
} finally {
  server.kill();
  await exited;
  await rm(home, { recursive: true, force: true });
}
