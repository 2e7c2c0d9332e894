import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { wireTimeMs } from '#shared/protocol/serial-line';
import { SITES } from '#shared/simulator/sites';
import { timeMs } from './figure';
import { withEngine } from './harness';

const BAUD = 115200;
const DISC_REPLY_BYTES = 70;
/** The replies to one query for each other setting, of the system and of eight stations. */
const SETTINGS_REPLY_BYTES = 2006;

export default async function scripts() {
  const moved = SITES.hall.discs.map((disc) => ({ ...disc, position: disc.position.map((metres) => metres + 0.01) }));
  const script = writeScript(constellationCommands(moved));
  let unacknowledged = 0;
  let mostUnacknowledged = 0;
  const line = {
    baud: BAUD,
    toTracker: (text) => ((mostUnacknowledged = Math.max(mostUnacknowledged, (unacknowledged += text.length))), text),
    toHost: (text) => ((unacknowledged = text.startsWith('31SG') ? 0 : unacknowledged), text),
  };

  // Timed from before connecting, so that the reading which becomes the backup is counted.
  const sendMs = await withEngine({ site: SITES.hall }, line, (api) =>
    timeMs(async () => {
      await api.call('link.connect', { address: 'COM1' });
      const review = await api.call('scripts.review', { script, title: 'hall' });
      const report = await api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false });
      if (report.outcome !== 'verified' || report.leftChanged.discs.length !== 252) throw new Error(report.summary);
    }),
  );
  const neededMs = wireTimeMs(script.length + 2 * (252 * DISC_REPLY_BYTES + SETTINGS_REPLY_BYTES), BAUD);

  const site = { ...SITES.hall, discs: SITES.hall.discs.slice(0, 36) };
  const connectMs = await withEngine({ site }, { baud: BAUD }, (api) =>
    timeMs(() => api.call('link.connect', { address: 'COM1' })),
  );

  return [
    { name: 'Connect, back up, replace and verify 252 discs', value: sendMs / 1000, unit: 's' },
    {
      name: '  against one reading, the script and one read-back on the wire',
      value: sendMs / neededMs,
      unit: 'x',
      atMost: 1.5,
    },
    { name: '  most bytes unacknowledged', value: mostUnacknowledged, unit: 'bytes', atMost: 256 },
    { name: 'Connect and read 7 stations and 36 discs', value: connectMs / 1000, unit: 's', atMost: 1.5 },
  ];
}
