import type { WriteOutcome } from '#shared/api/scripts';
import { hasCode, SextantError, toProblem } from '#shared/common/errors';
import { diffSettings, NO_DIFFERENCES } from '#shared/config/diff';
import { commandFor, fieldsOf, sameValue, systemField, type Field } from '#shared/config/fields';
import { planScript, stepsIn, wantedAfter, type Phase, type Step } from '#shared/config/plan';
import type { Statement } from '#shared/config/script';
import { constellationCommands } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import { formatCommand, type Sendable } from '#shared/protocol/commands';
import { describeCommandError } from '#shared/protocol/error-codes';
import { delay } from '../async';
import type { Operation } from '../operation';
import { discardEdits } from '../tracker/read-constellation';
import { withFields } from '../tracker/read-fields';
import { ConstellationLost } from '../tracker/read-settings';
import type { Tracker } from '../tracker/tracker';
import { includesField, isGuarded, shortfallOf, type Goal } from './goal';
import { describeWorsening, readHealth, type Health } from './health';
import {
  mismatchError,
  mismatchesOf,
  POSSIBLE_RESET_WARNING,
  possibleRestartError,
  RESET_BY_NOISE_WARNING,
  unreadDiscsError,
} from './mismatch';
import { otherTrackerError, resembles, restart, RESTART_LEFT_OUT_WARNING } from './restart';
import { LOCK_UNREAD_WARNING, saveSettings } from './save';
import { transmit } from './transmit';
import { Verifier, type Verdict } from './verifier';
import type { WriteLog } from './write-log';

const LOCK = systemField('lockMode');

/** Sends a script to a tracker that has just been read and backed up. It never throws: every failure is in the log. */
export function write(tracker: Tracker, statements: readonly Statement[], operation: Operation): Promise<WriteLog> {
  return new Write(tracker, statements, operation).run();
}

class Write {
  readonly #log: WriteLog;
  readonly #verifier: Verifier;
  /** For what must be finished once it is begun. */
  readonly #uncancellable: Operation;
  readonly #model: string;
  /** What the plan starts from, which a reset changes. */
  #start: Settings;
  #isVerified = false;
  #areDiscsUnread = false;

  constructor(
    private readonly tracker: Tracker,
    private readonly statements: readonly Statement[],
    private readonly operation: Operation,
  ) {
    this.#start = tracker.settings;
    this.#model = tracker.identity.model;
    this.#verifier = new Verifier(tracker);
    this.#uncancellable = { report: (step, fraction) => operation.report(step, fraction) };
    this.#log = {
      outcome: 'verified',
      plan: planScript(statements, this.#start),
      before: this.#start,
      after: this.#start,
      mismatches: NO_DIFFERENCES,
      kept: [],
      sideEffects: [],
      sent: new Set(),
      refusals: new Map(),
      completed: new Set(),
      saveProof: 'none',
      warnings: [],
      hasAppliedDiscs: false,
      mayHaveReset: false,
      isCutShort: false,
      hasSentLineFeeds: !tracker.channel.endsWithCr,
    };
  }

  async run(): Promise<WriteLog> {
    try {
      const health = await this.#healthBeforeSave();
      await this.#sendAndVerify('unlock');
      await this.#reset();
      await this.#sendAndVerify('settings');
      await this.#sendAndVerify('network');
      await this.#changeSerialLine();
      await this.#prepareSave(health);
      this.operation.signal?.throwIfAborted();
    } catch (error) {
      this.#log.problem = toProblem(error);
      this.#log.outcome = await this.#putBack();
      return this.#finish();
    }
    // From here on the new values are verified, and undoing them would help nobody.
    await this.#store().catch((error: unknown) => this.#noteLateFailure(error));
    await this.#lock().catch((error: unknown) => this.#noteLateFailure(error));
    return this.#finish();
  }

  #steps(phase: Phase): Step[] {
    return stepsIn(this.#log.plan, phase);
  }

  async #sendAndVerify(phase: Phase, operation = this.operation): Promise<void> {
    const steps = this.#steps(phase);
    if (steps.length === 0) return;
    await this.#send(steps, operation);
    await this.#verify(phase, operation);
    this.#log.completed.add(phase);
  }

  async #send(steps: readonly Step[], { signal }: Operation): Promise<void> {
    const { sent, refusals, plan } = this.#log;
    const onBatch = (batch: readonly Sendable[], fraction: number): void => {
      for (const each of batch) sent.add(each);
      this.#verifier.discWatch.notice(batch, plan.wanted.discs);
      this.operation.report('Sending', fraction);
    };
    const commands = steps.map((step) => step.command);
    const refused = await transmit(this.tracker, commands, { signal, onBatch });
    for (const [each, code] of refused) if (each.name !== 'MCx') refusals.set(each, describeCommandError(code));
    const [first] = refusals;
    if (!first) return;
    throw new SextantError(
      'not-written',
      `The tracker refused ${formatCommand(first[0])}: ${first[1]}.`,
      'It may be locked or full, or its firmware may lack this command.',
    );
  }

  /** The tracker as it should be after `phase`, with what earlier phases had to accept. */
  #goalAfter(phase: Phase): Goal {
    const { plan, kept, sideEffects } = this.#log;
    // A line that needed no sending still names its value, which another line may have changed as a side effect.
    const matched = phase === 'settings' ? fieldsSetBy(plan.steps.filter((step) => step.phase === 'unchanged')) : [];
    const sent = fieldsSetBy(this.#steps(phase));
    const named = [...sent, ...matched.filter((field) => !isGuarded(field) && !includesField(sent, field))];
    const accepted = [...kept, ...sideEffects].filter((field) => !includesField(named, field));
    const planned = wantedAfter(plan, phase, this.#start);
    return { wanted: withFields(planned, this.#log.after, accepted), named, start: this.#start };
  }

  async #verify(phase: Phase, operation: Operation): Promise<void> {
    const goal = this.#goalAfter(phase);
    const spotChecksDiscs = phase !== 'settings' && !!this.tracker.settings.discs;
    // Discs that equal the goal are expected as they were last read, in their slots and with their rounding.
    const discs = spotChecksDiscs && this.#log.after.discs ? this.#log.after.discs : goal.wanted.discs;
    const verdict = await this.#verifier.converge(
      { ...goal, wanted: { ...goal.wanted, discs } },
      { pausesMs: this.tracker.timing.retryPausesMs, spotChecksDiscs, vet: () => this.#checkModel() },
      operation,
    );
    this.#accept(verdict, goal);
  }

  #accept(verdict: Verdict, goal: Goal): void {
    const log = this.#log;
    if (verdict.failed.length > 0 || verdict.discs === 'different') {
      log.mismatches = mismatchesOf(verdict, goal.wanted);
      throw mismatchError(log.mismatches, verdict, goal.start);
    }
    log.after = verdict.held;
    log.kept.push(...verdict.kept);
    log.sideEffects.push(...verdict.sideEffects);
    this.#areDiscsUnread = verdict.discs === 'unread';
    this.#isVerified = true;
  }

  #checkModel(): void {
    if (this.tracker.identity.model !== this.#model) throw otherTrackerError();
  }

  async #reset(): Promise<void> {
    const steps = this.#steps('reset');
    if (steps.length === 0) return;
    const wentDown = await this.#restartWith(steps, this.operation);
    this.#start = await this.#readAnew(this.operation);
    this.#log.after = this.#start;
    // The lock has been lowered already, and the steps for it stay as they were planned.
    this.#log.plan = planScript(this.statements, LOCK.set(this.#start, LOCK.get(this.#log.before)));
    const isFactoryReset = steps.some((step) => step.command.name === 'W');
    const { discs } = this.#start;
    if (isFactoryReset && (discs ? discs.length > 0 : !wentDown))
      throw new SextantError('not-written', 'The tracker did not take the factory reset.', 'It may be locked.');
    if (wentDown || isFactoryReset) this.#log.completed.add('reset');
  }

  #restartWith(steps: readonly Step[], operation: Operation): Promise<boolean> {
    const commands = steps.map((step) => step.command);
    for (const each of commands) this.#log.sent.add(each);
    return restart(this.tracker, commands, operation);
  }

  async #readAnew(operation: Operation): Promise<Settings> {
    const { tracker } = this;
    const held = await tracker.read({ expected: tracker.settings }, operation);
    this.#checkModel();
    tracker.accept(held);
    return held;
  }

  /** On a serial link, an answer at the new settings is the read-back. */
  async #changeSerialLine(): Promise<void> {
    const { tracker } = this;
    const step = this.#steps('serial').at(-1);
    const wanted = this.#log.plan.wanted.system.serial;
    if (!step || !wanted) return;
    if (!tracker.serial) return this.#send([step], this.operation);

    const field = systemField('serial');
    this.operation.report(`Following the tracker to ${field.spec.describe(wanted)}`);
    this.#log.sent.add(step.command);
    await tracker.channel.post(step.command);
    await delay(tracker.timing.baudChangeMs);
    await tracker.redial(tracker.timing.recoveryMs, undefined, wanted);
    if (!sameValue(field, tracker.serial, wanted)) {
      throw new SextantError(
        'not-written',
        `The tracker did not answer at ${field.spec.describe(wanted)}, and was found again at ${field.spec.describe(tracker.serial)}.`,
      );
    }
    this.#log.completed.add('serial');
  }

  async #healthBeforeSave(): Promise<Health | undefined> {
    return this.#steps('save').length > 0 ? readHealth(this.tracker, this.operation) : undefined;
  }

  /** Only what has been read since the last sign of a fault may be saved. */
  async #prepareSave(healthBefore: Health | undefined): Promise<void> {
    if (!healthBefore) return;
    this.#log.warnings.push(...(await describeWorsening(this.tracker, healthBefore, this.operation)));
    if (!this.#isVerified || this.#verifier.hasNewFaults) await this.#verify('save', this.operation);
  }

  async #store(): Promise<void> {
    if (this.#areDiscsUnread) {
      this.#log.outcome = 'unknown';
      throw unreadDiscsError(this.tracker.settings);
    }
    if (!this.tracker.settings.discs && this.#verifier.mayHaveRestarted && this.#steps('reset').length === 0) {
      this.#log.outcome = 'unknown';
      throw possibleRestartError();
    }
    try {
      await this.#save();
      await this.#restart();
    } catch (error) {
      if (!(error instanceof ConstellationLost)) throw error;
      this.#verifier.hasSeenReset = true;
      this.#log.saveProof = 'none';
      await this.#verify('save', this.#uncancellable);
      await this.#save();
    }
  }

  async #save(): Promise<void> {
    const step = this.#steps('save').at(-1);
    if (!step) return;
    const { channel } = this.tracker;
    const { timeoutCount } = channel;
    const proof = await saveSettings(this.tracker, this.#uncancellable, () => this.#log.sent.add(step.command));
    // A tracker that fell silent was either busy saving, or restarted and has lost what it was to save.
    if (channel.timeoutCount !== timeoutCount) await this.#expectAsVerified(this.#uncancellable);
    this.#log.saveProof = proof;
    this.#log.completed.add('save');
  }

  async #restart(): Promise<void> {
    const steps = this.#steps('restart');
    if (steps.length === 0) return;
    if (!this.#log.after.discs) {
      this.#log.warnings.push(RESTART_LEFT_OUT_WARNING);
      return;
    }
    const wentDown = await this.#restartWith(steps, this.#uncancellable);
    await this.#expectAsVerified(this.#uncancellable);
    if (!wentDown) {
      this.#log.warnings.push('The tracker was not seen to restart, so the restart proves nothing.');
      return;
    }
    this.#log.completed.add('restart');
    if (this.#log.completed.has('save')) this.#log.saveProof = 'restart';
  }

  /** Compares without repairing: after a save, a difference shows that the save did not hold. */
  async #expectAsVerified(operation: Operation): Promise<void> {
    const verified = this.#log.after;
    const held = await this.#readAnew(operation);
    const { strays, discs } = shortfallOf(held, { wanted: verified, named: [], start: verified });
    // A new address takes effect at the restart (guide p72).
    const isNowAsSent = (field: Field): boolean =>
      includesField(this.#log.kept, field) && sameValue(field, field.get(held), field.get(this.#log.plan.wanted));
    const failed = strays.filter((field) => !isNowAsSent(field));
    this.#log.after = held;
    this.#log.kept = this.#log.kept.filter((field) => !isNowAsSent(field));
    if (failed.length === 0 && discs !== 'different') return;
    this.#log.saveProof = 'none';
    this.#log.mismatches = mismatchesOf({ held, failed, discs }, verified);
    throw new SextantError(
      'not-written',
      'The tracker came back without the settings that were to be saved.',
      'It may be locked, or have lost power before the save. Send again.',
    );
  }

  /** Whatever became of the save, a unit that was unlocked for it is locked again. */
  async #lock(): Promise<void> {
    const steps = this.#steps('lock');
    if (steps.length === 0) return;
    const { tracker } = this;
    const isSameLink = tracker.channel.isOpen;
    if (!isSameLink) await this.#reconnect();
    await this.#send(steps, this.#uncancellable);
    const held = this.#log.after;
    const goal = { wanted: withFields(held, this.#log.plan.wanted, [LOCK]), named: [LOCK], start: held };
    const options = { pausesMs: tracker.timing.retryPausesMs, spotChecksDiscs: isSameLink };
    this.#accept(await this.#verifier.converge(goal, options, this.#uncancellable), goal);
    this.#log.completed.add('lock');
  }

  #noteLateFailure(error: unknown): void {
    const log = this.#log;
    log.problem ??= toProblem(error);
    const isWrong = log.mismatches !== NO_DIFFERENCES;
    if (isWrong) log.outcome = 'partial';
  }

  /** Finds the tracker again after a cut, and makes sure that it is the same one before anything is written to it. */
  async #reconnect(): Promise<void> {
    const { tracker } = this;
    this.operation.report('Waiting for the link to come back');
    await tracker.redial(tracker.timing.recoveryMs);
    const held = await tracker.read({ expected: tracker.settings }, this.#uncancellable);
    const { before, plan } = this.#log;
    if (tracker.identity.model === this.#model && resembles(held, [before, this.#start, plan.wanted])) return;
    // The connection then treats it as it does any unit that answers after a cut.
    await tracker.channel.close();
    throw otherTrackerError();
  }

  /** Cannot be cancelled, since it is what a cancellation ends with. */
  async #putBack(): Promise<WriteOutcome> {
    this.#log.kept = [];
    this.#log.sideEffects = [];
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        this.#checkModel();
        if (!this.tracker.channel.isOpen) await this.#reconnect();
        return await this.#rollBack();
      } catch (error) {
        if (hasCode(error, 'tracker-changed')) this.#log.warnings.push(error.message);
        // Only a link that broke during the repair itself deserves another go.
        if (!hasCode(error, 'link-lost')) break;
      }
    }
    this.#log.isCutShort = true;
    return 'unknown';
  }

  async #rollBack(): Promise<WriteOutcome> {
    const { tracker } = this;
    const { before, plan, sent, refusals } = this.#log;
    const { discWatch } = this.#verifier;
    const operation: Operation = {
      report: (_, fraction) => this.operation.report('Putting the old values back', fraction),
    };
    await discWatch.settle(operation);
    await discardEdits(tracker.channel);
    if (discWatch.missCount > 0 && before.discs) {
      // Should the new constellation take effect after all, the old one is queued behind it.
      await transmit(tracker, constellationCommands(before.discs));
    }
    discWatch.missCount = 0;

    const taken = plan.steps.filter(({ command }) => sent.has(command) && !refusals.has(command));
    const wasReset = [...sent].some(({ name }) => name === 'W');
    const named = (wasReset ? fieldsOf(before) : fieldsSetBy(taken)).filter(({ id }) => id !== LOCK.id);
    const isUnlocked = this.#steps('unlock').length > 0;
    const pausesMs = [undefined, ...tracker.timing.retryPausesMs];
    // The lock goes back last, or it would block the rest.
    const unlocked = { wanted: isUnlocked ? LOCK.set(before, undefined) : before, named, start: before };
    let { held } = await this.#verifier.converge(unlocked, { pausesMs, isRollback: true }, operation);
    const lockMode = LOCK.get(before) ?? LOCK.get(plan.wanted);
    if (isUnlocked && lockMode) {
      await transmit(tracker, [commandFor(LOCK, lockMode)]);
      const locked = { wanted: LOCK.set(held, lockMode), named: [LOCK], start: before };
      ({ held } = await this.#verifier.converge(locked, { pausesMs, spotChecksDiscs: true }, operation));
    }
    this.#log.after = held;

    const { strays, discs } = shortfallOf(held, { wanted: before, named: [], start: before });
    const hasLostOldDiscs = !before.discs && (discWatch.hasApplied || wasReset || this.#verifier.mayHaveRestarted);
    if (hasLostOldDiscs && !held.discs) return 'unknown';
    const hasUnreadChange = fieldsSetBy(taken).some((field) => field.id !== LOCK.id && field.get(before) === undefined);
    return strays.length > 0 || discs === 'different' || hasLostOldDiscs || hasUnreadChange ? 'partial' : 'restored';
  }

  #finish(): WriteLog {
    const log = this.#log;
    const { after, completed, saveProof, warnings } = log;
    if (completed.has('save') && saveProof === 'none' && !log.problem) warnings.push(LOCK_UNREAD_WARNING);
    const { discWatch, hasSeenReset, mayHaveReset } = this.#verifier;
    if (hasSeenReset) warnings.push(RESET_BY_NOISE_WARNING);
    else if (mayHaveReset && saveProof === 'none') warnings.push(POSSIBLE_RESET_WARNING);
    const wasUnlocked = this.#steps('unlock').some(({ command }) => log.sent.has(command));
    const isLockAsBefore =
      !log.isCutShort && diffSettings(after, withFields(after, log.before, [LOCK])).settings.length === 0;
    if (wasUnlocked && this.#steps('lock').length > 0 && !completed.has('lock') && !isLockAsBefore)
      warnings.push('The tracker may have been left unlocked.');
    return { ...log, after: this.tracker.settings, hasAppliedDiscs: discWatch.hasApplied, mayHaveReset };
  }
}

function fieldsSetBy(steps: readonly Step[]): Field[] {
  const fields = steps.flatMap(({ subject }) => (typeof subject === 'object' ? [subject] : []));
  return [...new Map(fields.map((field) => [field.id, field])).values()];
}
