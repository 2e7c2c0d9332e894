import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeRecord } from '#shared/protocol/record-encoder';
import { recorderOnBench } from '#test/support/capture';
import { scratchFolder } from '#test/support/environment';
import { rig } from '#test/support/rig';

const STYLE = { format: 'binary', units: 'centimetres', timeUnits: 'milliseconds' };
const LIST = [2, 4, 21, 40, 1];

/** Records of two stations at 100 Hz, which arrive `burst` cycles at a time. */
async function opened(seconds, { burst = 1, isSent = () => true, isHeldUp = () => false }) {
  const path = join(scratchFolder(), 'test.mcap');
  const { recorder, receive, wait } = await recorderOnBench(path, { style: STYLE, outputLists: { 1: LIST, 2: LIST } });
  let waiting = '';
  for (let cycle = 0; cycle < seconds * 100; cycle++) {
    const sample = { position: [0, 0, 0], euler: [0, 0, 0], timeS: 50 + cycle / 100, quality: 255 };
    const stations = [1, 2].filter((station) => isSent(cycle / 100, station));
    waiting += stations.map((station) => encodeRecord({ station, ...sample }, LIST, STYLE)).join('');
    if ((cycle + 1) % burst !== 0) continue;
    if (isHeldUp(cycle / 100)) {
      wait(10 * burst);
      continue;
    }
    receive(waiting, 10 * burst);
    waiting = '';
  }
  await recorder.stop();
  const { api, engine } = rig();
  const handle = engine.grants.grant(path);
  const { overview, durationS } = await api.call('capture.open', { handle });
  const dropOuts = async (station, fromS = 0, toS = durationS) =>
    (await api.call('capture.analyse', { handle, station, fromS, toS })).dropOuts;
  return { overview, dropOuts };
}

const silence = (fromS, toS) => ({ kind: 'no data', fromS: expect.closeTo(fromS, 1), toS: expect.closeTo(toS, 1) });

test.each([4, 30])('records that arrive %i at a time leave no hole in the timeline, and no drop-out', async (burst) => {
  const { overview, dropOuts } = await opened(3, { burst });
  expect([new Set(overview), await dropOuts(1)]).toEqual([new Set([100]), []]);
});

test.each([1.99, 2, 2.01, 2.05, 2.2, 3])('a stall of %f s is a hole only if it is a drop-out', async (stallS) => {
  const { overview, dropOuts } = await opened(8, { isHeldUp: (timeS) => timeS >= 3 && timeS < 3 + stallS });
  const drawn = await dropOuts(1);
  const holesS = overview.flatMap((percent, stretch) => (percent === null ? [(8 * stretch) / overview.length] : []));
  expect(holesS.filter((timeS) => !drawn.some(({ fromS, toS }) => timeS >= fromS && timeS <= toS))).toEqual([]);
});

test('a long silence is a hole and a drop-out, even where a range cuts through it', async () => {
  const { overview, dropOuts } = await opened(10, { isSent: (timeS) => timeS < 3 || timeS >= 7 });
  expect([overview[100], overview[200], overview[300]]).toEqual([100, null, 100]);
  expect(await dropOuts(1)).toEqual([silence(3, 7)]);
  expect(await dropOuts(1, 6.5, 9)).toEqual([silence(6.5, 7)]);
  expect(await dropOuts(1, 1, 3.5)).toEqual([silence(3, 3.5)]);
  expect(await dropOuts(1, 4, 5)).toEqual([silence(4, 5)]);
  expect([await dropOuts(1, 1, 2.5), await dropOuts(1, 7.5, 9)]).toEqual([[], []]);
});

test('a station that starts late, pauses and stops early has three drop-outs, and its neighbour none', async () => {
  const speaks = (timeS) => (timeS >= 3 && timeS < 5) || (timeS >= 5.2 && timeS < 7);
  const { dropOuts } = await opened(10, { isSent: (timeS, station) => station === 1 || speaks(timeS) });
  expect([await dropOuts(1), await dropOuts(2)]).toEqual([[], [silence(0, 3), silence(5, 5.2), silence(7, 10)]]);
});
