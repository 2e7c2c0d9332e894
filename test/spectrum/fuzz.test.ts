import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SextantError } from '#shared/common/errors';
import { Accumulator } from '#shared/spectrum/accumulator';
import { ExplorerParser } from '#shared/spectrum/rf-explorer';
import { scoreChannels } from '#shared/spectrum/scores';
import { SPANS } from '#shared/spectrum/sweep';
import { SweepReader } from '#shared/spectrum/sweep-reader';
import { decodeRawScan } from '#shared/spectrum/tiny-sa';
import { hackRfCsv } from './fixtures';

const RUNS = { seed: 900, numRuns: 500 };
const JUNK = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom(',', ';', '\n', '"', '-', '0', 'e99', '\0', '$S', '#'),
);

/** A good input with a few edits. */
const damaged = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(6), JUNK), { maxLength: 5 })
    .map((edits) =>
      edits.reduce((result, [at, cut, junk]) => result.slice(0, at) + junk + result.slice(at + cut), text),
    )
    .map((result) => Buffer.from(result, 'latin1'));

test.for([
  ['SDR', hackRfCsv(1).slice(0, 400)],
  ['trace', '2404.5,-80.5\n2405.0,-70.5\n2405.5,-60.5\n'],
  ['RF Explorer', 'Sweep,Date,Time,Milliseconds,2404.5,2405.5\n0,1/2/2024,10:00:00,.475,-80.5,-70.0\n'],
])('a damaged %s file gives sound scores or a clear error', ([, text]) => {
  const property = fc.property(fc.oneof(damaged(text), fc.uint8Array()), (bytes) => {
    const seen = new Accumulator(2400);
    const reader = new SweepReader('x', (sweep) => seen.add(sweep));
    try {
      reader.push(bytes);
      reader.end();
    } catch (error) {
      expect(error).toBeInstanceOf(SextantError);
    }
    expect(scoreChannels(seen).every(({ score }) => score >= 0 && score <= 100)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test('the RF Explorer parser finds its way back after any damage', () => {
  const good = '#C2-F:2402000,0500000,-010,-120,0004,0,000,2350000,2550000,0085000\r\n$S\x04\r\n#$\r\n';
  const property = fc.property(damaged(good.repeat(2)), (bytes) => {
    const parser = new ExplorerParser();
    parser.push(bytes);
    const last = parser.push(Buffer.from(good.repeat(20), 'latin1')).at(-1);
    expect(last.map(({ levelDb }) => levelDb)).toEqual([-6.5, -5, -17.5, -18]);
  });
  fc.assert(property, RUNS);
});

test('any tinySA scan decodes to finite levels', () => {
  const isFinite = (bytes) => decodeRawScan(bytes, SPANS[900], 174).every(({ levelDb }) => Number.isFinite(levelDb));
  fc.assert(fc.property(damaged('x}\x08'.repeat(9)), isFinite), RUNS);
});
