import { expect, test } from 'vitest';
import { readSurvey, textSource } from '#shared/survey/source';
import { TARGETS } from './targets';

test.for(['x', '', '1e999'])('a workbook row numbered "%s" is named by its place', async (number) => {
  const sheet = `<row r="${number}"><c><v>1</v></c><c><v>1.5</v></c><c><v>2.S</v></c><c><v>3</v></c></row>`;
  await expect(TARGETS['xlsx sheet'].read(sheet)).rejects.toThrow('Line 1:');
});

test('a header with thousands of empty columns does not hang the reader', () => {
  const text = `North,East,Height${','.repeat(19_000)}Name\n${'1.5,2.5,3.5\n'.repeat(400)}`;
  expect(readSurvey(textSource(text, 'file'), { units: 'm' }).points).toHaveLength(400);
});
