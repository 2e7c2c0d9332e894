import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '#shared/common/numbers';
import { Accumulator } from '#shared/spectrum/accumulator';
import { describeCoarseness, scoreChannels } from '#shared/spectrum/scores';
import { SweepReader } from '#shared/spectrum/sweep-reader';
import { sextant } from '#test/support/processes';

const fixture = (name) => readFileSync(`test/fixtures/sweeps/${name}.csv`, 'utf8');

function read(text, band = 2400) {
  const seen = new Accumulator(band);
  const reader = new SweepReader('x.csv', (sweep) => seen.add(sweep));
  reader.push(Buffer.from(text));
  reader.end();
  const scores = scoreChannels(seen);
  const busy = scores
    .slice(-4)
    .filter(({ score }) => score < 70)
    .map(({ channel }) => channel);
  return { seen, scores, busy: busy.sort(), sweepCount: seen.sweepCount, warnings: reader.warnings };
}

const BUSY = [5, 6, 7, 8];
const MHZ = range(2400, 2484);
const level = (MHz) => (MHz > 2426 && MHz < 2448 ? '-54.25' : '-95.25');
const rows = (write) => MHZ.map((MHz) => `${write(MHz, level(MHz))}\n`).join('');
const explorer = (perMHz) =>
  'RF Explorer CSV data file: Format v005\nTotal data entries: 3\n' +
  `Sweep,Date,Time,Milliseconds,${MHZ.map((MHz) => MHz * perMHz)}\n` +
  [0, 1, 2].map((sweep) => `${sweep},3/14/2026,10:00:0${sweep},.100,${MHZ.map(level)}\n`).join('');

test.for([
  ['columns', 4, []],
  ['khz', 1, []],
  ['cut-line', 2, ['Line 1 is cut or damaged, and was left out.']],
])('%s.csv has its sweeps, with channels 5 to 8 busy', ([name, sweepCount, warnings]) => {
  expect(read(fixture(name))).toMatchObject({ busy: BUSY, sweepCount, warnings });
});

test.for([
  ['kHz with no heading', rows((MHz, dB) => `${MHz}000;${dB}`), 1, 'taken as kHz'],
  ['kHz in columns', `Freq [kHz]\tA\tB\n${rows((MHz, dB) => `${MHz}000\t${dB}\t${dB}`)}`, 2],
  ['kHz from an RF Explorer', explorer(1000), 3, 'taken as kHz'],
  ['grouped digits', `Frequency (k Hz);dBm\n${rows((MHz, dB) => `2.${MHz - 2000}.000;${dB.replace('.', ',')}`)}`, 1],
  ['other columns in another order', `No,Level,Frequency,Note\n${rows((MHz, dB) => `7,${dB},${MHz},ok`)}`, 1],
  ['a heading between spaces', `Frequency (kHz) Level (dBm)\n${rows((MHz, dB) => `${MHz}000 ${dB}`)}`, 1],
  ['GHz', `f (GHz),dBm\n${rows((MHz, dB) => `${MHz / 1000},${dB}`)}`, 1],
  ['a band in the title', `Survey at 2.4 GHz\nRBW 100 kHz\n${rows((MHz, dB) => `${MHz},${dB}`)}`, 1],
  ["a tinySA's column of zeros", rows((MHz, dB) => `${MHz}000000 ${dB} 0.000`), 1],
  [
    'exported traces',
    `frequency_mhz,current_db,peak_db,average_db\n${rows((MHz, dB) => `${MHz},${dB},-20.5,-30.5`)}`,
    1,
  ],
  [
    'Sennheiser WSM',
    'Receiver;EM\nFrequency Range [kHz];2400000;2484000\nFrequency;RF level (%);RF level;Memory (%);Memory\n' +
      `${rows((MHz, dB) => `${MHz}000;20;${dB} dBm;0;-120`)}\nMarker;0\nScales;7\n25;10\n50;20\n`,
    1,
  ],
])('reads %s', ([, text, sweepCount, warning]) => {
  const warnings = warning ? [expect.stringContaining(warning)] : [];
  expect(read(text)).toMatchObject({ busy: BUSY, sweepCount, warnings });
});

test('a stated unit wins over the size of the numbers', () => {
  expect(read(fixture('khz').replace('kHz', 'Hz')).scores).toEqual([]);
});

test('decimal commas between commas are not taken for columns', () => {
  expect(() => read(rows((MHz, dB) => `${MHz},5,${dB.replace('.', ',')}`))).toThrow(/line 1: .*decimal marks/);
});

test.for([
  ['hackrf_sweep', fixture('cut-line').replace(/.*\n/, '')],
  ['columns', fixture('columns')],
  ['a headed trace', fixture('khz')],
  ['a trace in MHz', rows((MHz, dB) => `${MHz}.0,${dB}`)],
  ['RF Explorer', explorer(1)],
])('wherever a run of %s is cut, the next run is read and no signal is made up', ([, text]) => {
  const start = text.lastIndexOf('\n', text.length - 2) + 1;
  const nearTheEnds = range(start + 1, text.length - 1).filter((at) => at < start + 40 || at > text.length - 16);
  for (const at of nearTheEnds) {
    const [head, tail] = [text.slice(0, at), text.slice(at)];
    for (const damaged of [head + text, `${head}\n${text}`, tail + text]) {
      const { busy, seen } = read(damaged);
      expect(busy, head.slice(start)).toEqual(BUSY);
      expect(seen.peakDb.filter((levelDb) => levelDb > -50)).toHaveLength(0);
    }
  }
});

test('a coarse sweep is not scored in any layout, and finer ones beside it are', () => {
  const coarse = range(0, 20)
    .map((step) => `${2400 + 5 * step},-95.5\n`)
    .join('');
  const sdr = '2026-03-14, 10:00:01, 900000000, 930000000, 10000000.00, 20, -95.1, -95.2, -95.3\n';
  for (const { scores, seen } of [read(fixture('coarse'), 900), read(coarse), read(sdr, 900)]) {
    expect(scores).toEqual([]);
    expect(describeCoarseness(seen)).toMatch(/^Steps of (6.25|5|10) MHz are too coarse to rank 2 MHz channels\./);
  }
  const mixed = read(coarse + rows((MHz, dB) => `${MHz},${dB}`));
  expect(mixed.busy).toEqual(BUSY);
  expect(describeCoarseness(mixed.seen)).toContain('only the finer sweeps');
});

test('rf recommends nothing from a coarse sweep', async () => {
  const { code, stderr, json } = await sextant(['rf', 'test/fixtures/sweeps/coarse.csv', '--json']);
  expect([code, json()]).toMatchObject([1, { band: 900, channels: [], plan: [] }]);
  expect(stderr).toContain('6.25 MHz are too coarse');
});
