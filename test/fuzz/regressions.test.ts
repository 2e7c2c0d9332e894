import { expect, test } from 'vitest';
import { TARGETS } from './targets';

test.for(['x', '', '1e999'])('a workbook row numbered "%s" is named by its place', async (number) => {
  const sheet = `<row r="${number}"><c><v>1</v></c><c><v>1.5</v></c><c><v>2.S</v></c><c><v>3</v></c></row>`;
  await expect(TARGETS['xlsx sheet'].read(sheet)).rejects.toThrow('Line 1:');
});
