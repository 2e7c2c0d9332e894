import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SextantError } from '#shared/common/errors';
import { readSurvey, textSource } from '#shared/survey/source';

const RUNS = 1000;
const SURVEY_MM = [
  { n: 0, e: 615, z: 2731 },
  { n: 2118, e: -617, z: 3000 },
  { n: 3033, e: 1000, z: 2730 },
  { n: -12450, e: 1834, z: 2705 },
];
const NAMES = [
  (index) => `${6001 + index}`,
  (index) => `A${index + 1}`,
  (index) => `Disc ${index + 1}`,
  (index) => `Strip 2 disc ${index + 1}`,
  (index) => ['North wall', 'Door 2', '6003', 'B'][index],
];
const HEADERS = [
  undefined,
  { p: 'ID', n: 'N', e: 'E', z: 'H', d: 'Code' },
  { p: 'Point ID', n: 'Northing', e: 'Easting', z: 'Elevation', d: 'Std Dev' },
  { p: 'Survey Mark', n: 'Grid North', e: 'Grid East', z: 'Ortho Height', d: 'Point Code' },
];
const NUMBERS = [
  { unit: 'm', write: (mm) => (mm / 1000).toFixed(3) },
  { unit: 'm', write: (mm) => String(mm / 1000) },
  { unit: 'mm', write: String },
];
const STRAYS = ['SETUP 2', 'IH 0.000', 'Date 21 12 2026', 'Page 1 of 2', '-----', 'Temp 20.5 Pressure 1013.2', 'End'];

const layouts = fc.record({
  separator: fc.constantFrom(',', ', ', ';', '\t', '|', ' ', '   '),
  order: fc.constantFrom('pnez', 'penz', 'pnezd', 'penzd', 'pnezdd', 'pdenz', 'enzp'),
  nameOf: fc.constantFrom(...NAMES),
  header: fc.constantFrom(...HEADERS),
  numbers: fc.constantFrom(...NUMBERS),
  extra: fc.constantFrom('10', '0.003', 'DISC'),
  hasDecimalCommas: fc.boolean(),
  strays: fc.array(fc.tuple(fc.nat(5), fc.constantFrom(...STRAYS)), { maxLength: 3 }),
});

function write({ separator, order, nameOf, header, numbers, extra, hasDecimalCommas, strays }) {
  const marked = (text) => (hasDecimalCommas && !separator.includes(',') ? text.replace('.', ',') : text);
  const lineOf = (cellOf) => [...order].map(cellOf).join(separator);
  const lines = SURVEY_MM.map((point, index) =>
    lineOf((letter) =>
      letter === 'p' ? nameOf(index) : marked(letter === 'd' ? extra : numbers.write(point[letter])),
    ),
  );
  if (header) lines.unshift(lineOf((letter) => header[letter]));
  for (const [at, stray] of strays) lines.splice(at, 0, stray);
  return lines.join('\n');
}

test('a survey in any layout gives its own points or names a line, and nearly always the points', () => {
  let readCount = 0;
  const property = fc.property(layouts, (layout) => {
    const text = write(layout);
    const answers = { units: layout.numbers.unit, columns: layout.header ? undefined : layout.order };
    let points;
    try {
      ({ points } = readSurvey(textSource(text, 'file'), answers));
    } catch (error) {
      expect(error, text).toBeInstanceOf(SextantError);
      expect(error.message, text).toMatch(/^Line \d+/);
      return;
    }
    const inMm = points.map(({ name, north, east, height }) => [
      name,
      ...[north, east, height].map((m) => Math.round(m * 1000)),
    ]);
    expect(inMm, text).toEqual(SURVEY_MM.map(({ n, e, z }, index) => [layout.nameOf(index), n, e, z]));
    readCount++;
  });
  fc.assert(property, { seed: 900, numRuns: RUNS });
  expect(readCount).toBeGreaterThan(RUNS * 0.95);
});
