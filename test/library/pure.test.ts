import { describe, expect, test } from 'vitest';
import {
  checkConstellation,
  estimateCoverage,
  readConstellation,
  readScript,
  readSurvey,
  writeScript,
} from '#electron/library/pure';
import { SITES } from '#shared/simulator/sites';

const DISC = { id: 5001, position: [1, -2, -3], normal: [0, 0, 1] };
const SCRIPT = 'MCC\r\nMCF1,1.0000,-2.0000,-3.0000,0.0000,0.0000,1.0000,5001\r\nMCe\r\nMF1,2\r\n';
const CEILING = SITES.ceiling.discs;

const badInput = (words: string) =>
  expect.objectContaining({ code: 'bad-input', message: expect.stringContaining(words) });

describe('scripts', () => {
  test('discs and commands are written as commands only, and read back the same', () => {
    expect(writeScript({ discs: [DISC], commands: ['MF1, 2'] })).toBe(SCRIPT);
    const { commands, discs, diagnostics } = readScript(SCRIPT);
    expect({ discs, diagnostics }).toEqual({ discs: [DISC], diagnostics: [] });
    expect(writeScript({ commands: commands.map(({ text }) => text) })).toBe(SCRIPT);
  });

  test('a byte order mark and UTF-16 change nothing', () => {
    expect(readScript(`\uFEFF${SCRIPT}`)).toEqual(readScript(SCRIPT));
    expect(readScript(Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le'))).toEqual(readScript(SCRIPT));
  });

  test('prose and faults are reported by line, and are no commands', () => {
    expect(readScript('West wall\nMF1,99\nMF1,2')).toMatchObject({
      commands: [{ line: 3, text: 'MF1,2' }],
      diagnostics: [
        { line: 1, severity: 'warning' },
        { line: 2, severity: 'error' },
      ],
      discs: null,
    });
  });

  test.each([
    [{ commands: ['West wall'] }, 'commands[0]'],
    [{ commands: ['MF1,2', 'MF1,99'] }, 'commands[1]'],
    [{ commands: ['MF1,2\r\nW'] }, 'commands[0]'],
    [{ commands: ['UW'] }, 'commands[0]'],
    [{ commands: ['MF1,2', 'W'] }, 'factory reset'],
    [{ discs: [{ ...DISC, position: [0, NaN, 0] }] }, 'content.discs[0].position[1]'],
    [{ discs: [{ ...DISC, position: [0, 1e9, 0] }] }, 'Line 2'],
    [{ disks: [DISC] }, 'disks'],
  ])('%j is not written', (content, words) => {
    expect(() => writeScript(content)).toThrow(badInput(words));
  });

  test('what is too large, or no file at all, is refused', () => {
    expect(() => readScript('#'.repeat(1_000_001))).toThrow(badInput('The script'));
    expect(() => readScript(undefined)).toThrow(badInput('a string or a Uint8Array'));
  });
});

describe('surveys', () => {
  const TABLE = '1,1000,2000,3000,disc\n2,1500,2000,3000,disc\n';

  test('a table is read in metres once the options say what it does not', async () => {
    await expect(readSurvey(TABLE)).rejects.toMatchObject({
      code: 'bad-input',
      remedy: expect.stringMatching(/^Give columns.* in the options/),
    });
    expect((await readSurvey(TABLE, { columns: 'PENZD', units: 'mm' })).points).toStrictEqual([
      { name: '1', north: 2, east: 1, height: 3 },
      { name: '2', north: 2, east: 1.5, height: 3 },
    ]);
    await expect(readSurvey(TABLE, { columns: 'pnezd', units: 'yd' })).rejects.toEqual(badInput('options.units'));
  });

  test('a constellation needs IDs and normals', async () => {
    const table = 'X (m),Y (m),Z (m),Nx,Ny,Nz,ID\n1,-2,-3,0,0,1,5001\n';
    expect(await readConstellation(table)).toEqual({ discs: [DISC], warnings: [] });
    await expect(readConstellation(TABLE, { name: 'a.csv', columns: 'pnezd', units: 'mm' })).rejects.toEqual(
      badInput('a.csv does not give each disc a normal'),
    );
  });
});

test('the checks pass a sound ceiling, and name a repeated ID', () => {
  const errorsIn = (discs) => checkConstellation(discs).filter(({ severity }) => severity === 'error');
  expect(errorsIn(CEILING)).toEqual([]);
  const repeated = CEILING.map((disc, index) => (index === 1 ? { ...disc, id: CEILING[0].id } : disc));
  expect(errorsIn(repeated)).toMatchObject([{ discIds: expect.arrayContaining([CEILING[0].id]) }]);
});

test('coverage follows the floor and the range', () => {
  expect(estimateCoverage(CEILING)).toMatchObject({ isFloorAssumed: true, stepM: 0.1, rangeM: 3 });
  const plain = estimateCoverage(CEILING, { floorZ: 1, stepM: 0.25 });
  const boosted = estimateCoverage(CEILING, { floorZ: 1, stepM: 0.25, hasBoosters: true });
  expect(plain).toMatchObject({ isFloorAssumed: false, box: { max: [expect.anything(), expect.anything(), 1] } });
  expect(plain.coveredShare).toBeGreaterThan(0);
  expect(boosted.coveredShare).toBeGreaterThan(plain.coveredShare);
  expect(() => estimateCoverage(CEILING, { stepM: 0 })).toThrow(badInput('options.stepM'));
  expect(() => estimateCoverage(CEILING, { floorZ: -9 })).toThrow(badInput('Z = -9'));
  expect(() => estimateCoverage([])).toThrow(badInput('discs'));
});
