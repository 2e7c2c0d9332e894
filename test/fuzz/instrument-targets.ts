import { MicroScribe } from '#electron/engine/instruments/microscribe';
import { SextantError } from '#shared/common/errors';
import { stylusTip } from '#shared/constellation/arm';
import { Accumulator } from '#shared/spectrum/accumulator';
import { ExplorerParser } from '#shared/spectrum/rf-explorer';
import { scoreChannels } from '#shared/spectrum/scores';
import { SPANS } from '#shared/spectrum/sweep';
import { SweepReader } from '#shared/spectrum/sweep-reader';
import { decodeRawScan, readZeroDb } from '#shared/spectrum/tiny-sa';
import { hackRfCsv } from '#test/spectrum/fixtures';
import { bytesOf } from './inputs';

/** A port that has already received all that it ever will. */
function portHolding(text) {
  function take(length, skipped = 0) {
    if (length < 0 || length > text.length) throw new SextantError('timeout', 'The instrument did not answer.');
    const taken = text.slice(0, length);
    text = text.slice(length + skipped);
    return taken;
  }
  return {
    write() {},
    discardInput() {},
    read: async (length) => Buffer.from(take(length), 'latin1'),
    readUntil: async (mark) => take(text.indexOf(mark), mark.length),
  };
}

function scoresOf(fill) {
  const seen = new Accumulator(2400);
  fill(seen);
  return scoreChannels(seen).map(({ score }) => score);
}

const ARM = `MSCR\0\xc8MicroScribe3D\0\xcdFormat DH0.5\0\xc6${'\x3f\xff'.repeat(12)}\xc0\x24${'\x10\x20'.repeat(18)}\xccStandard+Beta\0\xd3\x02\0\x09\x83${'\x11'.repeat(13)}`;

export const INSTRUMENT_TARGETS = {
  MicroScribe: {
    samples: [ARM],
    // The handshake has a pause in it.
    share: 0.1,
    async read(text) {
      const arm = await MicroScribe.begin(portHolding(`IMMC${text}`));
      return stylusTip(arm.calibration, (await arm.poll())?.counts ?? []);
    },
  },
  'RF Explorer': {
    samples: [
      '#C2-F:2402000,0500000,-010,-120,0004,0,000,2350000,2550000,0085000\r\n$S\x04\x90\x91\x92\x93\r\n'.repeat(2),
    ],
    read: (text) => new ExplorerParser().push(bytesOf(text)),
  },
  tinySA: {
    samples: ['x}\x08'.repeat(9), 'usage: zero {level}\r\n174dBm\r\n'],
    read: (text) => decodeRawScan(bytesOf(text), SPANS[900], readZeroDb(text, true)),
  },
  'sweep file': {
    samples: [
      hackRfCsv(1).split('\n').slice(0, 4).join('\n'),
      '2404.5,-80.5\n2405.0,-70.5\n2405.5,-60.5\n',
      'Sweep,Date,Time,Milliseconds,2404.5,2405.5\n0,1/2/2024,10:00:00,.475,-80.5,-70.0\n',
      '2404000000.00,-95.02,-95.15\n2405000000.00,-95.26,-55.77\n2406000000.00,-95.97,nan\n',
      'Frequency (kHz);Level (dBm)\n2404000;-95,5\n2405000;-55,4\n2406000;-95,6\n',
      'Frequency Range [kHz];2404000\nFrequency;RF level (%);RF level\n2404000;;-95.5\n2405000;;-55.4\nMarker;0\n25;10\n',
      hackRfCsv(1).slice(70, 400) + hackRfCsv(1).slice(0, 330),
    ],
    read: (text) =>
      scoresOf((seen) => {
        const reader = new SweepReader('file', (sweep) => seen.add(sweep));
        reader.push(bytesOf(text));
        reader.end();
      }),
  },
};
