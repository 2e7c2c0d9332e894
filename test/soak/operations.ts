import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { randomFault } from './faults';
import { isDisplayKey, randomChange, tableOf } from './model';

/** Makes a call, half the time under a fault. Whatever happens to it, the model stays as it is. */
const looking = (name, inputOf = () => undefined) =>
  async function (bench) {
    const input = inputOf(bench.dice);
    if (bench.dice.chance(0.5)) bench.start(randomFault(bench.dice, { isWrite: false }));
    return bench.attempt(name, input);
  };

async function write(bench, { script, entries }, save) {
  const { dice, model } = bench;
  const fault = dice.chance(0.65) && randomFault(dice, { isWrite: true });
  const interruption = dice.chance(0.2) && dice.pick(['operation.cancel', 'operation.cancel', 'link.disconnect']);
  let stepsLeft = dice.int(1, 4);
  bench.note(`${JSON.stringify(script)}, save: ${save}`);

  const review = await bench.attempt('scripts.review', { script, title: 'soak' });
  if (!review) return;
  let isWriting = false;
  let interrupted;
  bench.onProgress = ({ step }) => {
    if (!isWriting && !['Sending', 'Saving'].includes(step)) return;
    if (!isWriting && fault) bench.start(fault);
    isWriting = true;
    if (interruption && --stepsLeft === 0) interrupted = bench.attempt(interruption);
  };
  const report = await bench.attempt('scripts.send', { reviewId: review.id, chosenLines: [], save });
  // Taken at once, before a live view borrows the output settings again.
  const truth = bench.truth();
  bench.onProgress = undefined;
  bench.cable.mend();
  await interrupted;
  if (!report) return expect(isWriting, 'a send that has begun gives a report').toBe(false);
  bench.count(report.outcome);
  bench.note(report.summary);

  const wanted = { ...model.current, ...entries };
  // The power can fail after the last read-back. The report must then admit to a problem.
  const isOvertaken = fault.name === 'a power cut' && report.outcome === 'verified' && report.problem;
  const promised = isOvertaken ? undefined : { verified: wanted, restored: model.current }[report.outcome];
  if (promised) expect(truth.current, `what "${report.outcome}" promises`).toEqual(promised);
  if (report.outcome === 'partial') {
    const isListed = Object.values(report.leftChanged).flat().length > 0;
    expect(isListed, '"partial" lists what has changed').toBe(!isDeepStrictEqual(truth.current, model.current));
  }
  if (report.saved) {
    bench.count('saved');
    expect([save, report.outcome, truth.saved], 'what "saved" promises').toEqual([true, 'verified', wanted]);
  }
  if (report.backupId) bench.backups.push({ id: report.backupId, table: model.current });
  model.current = promised;

  // A save that was not confirmed may have happened all the same, but only of verified values.
  const maySave = save && bench.sawSave;
  if (maySave) expect(['verified', 'partial'], 'a failed write is never saved').toContain(report.outcome);
  model.allowedSaved = maySave ? [model.saved, wanted] : [model.saved];
}

const sending = (shapeOf) => (bench) =>
  write(bench, randomChange(bench.dice, shapeOf(bench.dice)), bench.dice.chance(0.4));

async function backUp(bench) {
  const backup = await looking('backups.create')(bench);
  if (backup) bench.backups.push({ id: backup.id, table: bench.model.current });
}

async function restore(bench) {
  const share = bench.dice.int(0, 999) / 1000;
  const backup = bench.backups[Math.floor(share * bench.backups.length)];
  const script = backup ? await bench.api.call('backups.read', { id: backup.id }) : 'S\r\n';
  await write(bench, { script, entries: backup?.table }, bench.dice.chance(0.3));
}

async function read(bench) {
  const settings = await looking('tracker.refresh')(bench);
  if (settings) expect(bench.model.current, 'a reading').toMatchObject(tableOf(settings));
}

async function reconnect(bench) {
  await looking('link.disconnect')(bench);
  bench.cable.mend();
  await looking('link.connect', () => ({ address: bench.address }))(bench);
}

async function powerCycle(bench) {
  const { model, tracker } = bench;
  tracker.powerCycle();
  // A live view that has not noticed the restart puts back the output settings that it found.
  const open = Object.keys(model.saved).filter(isDisplayKey);
  model.current = { ...model.saved, ...Object.fromEntries(open.map((key) => [key, expect.any(String)])) };
}

/** Each operation is listed as many times as its weight. */
export const OPERATIONS = [
  [4, 'send settings', sending(({ int }) => ({ settingCount: int(1, 8), hasDiscs: false }))],
  [3, 'send a constellation', sending(() => ({ settingCount: 0, hasDiscs: true }))],
  [4, 'send a script', sending(({ int }) => ({ settingCount: int(1, 12), hasDiscs: true }))],
  [1, 'save', (bench) => write(bench, { script: 'S\r\n', entries: {} }, true)],
  [2, 'restore', restore],
  [1, 'back up', backUp],
  [2, 'read', read],
  [2, 'reconnect', reconnect],
  [1, 'power cycle', powerCycle],
  [2, 'watch', looking('live.start', ({ pick }) => ({ detail: pick(['pose', 'full']) }))],
  [2, 'stop watching', looking('live.stop')],
  [1, 'self-test', looking('diagnostics.selfTest', ({ pick }) => ({ level: pick([1, 2]) }))],
  [1, 'record', looking('capture.record', () => ({}))],
  [2, 'stop recording', looking('capture.stop')],
].flatMap(([weight, name, run]) => Array(weight).fill({ name, run }));
