import { SimulatedSpectrum } from '#shared/simulator/spectrum';

/** The simulated room as hackrf_sweep would write it, with its interleaved lines. */
export function hackRfCsv(sweepCount) {
  const room = new SimulatedSpectrum(2400);
  let text = '';
  for (let sweep = 0; sweep < sweepCount; sweep++) {
    const { bins } = room.next();
    for (let line = 0; line < 20; line++) {
      const lowMHz = 2400 + 20 * Math.floor(line / 4) + [0, 10, 5, 15][line % 4];
      const levels = [0.25, 1.25, 2.25, 3.25, 4.25].map(
        (offset) => bins.find(({ centreMHz }) => centreMHz === lowMHz + offset)?.levelDb ?? -101,
      );
      const time = new Date(36_000_000 + 1000 * sweep + line).toISOString().slice(11, 23);
      text += `2024-03-15, ${time}, ${lowMHz}000000, ${lowMHz + 5}000000, 1000000.00, 20, ${levels.map((level) => (level + 30).toFixed(2)).join(', ')}\n`;
    }
  }
  return text;
}
