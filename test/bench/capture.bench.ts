import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { withCapture } from '#electron/engine/capture/capture-file';
import { toBytes } from '#shared/common/text';
import { encodeRecord } from '#shared/protocol/record-encoder';
import { SITES } from '#shared/simulator/sites';
import { recorderOnBench } from '#test/support/capture';
import { medianMs, timeMs } from './figure';
import { withEngine } from './harness';

const STYLE = { format: 'binary', units: 'inches', timeUnits: 'milliseconds' };
const LIST = [2, 4, 21, 22, 23, 40, 75, 76, 1];
const STATIONS = [1, 2, 3, 4, 5, 6, 7];
const RECORD_BYTES = 39;

function memoryInUse() {
  setFlagsFromString('--expose-gc');
  for (let pass = 0; pass < 3; pass++) runInNewContext('gc')();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** An hour at 180 Hz, as fast as it can be written. Returns the memory in use after 6 and 60 minutes. */
async function recordAnHour(path) {
  const { recorder, receive } = await recorderOnBench(path, {
    style: STYLE,
    outputLists: Object.fromEntries(STATIONS.map((station) => [station, LIST])),
  });
  const cycle = Buffer.from(
    toBytes(
      STATIONS.map((station) =>
        encodeRecord({ station, position: [0, -0.37, -1.3], euler: [-123.4, 5.6, 7.8], quality: 250 }, LIST, STYLE),
      ).join(''),
    ),
  );
  const memory = [];
  for (let count = 1; count <= 3600 * 180; count++) {
    for (let at = 0; at < cycle.length; at += RECORD_BYTES) {
      cycle.writeFloatLE(40 * Math.sin(count / 500 + at), at + 3);
      cycle.writeFloatLE((count * 1000) / 180, at + 27);
    }
    receive(cycle, 1000 / 180);
    if (count % 180 === 0) await recorder.drain();
    if (count === 360 * 180 || count === 3600 * 180) memory.push(memoryInUse());
  }
  await recorder.stop();
  return memory;
}

function lostAtTenfold() {
  return withEngine({ site: SITES.hall, pace: { updateRateHz: 1800 } }, {}, async (api, _tracker, _home, engine) => {
    await api.call('link.connect', { address: 'sim' });
    const { handle } = await api.call('capture.record', {});
    await sleep(8000);
    await api.call('capture.stop');
    // Only the stamps are kept, since holding whole records would slow the export below: see health-monitor.ts.
    const stamps = [];
    await withCapture(engine.grants.pathOf(handle), async (file) => {
      for await (const batch of file.records(0, Infinity)) stamps.push(...batch.map(({ record }) => record.timeS));
    });
    return { perS: stamps.length / 8, lost: 7 * (Math.round((stamps.at(-1) - stamps[0]) * 1800) + 1) - stamps.length };
  });
}

export default async function capture() {
  const { perS, lost } = await lostAtTenfold();
  return withEngine({ site: SITES.empty }, {}, async (api, _tracker, home, engine) => {
    const path = join(home, 'hour.mcap');
    const [early, late] = await recordAnHour(path);
    const handle = engine.grants.grant(path);
    const openMs = await medianMs(3, () => api.call('capture.open', { handle }));
    await api.call('capture.play', { handle });
    const seekMs = await medianMs(9, () => api.call('capture.control', { positionS: 3333 }));
    const exportMs = await timeMs(() =>
      api.call('capture.export', { handle, format: 'csv', fromS: 0, toS: 3601, stations: STATIONS }),
    );
    return [
      { name: 'Records a second, recorded for 8 s', value: perS, unit: '/s', atLeast: 12_400 },
      { name: '  lost', value: lost, unit: '', atMost: 0 },
      { name: 'Memory after 60 minutes against 6', value: late / early, unit: 'x', atMost: 1.1 },
      {
        name: `An hour of 7 stations at 180 Hz (${Math.round(statSync(path).size / 1e6)} MB) opens in`,
        value: openMs / 1000,
        unit: 's',
        atMost: 1,
      },
      { name: '  seeks in', value: seekMs, unit: 'ms', atMost: 100 },
      { name: '  exports to CSV at', value: (3600 * 180 * 7 * 1000) / exportMs, unit: '/s', atLeast: 300_000 },
    ];
  });
}
