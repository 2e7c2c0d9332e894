import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeTextFile } from '#shared/common/text';
import { diffSettings } from '#shared/config/diff';
import { factorySettings } from '#shared/config/fields';
import { planScript } from '#shared/config/plan';
import { discsOf, readScript } from '#shared/config/script';
import { settingsToScript } from '#shared/config/script-writer';
import { encodeCommand, formatCommand } from '#shared/protocol/commands';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

const commandsIn = (text) => readScript(text).statements.map(({ command }) => formatCommand(command));
const european = (delimiter) => SIX_DISCS.replaceAll(',', delimiter).replaceAll('.', ',');

test.each(
  Object.entries({
    'UTF-8 with a mark': Buffer.from(`\uFEFF${SIX_DISCS}`),
    'UTF-16 LE': Buffer.from(`\uFEFF${SIX_DISCS}`, 'utf16le'),
    'UTF-16 BE with no mark': Buffer.from(SIX_DISCS, 'utf16le').swap16(),
    'a legacy code page': Buffer.from(`Salle d'été\r\n${SIX_DISCS}\x1a`, 'latin1'),
    'CR line ends': SIX_DISCS.replaceAll('\n', ''),
    'blank lines and padding': SIX_DISCS.replaceAll('\r\n', ' \t\n\n  ').replaceAll(',', ' ,\u00a0 '),
    'semicolons and decimal commas': european(';'),
    'tabs and decimal commas': european('\t'),
    'trailing semicolons': SIX_DISCS.replaceAll('\r', ';;;\r'),
    'quoted cells with decimal commas': european('|')
      .replace(/[^|\r\n]+/g, '"$&"')
      .replaceAll('|', ','),
    'whole lines in quotes': SIX_DISCS.replace(/[^\r\n]+/g, '"$&"'),
    comments: `# W\n// Wall\n; W\n${SIX_DISCS.replace('5001', '5001 # W').replace('5002', '5002 // W').replace('5003', '5003 ; 3 of 6')}`,
    'typographic minus signs': SIX_DISCS.replaceAll('-', '\u2212'),
  }),
)('reads a script saved with %s', (_, content) => {
  const script = readScript(decodeTextFile(Buffer.from(content), 'site.txt'));
  expect(script.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(discsOf(script)).toEqual(discsInText(SIX_DISCS));
  expect(script.statements).toHaveLength(8);
});

test.each([
  'Wall constellation',
  'Wall',
  'WWW',
  'CAVE',
  'Cuff',
  'FCC',
  'Surveyed 12/03/2019',
  'V2 of the survey',
  'MIT lab',
  'MAIN',
  'Ms Jones, room 4',
  'Rm',
  'No',
  'X,Y,Z,Nx,Ny,Nz,ID',
  'sep=,',
])('skips the title %j and names its line', (title) => {
  expect(readScript(`\n${title}\nu`)).toMatchObject({
    statements: [{ line: 3 }],
    diagnostics: [{ line: 2, severity: 'warning' }],
  });
});

test.each([
  ['MCF1,0.1,0.2,-3,0,0,1', 'found 7 values'],
  ['MCF1,0.1,O.2,-3,0,0,1,5001', 'y must be'],
  ['MCF1,0.1,,-3,0,0,1,5001', 'it is empty'],
  ['MCF1 0.1 0.2 -3 0 0 1 5001', 'MCF'],
  ['MCF1,0,1,0,2,-3,5,0,0,1,5001', 'ambiguous'],
  ['mcf1,0.1,0.2,-3,0,0,1,5001', 'Did you mean MCF'],
  ['MCE', 'Did you mean MCe'],
  ['CF1,0.1,0.2,-3,0,0,1,5001', 'no command'],
  ['MCF1,#DIV/0!,0.2,-3,0,0,1,5001', 'spreadsheet error'],
  ['O1,2,#N/A', 'spreadsheet error'],
  ['MCF1,,,,,,,', 'no position'],
  ['<b>MCF1</b> &amp; more,0.1,0.2,-3,0,0,1,5001', 'no command'],
  ['Mp1,20;Mp2,30', 'its own line'],
  ['MCC clears it', 'MCC'],
  ['O1,2,3,1', 'item must be'],
  ['Mp1,abc', 'interval must be'],
  ['MF1', 'found 0 values'],
  ['MPortAccess1', 'never sends'],
  ['MCF1,0.1,0.2,-3,0,0,1,5001', 'No MCe follows'],
  ['W', 'can only come first'],
  ['^Y', 'can only come first'],
])('%j is an error', (line, message) => {
  expect(readScript(`u\n${line}\nf`).diagnostics).toEqual([
    { line: 2, severity: 'error', message: expect.stringContaining(message) },
  ]);
});

test('reads run-together letters and control codes', () => {
  expect(commandsIn('fuC\n^k\n\x0b\nc U')).toEqual(['f', 'u', 'C', '^K', '^K', 'c', 'U']);
});

test('warns of a repeated disc number, a repeated ID and an unknown command', () => {
  const { diagnostics } = readScript(`${SIX_DISCS.replace('MCF2', 'MCF1').replace('5006', '5005')}MRadio1,4`);
  expect(diagnostics.map(({ line, severity }) => [line, severity])).toEqual([
    [3, 'warning'],
    [7, 'warning'],
    [9, 'warning'],
  ]);
});

test('refuses what is not text, and a script past its limit', () => {
  expect(() => decodeTextFile(Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0, 7, 1), 'site.xlsx')).toThrow(
    'site.xlsx is not a plain text file',
  );
  expect(readScript('u\n'.repeat(20_001)).diagnostics[0].message).toContain('at most 20000 lines');
});

test('whatever the text, only valid commands come out, and W only from a line of its own', () => {
  const fragment = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('W', 'MCF1', ',', ';', '\n', '1', 'O', 'f', '"', ' ', 'M', '^K', '#'),
  );
  fc.assert(
    fc.property(fc.array(fragment), (fragments) => {
      const text = fragments.join('');
      for (const { command } of readScript(text).statements) {
        expect(encodeCommand(command)).toMatch(/^(.|[ -~]+\r\n)$/s);
        if (command.name === 'W') expect(text).toMatch(/(^|[^A-Za-z])W([^A-Za-z]|$)/);
      }
    }),
    { numRuns: 2000 },
  );
});

test('a written script is commands only, with CRLF, and leads to the settings it was made from', () => {
  const start = factorySettings([1, 2]);
  const { wanted } = planScript(
    readScript(`${SIX_DISCS}fu\nl2,1\nN2,1.5,0,-2\nA1,50,60,70,50,61,70,49,60,70\nMG3,90`).statements,
    start,
  );
  const text = settingsToScript(wanted);
  expect(text).toMatch(/^([!-~]+\r\n)+$/);
  expect(readScript(text).diagnostics).toEqual([]);
  expect(diffSettings(start, wanted).settings).toHaveLength(6);
  expect(diffSettings(planScript(readScript(text).statements, start).wanted, wanted)).toEqual({
    settings: [],
    discs: [],
  });
});

test.each([
  ['UCF', 'commands U, C, F'],
  ['^K\nMp1,40', 'also stores the lines below'],
])('%j is sent, with a warning', (text, message) => {
  expect(readScript(text).diagnostics).toEqual([
    { line: 1, severity: 'warning', message: expect.stringContaining(message) },
  ]);
});
