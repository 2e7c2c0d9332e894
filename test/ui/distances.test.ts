import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITES } from '#shared/simulator/sites';
import { ceiling, distancesCsv, gapM, marksCsv, measure, SIX_MARKS } from '#test/support/distances';
import { scratchFile } from '#test/support/environment';
import { trackerOnTcp } from '#test/support/processes';
import { openInBrowser } from '#test/support/ui';

test('a table of distances goes through to a verified send', async (context) => {
  const { tracker, address } = await trackerOnTcp({ site: SITES.empty });
  const user = await openInBrowser(context);
  const { dialog } = user;
  const table = dialog.getByLabel('Distances: from, to, distance');
  await user.connect(address);
  await user.goTo('Constellation');
  await user.click('Distances…');
  await user.see('No marks given', dialog);
  await user.shoot('distances-marks');
  await user.open(scratchFile('marks.csv', marksCsv(SIX_MARKS)), 'Choose a file…');
  await user.see('6 marks given', dialog);
  await user.click('Next', dialog);

  await table.fill('M1\t5001\t3,2\nM2\t5001\t3,2o');
  await user.see('Line 2: the distance "3,2o" is not a number.', dialog);
  expect(await user.button('Solve', dialog).isDisabled()).toBe(true);
  await user.shoot('distances-bad-line');
  await table.fill('M1,5001,3.2\nM2,5001,3.4\nM3,5002,3.3');
  await user.click('Solve', dialog);
  await user.see('No position for 5001: usable distances come only from M1, M2', dialog);
  expect(await user.button('Use the discs', dialog).isDisabled()).toBe(true);
  await user.shoot('distances-refused');
  await user.click('Back', dialog);

  const distances = measure();
  distances[8].metres += 0.03;
  await table.fill(distancesCsv(distances).replaceAll(',', '\t'));
  await user.click('Solve', dialog);
  await user.see(/M3 to 5002 \(line 10\) reads \d\d mm too long/, dialog);
  await user.see('What would help most: Measure from', dialog);
  await user.shoot('distances-result');
  await user.click('Use 18 discs', dialog);
  await dialog.waitFor({ state: 'hidden' });
  await user.click('Undo');
  await user.see('No discs yet');
  await user.click('Redo');
  await user.shoot('distances-entered');

  await user.click('Review and send…');
  await user.sendAndVerify();
  const truth = ceiling();
  expect(tracker.memory.discs.map(({ id }) => String(id))).toEqual(Object.keys(truth));
  for (const { id, position, normal } of tracker.memory.discs) {
    expect(gapM(position, truth[id])).toBeLessThan(0.005);
    expect(normal).toEqual([0, 0, 1]);
  }
});

test('typed distances come back in the next window', async (context) => {
  const openTable = async (user) => {
    await user.goTo('Constellation');
    await user.click('Distances…');
    await user.click('Next', user.dialog);
    return user.dialog.getByLabel('Distances: from, to, distance');
  };
  const first = await openInBrowser(context);
  await (await openTable(first)).fill('M1,5001,3.2');
  const draft = join(first.home, 'drafts/distances.json');
  await expect.poll(() => existsSync(draft) && readFileSync(draft, 'utf8')).toContain('M1,5001,3.2');

  const table = await openTable(await openInBrowser(context, { home: first.home }));
  await expect.poll(() => table.inputValue()).toBe('M1,5001,3.2');
});
