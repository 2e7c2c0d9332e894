import { backUp, send, watch } from './actions';
import { randomFault } from './faults';
import { randomChange } from './model';
import { judgeReading, judgeUnchanged } from './oracle';
import { pause } from './virtual-time';

// Each operation takes the round (its bench, dice and backups) and what the tracker held before.

/** Runs half the time under a fault. Unless that fault is a damaged command, the tracker must stay as it was. */
const looking = (look) => async (round, before) => {
  const { bench, dice } = round;
  const fault = dice.chance(0.5) ? randomFault(dice, { isWrite: false }) : undefined;
  fault?.start(bench);
  await look(round, before);
  const mayBeAltered = fault?.canAlter && bench.strikes.length > 0;
  return { judgeLater: (after) => mayBeAltered || judgeUnchanged(bench.tracker, before, after) };
};

async function write({ bench, dice }, before, change, save = dice.chance(0.5)) {
  const isWatched = dice.chance(0.15);
  const fault = dice.chance(0.7) ? randomFault(dice, { isWrite: true }) : undefined;
  const faultFrom = dice.pick(['Sending', 'Sending', 'Sending', save ? 'Saving' : 'Sending', 'send', 'review']);
  const interruption = dice.chance(0.15) && dice.pick(['operation.cancel', 'operation.cancel', 'link.disconnect']);
  let stepsLeft = dice.int(1, 4);
  let isStarted = false;
  let interrupted;
  const startAt = (moment) => {
    if (isStarted || moment !== faultFrom) return;
    isStarted = true;
    fault?.start(bench);
  };
  const onSend = () => {
    startAt('send');
    let isWriting = false;
    bench.onProgress = ({ step }) => {
      startAt(step);
      isWriting ||= ['Sending', 'Saving'].includes(step);
      if (!isWriting || !interruption || --stepsLeft !== 0) return;
      bench.note(interruption);
      interrupted = bench.attempt(interruption);
    };
  };
  if (!isWatched) startAt('review');
  const choices = { save, unlock: save && dice.chance(0.7), restart: save && dice.chance(0.25) };
  const result = await send(bench, before, change, { ...choices, isWatched, onSend });
  await interrupted;
  return result;
}

const sending = (shapeOf) => (round, before) => write(round, before, randomChange(round.dice, shapeOf(round.dice)));

/** A script that starts with a restart or a factory reset. */
function reset(round, before) {
  const { factory, saved } = round.bench.tracker.memory;
  const [line, startsFrom] = round.dice.pick([
    ['^Y', saved],
    ['W', factory],
  ]);
  const { script, entries } = randomChange(round.dice, { settingCount: 2, hasDiscs: line === 'W' });
  return write(round, before, { script: `${line}\r\n${script}`, entries, startsFrom });
}

async function restore(round, before) {
  const backup = round.dice.pick(round.backups);
  if (!backup) return makeBackup(round, before);
  const script = await round.bench.api.call('backups.read', { id: backup.id });
  return write(round, before, { script, entries: backup.entries });
}

const makeBackup = looking(async ({ bench, backups }, before) => {
  const backup = await backUp(bench, before);
  if (backup) backups.push(backup);
});

const read = looking(async ({ bench }, before) => {
  const reading = await bench.attempt('tracker.refresh');
  if (reading) judgeReading(bench.tracker, reading, [before.current, bench.truth().current]);
});

export const connect = looking(async ({ bench }) => {
  await bench.attempt('link.disconnect');
  await bench.connect();
});

async function powerCycle({ bench }) {
  bench.struck('a power cut', 'rest');
  bench.tracker.powerCycle();
  await pause(bench.tracker.pace.restartMs);
}

/** Each operation is listed as many times as its weight. */
export const OPERATIONS = [
  [4, 'send settings', sending(({ int }) => ({ settingCount: int(1, 8) }))],
  [3, 'send a constellation', sending(() => ({ hasDiscs: true }))],
  [4, 'send a script', sending(({ int }) => ({ settingCount: int(1, 12), hasDiscs: true }))],
  [
    2,
    'send guarded lines',
    sending(({ int, chance }) => ({ settingCount: int(0, 3), hasDiscs: chance(0.4), isGuarded: true })),
  ],
  [1, 'reset', reset],
  [1, 'save', (round, before) => write(round, before, { script: 'S\r\n', entries: {} }, true)],
  [2, 'restore', restore],
  [3, 'back up', makeBackup],
  [2, 'read', read],
  [2, 'reconnect', connect],
  [1, 'power cycle', powerCycle],
  [2, 'watch', looking(({ bench, dice }) => watch(bench, dice.pick(['pose', 'full']), dice.chance(0.3)))],
  [1, 'self-test', looking(({ bench, dice }) => bench.attempt('diagnostics.selfTest', { level: dice.pick([1, 2]) }))],
].flatMap(([weight, name, run]) => Array(weight).fill({ name, run }));
