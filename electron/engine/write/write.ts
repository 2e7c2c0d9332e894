import type { WriteOutcome } from '#shared/api/scripts';
import { hasCode, SextantError, toProblem, type Problem } from '#shared/common/errors';
import {
  differingFields,
  diffSettings,
  isSame,
  NO_DIFFERENCES,
  summarizeDifferences,
  type Differences,
} from '#shared/config/diff';
import { sameValue, systemField } from '#shared/config/fields';
import { planScript, stepsIn, wantedAfter, type Phase, type Plan, type Step } from '#shared/config/plan';
import type { Statement } from '#shared/config/script';
import type { Settings } from '#shared/config/settings';
import { command, formatCommand, type Sendable } from '#shared/protocol/commands';
import { describeCommandError } from '#shared/protocol/error-codes';
import { delay } from '../async';
import type { Operation } from '../operation';
import type { Tracker } from '../tracker/tracker';
import { converge, readablePart } from './converge';
import { transmit } from './transmit';

/** All that happened in a write, from which its report is made. */
export interface WriteLog {
  outcome: WriteOutcome;
  problem?: Problem;
  plan: Plan;
  before: Settings;
  /** The last reading that can be trusted. */
  after: Settings;
  mismatches: Differences;
  sent: ReadonlySet<Sendable>;
  /** Lines that the tracker answered with an error record, and what it meant. */
  refusals: ReadonlyMap<Sendable, string>;
  /** Phases that ended with an equal read-back. */
  completed: ReadonlySet<Phase>;
}

/** Sends a script to a tracker that has just been read and backed up. It never throws: every failure is in the log. */
export function write(tracker: Tracker, statements: readonly Statement[], operation: Operation): Promise<WriteLog> {
  return new Write(tracker, statements, operation).run();
}

class Write {
  readonly #before: Settings;
  readonly #sent = new Set<Sendable>();
  readonly #refusals = new Map<Sendable, string>();
  readonly #completed = new Set<Phase>();
  /** What the plan starts from, which a reset changes. */
  #start: Settings;
  #plan: Plan;
  #mismatches = NO_DIFFERENCES;

  constructor(
    private readonly tracker: Tracker,
    private readonly statements: readonly Statement[],
    private readonly operation: Operation,
  ) {
    this.#before = this.#start = tracker.settings;
    this.#plan = planScript(statements, this.#start);
  }

  async run(): Promise<WriteLog> {
    try {
      await this.#sendAndVerify('unlock');
      await this.#reset();
      await this.#sendAndVerify('settings');
      await this.#sendAndVerify('network');
      await this.#changeSerialLine();
      this.operation.signal?.throwIfAborted();
    } catch (error) {
      return this.#log(await this.#putBack(), toProblem(error));
    }
    // From here on the new values are verified, and undoing them would help nobody.
    try {
      await this.#save();
      await this.#restart();
      await this.#sendAndVerify('lock');
      return this.#log('verified');
    } catch (error) {
      return this.#log(
        hasCode(error, 'not-written') && !isSame(this.#mismatches) ? 'partial' : 'verified',
        toProblem(error),
      );
    }
  }

  async #sendAndVerify(phase: Phase): Promise<void> {
    const steps = stepsIn(this.#plan, phase);
    if (steps.length === 0) return;
    await this.#send(steps);
    const wanted = wantedAfter(this.#plan, phase, this.#start);
    this.#expect(wanted, await converge(this.tracker, wanted, this.operation, this.tracker.timing.retryPausesMs));
    this.#completed.add(phase);
  }

  async #send(steps: readonly Step[], signal = this.operation.signal): Promise<void> {
    const onBatch = (batch: readonly Sendable[], fraction: number): void => {
      for (const each of batch) this.#sent.add(each);
      this.operation.report(batch[0]?.name === '^K' ? 'Saving' : 'Sending', fraction);
    };
    const refused = await transmit(
      this.tracker,
      steps.map((step) => step.command),
      { signal, onBatch },
    );
    for (const [sent, code] of refused) if (sent.name !== 'MCx') this.#refusals.set(sent, describeCommandError(code));
    const [first] = this.#refusals;
    if (first)
      throw new SextantError(
        'not-written',
        `The tracker refused ${formatCommand(first[0])}: ${first[1]}.`,
        'It may be locked, or its firmware may lack this command.',
      );
  }

  #expect(wanted: Settings, held: Settings): void {
    const approximate = differingFields(held, wanted).filter(
      (field) => field.get(held) !== undefined && field.spec.mayDiffer?.(field.get(held), field.get(wanted)),
    );
    const strict = approximate.reduce(
      (settings, field) => field.set(settings, undefined),
      readablePart(wanted, held, this.#start),
    );
    this.#mismatches = diffSettings(held, strict);
    if (isSame(this.#mismatches)) return;
    throw new SextantError(
      'not-written',
      `The tracker did not read back as sent (still to do: ${summarizeDifferences(this.#mismatches)}).`,
      'Check the cable, and that the tracker is not locked and has room for this many discs.',
    );
  }

  async #reset(): Promise<void> {
    const steps = stepsIn(this.#plan, 'reset');
    if (steps.length === 0) return;
    const wentDown = await this.#restartWith(steps);
    this.#start = this.tracker.settings;
    this.#plan = planScript(this.statements, this.#start);
    const isFactoryReset = steps.some((step) => step.command.name === 'W');
    if (isFactoryReset) this.#expect({ system: {}, stations: {}, discs: [] }, this.#start);
    if (wentDown || isFactoryReset) this.#completed.add('reset');
  }

  async #restart(): Promise<void> {
    const steps = stepsIn(this.#plan, 'restart');
    if (steps.length === 0) return;
    const saved = this.tracker.settings;
    const wentDown = await this.#restartWith(steps);
    this.#expect(saved, this.tracker.settings);
    if (wentDown) this.#completed.add('restart');
  }

  /** Returns whether the tracker was seen to go down. One that answers at once may have ignored the command. */
  async #restartWith(steps: readonly Step[]): Promise<boolean> {
    const { tracker, operation } = this;
    for (const step of steps) {
      this.#sent.add(step.command);
      await tracker.channel.post(step.command);
    }
    operation.report('Waiting for the tracker to restart');
    const answersAtOnce = await tracker.channel.probe({ patienceMs: tracker.timing.probeMs }).catch(() => false);
    await tracker.redial(tracker.timing.restartMs, operation.signal);
    await tracker.currentSettings(operation);
    return !answersAtOnce;
  }

  /** On a serial link, an answer at the new settings is the read-back. */
  async #changeSerialLine(): Promise<void> {
    const { tracker } = this;
    const step = stepsIn(this.#plan, 'serial').at(-1);
    const wanted = this.#plan.wanted.system.serial;
    if (!step || !wanted) return;
    if (!tracker.serial) return this.#send([step]);

    const field = systemField('serial');
    this.operation.report(`Following the tracker to ${field.spec.describe(wanted)}`);
    this.#sent.add(step.command);
    await tracker.channel.post(step.command);
    await delay(tracker.timing.baudChangeMs);
    await tracker.redial(tracker.timing.recoveryMs, undefined, wanted);
    if (!sameValue(field, tracker.serial, wanted)) {
      throw new SextantError(
        'not-written',
        `The tracker did not answer at ${field.spec.describe(wanted)}, and was found again at ${field.spec.describe(tracker.serial)}.`,
      );
    }
    this.#completed.add('serial');
  }

  async #save(): Promise<void> {
    const step = stepsIn(this.#plan, 'save').at(-1);
    if (!step) return;
    const { tracker } = this;
    const verified = tracker.settings;
    const { timeoutCount } = tracker.channel;
    // Never cancelled: the tracker may be writing to its memory.
    await this.#send([step], new AbortController().signal);
    // A tracker that fell silent was either busy saving, or restarted and has lost what it was to save.
    if (tracker.channel.timeoutCount !== timeoutCount)
      this.#expect(verified, await tracker.currentSettings({ ...this.operation, signal: undefined }));
    this.#completed.add('save');
  }

  /** Cannot be cancelled, since it is what a cancellation ends with. */
  async #putBack(): Promise<WriteOutcome> {
    const { tracker } = this;
    const operation: Operation = {
      report: (_, fraction) => {
        this.operation.report('Putting the old values back', fraction);
      },
    };
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        if (!tracker.channel.isOpen) {
          this.operation.report('Waiting for the link to come back');
          await tracker.redial(tracker.timing.recoveryMs);
        }
        await transmit(tracker, [command('MCx')]);
        const held = await converge(tracker, this.#before, operation, [undefined, ...tracker.timing.retryPausesMs]);
        return isSame(diffSettings(held, this.#before)) ? 'restored' : 'partial';
      } catch (error) {
        // Only a link that broke during the repair itself deserves another go.
        if (!hasCode(error, 'link-lost')) break;
      }
    }
    return 'unknown';
  }

  #log(outcome: WriteOutcome, problem?: Problem): WriteLog {
    return {
      outcome,
      problem,
      plan: this.#plan,
      before: this.#before,
      after: this.tracker.settings,
      mismatches: this.#mismatches,
      sent: this.#sent,
      refusals: this.#refusals,
      completed: this.#completed,
    };
  }
}
