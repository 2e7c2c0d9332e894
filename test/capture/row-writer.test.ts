import { expect, test } from 'vitest';
import { RowWriter } from '#shared/capture/row-writer';

test.each([
  [0, 6, '0.000000'],
  [-0.0000004, 6, '0.000000'],
  [-0.0123456, 6, '-0.012346'],
  [9.99996, 4, '10.0000'],
  [-179.5, 4, '-179.5000'],
  [86400.000001, 6, '86400.000001'],
  [255, 0, '255'],
  [4e12, 6, '4000000000000'],
  [NaN, 6, ''],
  [undefined, 0, ''],
])('%s with %i decimals is written as "%s"', (value, decimals, text) => {
  const rows = new RowWriter();
  rows.number(value, decimals, ',');
  expect(Buffer.from(rows.take()).toString()).toBe(`${text},`);
});

test('rows outgrow the first buffer whole', () => {
  const rows = new RowWriter();
  for (let count = 0; count < 20_000; count++) {
    rows.number(1.5, 4, ',');
    rows.text('é');
    rows.endRow();
  }
  expect(Buffer.from(rows.take()).toString()).toBe('1.5000,é\r\n'.repeat(20_000));
});
