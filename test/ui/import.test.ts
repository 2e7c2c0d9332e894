import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { caveStrips, wireUp } from '#shared/constellation/layouts';
import { openSource, readSurvey } from '#shared/survey/source';
import { scratchFile } from '#test/support/environment';
import { openInBrowser } from '#test/support/ui';
import { FIELD_FILES, pathOf } from '#test/survey/field-files';
import { SHEET, workbook } from '#test/survey/fixtures';
import { VRUI } from '#test/survey/format-samples';

const POINTS = 'Mark,100,200,10\nA,100,200.5,13\nB,100,201.4144,13\nC,101,200.5,13\nD,101,201.2,13\n';

test('a point list is asked about, placed and imported, then surveyed again', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  await user.goTo('Constellation');
  await user.click('Import…');
  await user.open(scratchFile('room.csv', POINTS), 'Choose a file…');
  await dialog.getByLabel('Order of the columns').selectOption('pnezd');
  expect(await user.button('Next', dialog).isDisabled()).toBe(true);
  await dialog.getByLabel('Unit', { exact: true }).selectOption('m');
  await user.see('Point list: 5 points', dialog);
  await user.shoot('import-read');
  await user.click('Next', dialog);

  await dialog.getByLabel('Origin', { exact: true }).selectOption({ label: 'Point Mark' });
  await user.see('Not taken for discs: Mark (origin).', dialog);
  await user.see('point B is 1.41 m to your right', dialog);
  await user.shoot('import-place');
  await dialog.getByLabel('Mirrored: swap north and east').check();
  await user.see('point C is 1.00 m to your right', dialog);
  await dialog.getByLabel('Mirrored: swap north and east').uncheck();
  await dialog.getByLabel('ID of point D').fill('5001');
  await user.see('Two discs would have the ID 5001.', dialog);
  await dialog.getByLabel('ID of point D').fill('5004');
  await user.click('Import', dialog);
  await dialog.waitFor({ state: 'hidden' });
  await user.see('4 discs');

  await user.click('Import…');
  await dialog.getByLabel('Paste cells').fill('ID\tNorth (mm)\tEast (mm)\tHeight (mm)\n5001\t3\t504\t3000');
  await user.click('Next', dialog);
  await dialog.getByLabel('Import as').selectOption('resurvey');
  await user.see('The largest move is 5.0 mm', dialog);
  await user.shoot('import-resurvey');
  await user.click('Update positions', dialog);
  await dialog.waitFor({ state: 'hidden' });
  await user.see('4 discs');
});

test('a wrong unit is pointed out before anything is imported', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  const rows = [0, 24].flatMap((x) => [-36, 0, 36].map((y) => `${x};${y};-118`));
  await user.goTo('Constellation');
  await user.click('Import…');
  await dialog.getByLabel('Paste cells').fill(rows.join('\n'));
  await dialog.getByLabel('Order of the columns').selectOption('xyz');
  await dialog.getByLabel('Unit', { exact: true }).selectOption('m');
  await user.shoot('import-questions');
  await user.click('Next', dialog);
  await dialog.getByLabel('Normals').selectOption('aimed');
  expect(await dialog.getByLabel('Aim at Z').inputValue()).toBe('-1.3');
  await user.see(/inches/, dialog);
  await user.shoot('import-wrong-unit');
});

async function answer(dialog, { columns, units }) {
  if (columns) await dialog.getByLabel('Or type it').fill(columns);
  if (units) await dialog.getByLabel('Unit', { exact: true }).selectOption(units);
}

test.for([
  ['made-up', FIELD_FILES.filter(({ file }) => !file.includes('/'))],
  ['real', FIELD_FILES.filter(({ file }) => file.includes('/'))],
])('the wizard gives the right values of each %s file', { timeout: 300_000 }, async ([, files], context) => {
  const paths = files.map(({ file }) => pathOf(context, file));
  const user = await openInBrowser(context);
  const { dialog } = user;
  await user.goTo('Constellation');
  await user.click('Import…');
  for (const [index, { file, answers = {}, point, warning, isFar }] of files.entries()) {
    const [name, north, east, height] = point;
    const { points } = readSurvey(await openSource(readFileSync(paths[index]), file), answers);
    const { frame } = points.find((each) => each.name === name);
    await user.open(paths[index], 'Choose a file…');
    await user.see(`Start of ${basename(file)}`, dialog);
    await answer(dialog, answers);
    if (warning) await user.see(warning, dialog);
    if (frame) await dialog.getByLabel('Set-up', { exact: true }).selectOption(frame);
    if (file === 'gsi-setups.gsi') await user.shoot('import-set-ups');
    await user.click('Next', dialog);

    // The tracker cannot hold a national grid, so such a point is placed from a neighbour.
    const neighbour = points.find((each) => each.name !== name && each.frame === frame && each.height !== null);
    const origin = isFar ? neighbour : { north: 0, east: 0, height: 0 };
    const use = dialog.getByLabel(`Use point ${name}`, { exact: true }).first();
    await dialog.getByLabel('Use all points').click();
    await use.check();
    if (isFar) await dialog.getByLabel('Origin', { exact: true }).selectOption({ label: `Point ${origin.name}` });
    const cells = await use.locator('xpath=ancestor::tr').locator('td').allInnerTexts();
    const expected = [north - origin.north, east - origin.east, origin.height - height];
    expect(cells.slice(-3).map(Number), file).toEqual(expected.map((metres) => expect.closeTo(metres, 2.8)));
    await user.click('Back', dialog);
  }
});

test('a survey opened as a site is offered for import, and a CAVE gets its tilted strips', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  const rows = wireUp(caveStrips(3, 3, 3)).map(({ id, position: [x, y, z] }) => [id, x, y, -z].join());
  await user.goTo('Commission');
  await user.open(scratchFile('cave.csv', ['Name,N (m),E (m),H (m)', 'CP1,0,0,0', ...rows].join('\n')), 'Open site…');
  await user.click('Next', dialog);
  await user.see('step 2 of 2', dialog);
  await user.see('Tilted 45° inward from its walls: 5001-5003, 5004-5006, 5007-5009.', dialog);
  await user.see('CP1 (control mark)', dialog);
  await user.shoot('import-cave');
  await dialog.getByLabel('Normals').selectOption('down');
  await user.see('Every disc faces down.', dialog);
  await user.click('Import', dialog);
  await dialog.waitFor({ state: 'hidden' });
  await user.goTo('Constellation');
  await user.see('18 discs');
});

test("Scripts takes Vrui's file and a workbook, under new names and with their warnings", async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  await user.goTo('Scripts');
  await user.open(scratchFile('VRDevices.cfg', VRUI));
  await dialog.getByLabel('Constellation', { exact: true }).selectOption('IS900/Discs');
  await user.see('"MCF3" is left out', dialog);
  await user.shoot('import-vrui');
  await user.click('Next', dialog);
  await user.click('Import', dialog);
  await user.see('VRDevices-script.txt (edited)');
  await dialog.waitFor({ state: 'hidden' });

  await user.open(scratchFile('room.xlsx', workbook(`Room 12\n${SHEET}`)));
  await user.click('Discard', dialog);
  await user.see('room-script.txt');
  await user.see('room.xlsx was read with 1 warning');
  await user.shoot('import-warnings');
});

test('the wizard asks which sheet, and shows how well two set-ups tie', async (context) => {
  const user = await openInBrowser(context);
  const { dialog } = user;
  await user.goTo('Constellation');
  await user.click('Import…');
  const longer = `${SHEET}1.2,2.0788,-3.05,0,0,1,5003\n`;
  await user.open(scratchFile('rooms.xlsx', workbook(SHEET, longer)), 'Choose a file…');
  await dialog.getByLabel('Sheet', { exact: true }).selectOption({ index: 2 });
  await user.see(': 3 points', dialog);
  await user.shoot('import-sheets');

  // S1 stands at the origin and S2 4 m east of it. Both see A, 3 m north of S1, and B, 3 m north of S2.
  const job = [
    'CO,Nikon RAW data format V2.00',
    'CO,Dist Units: Metres',
    'CO,Angle Units: Gons',
    'CO,Zero azimuth: North',
    'CO,Zero VA: Zenith',
    'ST,S1,,,,1.500,0.0000,0.0000',
    'SS,A,0.000,3.000,0.0000,100.0000,10:00:00,',
    'SS,B,0.000,5.000,59.0334,100.0000,10:01:00,',
    'ST,S2,,,,1.500,0.0000,0.0000',
    'SS,A,0.000,5.000,340.9666,100.0000,10:10:00,',
    'SS,B,0.000,3.000,0.0000,100.0040,10:11:00,',
    'SS,5001,0.000,2.000,100.0000,50.0000,10:12:00,',
  ];
  await user.open(scratchFile('job.raw', job.join('\n')), 'Choose a file…');
  await user.see(/Set-up S2: .*in the frame of S1\. Residuals: . 0\.1 mm, . 0\.1 mm/, dialog);
  await user.shoot('import-residuals');
});
