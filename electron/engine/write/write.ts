import type { WriteOutcome } from '#shared/api/scripts';
import { hasCode, SextantError, toProblem } from '#shared/common/errors';
import { NO_DIFFERENCES } from '#shared/config/diff';
import { sameValue, systemField, type Setting } from '#shared/config/fields';
import { fieldsSetBy, NOT_A_LINE, planScript, stepsIn, wantedAfter, type Phase, type Step } from '#shared/config/plan';
import type { Statement } from '#shared/config/script';
import type { Settings } from '#shared/config/settings';
import { formatCommand, type Sendable } from '#shared/protocol/commands';
import { describeCommandError } from '#shared/protocol/error-codes';
import type { ProfiledTracker } from '../radio/profiled-tracker';
import type { Operation } from '../runtime/operation-control';
import { withFields } from '../tracker/read-fields';
import { ConstellationLost } from '../tracker/read-settings';
import type { Tracker } from '../tracker/tracker';
import { includesField, isGuarded, shortfallOf, type Goal } from './goal';
import { describeWorsening, readHealth, type Health } from './health';
import { mismatchError, mismatchesOf, possibleRestartError, unreadDiscsError } from './mismatch';
import { followToSerialLine, otherTrackerError, reconnectToSame, restart } from './relink';
import { rollBack } from './roll-back';
import { saveSettings } from './save';
import { describeBatch, transmit } from './transmit';
import { Verifier, type Verdict } from './verifier';
import { WARNINGS } from './warnings';
import { blindFields, startLog, type WriteLog } from './write-log';

const LOCK = systemField('lockMode');

/** Sends a script to a tracker that has just been read and backed up. It never throws: every failure is in the log. */
export function write(
  unit: ProfiledTracker,
  statements: readonly Statement[],
  operation: Operation,
): Promise<WriteLog> {
  return new Write(unit, statements, operation).run();
}

class Write {
  private readonly tracker: Tracker;
  readonly #log: WriteLog;
  readonly #verifier: Verifier;
  /** For what must be finished once it is begun. */
  readonly #uncancellable: Operation;
  readonly #model: string;
  /** What the plan starts from, which a reset changes. */
  #start: Settings;
  #isVerified = false;
  #areDiscsUnread = false;
  /** The tracker may have restarted, and has not been read since. */
  #isInDoubt = false;

  constructor(
    private readonly unit: ProfiledTracker,
    private readonly statements: readonly Statement[],
    private readonly operation: Operation,
  ) {
    this.tracker = unit.tracker;
    this.#start = unit.settings;
    this.#model = unit.tracker.identity.model;
    this.#verifier = new Verifier(unit);
    this.#uncancellable = { report: (step, fraction) => operation.report(step, fraction) };
    this.#log = startLog(planScript(statements, this.#start), unit);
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
      this.#verifier.notice(batch, plan.wanted);
      this.operation.report(describeBatch(batch, 'Sending'), fraction);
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

  #readAnew(operation: Operation): Promise<Settings> {
    return this.unit.read({ expected: this.tracker.settings }, operation, () => this.#checkModel());
  }

  async #changeSerialLine(): Promise<void> {
    const { tracker } = this;
    const step = this.#steps('serial').at(-1);
    const wanted = this.#log.plan.wanted.system.serial;
    if (!step || !wanted) return;
    if (!tracker.serial) return this.#send([step], this.operation);

    this.#log.sent.add(step.command);
    await followToSerialLine(tracker, step.command, wanted, this.operation);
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
      this.#isInDoubt = false;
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
      this.#log.warnings.push(WARNINGS.restartLeftOut);
      return;
    }
    this.#isInDoubt = true;
    const wentDown = await this.#restartWith(steps, this.#uncancellable);
    await this.#expectAsVerified(this.#uncancellable);
    if (!wentDown) {
      // A script's own ^Y is a command like any other. One that was asked for as proof has failed.
      if (steps.some(({ line }) => line === NOT_A_LINE))
        throw new SextantError('not-written', WARNINGS.restartNotSeen, 'Switch it off and on, and compare.');
      this.#log.warnings.push(WARNINGS.restartNotSeen);
      return;
    }
    this.#log.completed.add('restart');
    if (!this.#log.completed.has('save')) return;
    if (blindFields(this.#log).length > 0) this.#log.warnings.push(WARNINGS.restartBlind);
    else this.#log.saveProof = 'restart';
  }

  /** Compares without repairing: after a save, a difference shows that the save did not hold. */
  async #expectAsVerified(operation: Operation): Promise<void> {
    const verified = this.#log.after;
    this.#isInDoubt = true;
    const held = await this.#readAnew(operation);
    this.#isInDoubt = false;
    const { strays, discs } = shortfallOf(held, { wanted: verified, named: [], start: verified });
    // A new address takes effect at the restart (guide p72).
    const isNowAsSent = (field: Setting): boolean =>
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
    else if (this.#isInDoubt) {
      log.outcome = 'unknown';
      log.isCutShort = true;
      log.saveProof = 'none';
    }
  }

  /** Cannot be cancelled, since it is what a cancellation ends with. */
  async #putBack(): Promise<WriteOutcome> {
    this.#log.kept = [];
    this.#log.sideEffects = [];
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        this.#checkModel();
        if (!this.tracker.channel.isOpen) await this.#reconnect();
        return await rollBack(this.unit, this.#verifier, this.#log, this.operation);
      } catch (error) {
        if (hasCode(error, 'tracker-changed')) this.#log.warnings.push(error.message);
        // Only a link that broke during the repair itself deserves another go.
        if (!hasCode(error, 'link-lost')) break;
      }
    }
    this.#log.isCutShort = true;
    return 'unknown';
  }

  #reconnect(): Promise<void> {
    const { before, plan } = this.#log;
    return reconnectToSame(this.tracker, [before, this.#start, plan.wanted], this.#uncancellable);
  }

  #finish(): WriteLog {
    const { discWatch, hasSeenReset, mayHaveReset } = this.#verifier;
    return {
      ...this.#log,
      after: this.unit.settings,
      ports: this.unit.radios.ports ?? [],
      hasAppliedDiscs: discWatch.hasApplied,
      hasSeenReset,
      mayHaveReset,
    };
  }
}
