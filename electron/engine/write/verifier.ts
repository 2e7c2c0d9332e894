import { isField, sameValue, type Setting } from '#shared/config/fields';
import { constellationCommands } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import { command, type Sendable } from '#shared/protocol/commands';
import type { ProfiledTracker } from '../radio/profiled-tracker';
import type { Operation } from '../runtime/operation-control';
import type { Channel } from '../tracker/channel';
import { ConstellationLost, OUTPUT_FIELDS } from '../tracker/read-settings';
import type { Tracker } from '../tracker/tracker';
import { DiscWatch } from './disc-watch';
import { includesField, isGuarded, shortfallOf, type Goal, type Shortfall } from './goal';
import { describeBatch, transmit } from './transmit';

/** A reading, and how it compares with the goal. */
export interface Verdict {
  held: Settings;
  discs: Shortfall['discs'];
  /** Fields that are wrong. */
  failed: Setting[];
  kept: Setting[];
  sideEffects: Setting[];
}

export interface ConvergeOptions {
  /** One for each repair that may be tried. */
  pausesMs: readonly (number | undefined)[];
  /** The discs were not touched since they were last read whole. */
  spotChecksDiscs?: boolean;
  /** Every change is put back, whatever caused it. */
  isRollback?: boolean;
  /** Runs after each reading, before anything is made of it, and throws to stop. */
  vet?: () => void;
}

/** A unit that has ignored two MCe will ignore a third. */
const MAX_UNAPPLIED = 2;

/** Brings a tracker to a goal and proves it, by reading back and sending again what is not as wanted. */
export class Verifier {
  readonly discWatch: DiscWatch;
  /** The discs vanished in the middle of a reading, which is what a factory reset by noise looks like. */
  hasSeenReset = false;
  #cleanAt: { channel: Channel; faultCount: number };
  readonly #atStart: { channel: Channel; possibleResetCount: number; timeoutCount: number };

  private readonly tracker: Tracker;

  constructor(private readonly unit: ProfiledTracker) {
    const { tracker } = unit;
    this.tracker = tracker;
    this.discWatch = new DiscWatch(tracker);
    const { channel } = tracker;
    const { faultCount, possibleResetCount, timeoutCount } = channel;
    this.#cleanAt = { channel, faultCount };
    this.#atStart = { channel, possibleResetCount, timeoutCount };
  }

  get mayHaveRestarted(): boolean {
    const { channel, timeoutCount } = this.#atStart;
    return this.tracker.channel !== channel || channel.timeoutCount > timeoutCount;
  }

  get mayHaveReset(): boolean {
    const { channel, possibleResetCount } = this.#atStart;
    const onLaterLink = this.tracker.channel === channel ? 0 : this.tracker.channel.possibleResetCount;
    return this.hasSeenReset || channel.possibleResetCount > possibleResetCount || onLaterLink > 0;
  }

  /** Whether the link has shown a fault since the last verdict. */
  get hasNewFaults(): boolean {
    const { channel } = this.tracker;
    return channel !== this.#cleanAt.channel || channel.faultCount !== this.#cleanAt.faultCount;
  }

  async converge(goal: Goal, options: ConvergeOptions, operation: Operation): Promise<Verdict> {
    const { channel } = this.tracker;
    let held = await this.#readBack(goal, options, operation);
    const readings = [held];
    let shortfall = shortfallOf(held, goal);
    const { kept: keptAtFirst } = shortfall;
    // Without a sign of a fault, a change that the script did not name is the firmware's own doing.
    let suspectsFault = options.isRollback ?? false;
    const damageIn = ({ unmet, kept, strays, discs }: Shortfall): Setting[] => {
      const hasStuckSince = keptAtFirst.some((field) => !includesField(kept, field));
      suspectsFault ||= this.hasNewFaults || unmet.length > 0 || discs === 'different' || hasStuckSince;
      return strays.filter((field) => this.#isDamage(field, held, suspectsFault));
    };

    for (const pauseMs of options.pausesMs) {
      const damaged = damageIn(shortfall);
      // A value that was not kept gets one more try, in case its line was lost.
      const retried = [...shortfall.unmet, ...(readings.length === 1 ? shortfall.kept : [])];
      const resendsDiscs = shortfall.discs === 'different' && this.discWatch.missCount < MAX_UNAPPLIED;
      const repairs = repairCommands(this.unit, goal, damaged, retried, resendsDiscs);
      if (repairs.length === 0) break;
      await this.send(repairs, goal.wanted, pauseMs, operation);
      held = await this.#readBack(goal, options, operation);
      readings.push(held);
      shortfall = shortfallOf(held, goal);
    }

    // What came back each time that it was undone and the script's lines were sent again is caused by those lines.
    const recurs = (field: Setting): boolean =>
      readings.length > 2 &&
      field.get(held) !== undefined &&
      readings.every((reading) => sameValue(field, field.get(reading), field.get(held)));
    const damaged = damageIn(shortfall).filter((field) => !recurs(field));
    this.#cleanAt = { channel, faultCount: channel.faultCount };
    return {
      held,
      discs: shortfall.discs,
      failed: [...shortfall.unmet, ...damaged],
      kept: shortfall.kept,
      sideEffects: shortfall.strays.filter((field) => !includesField(damaged, field)),
    };
  }

  async send(
    commands: readonly Sendable[],
    wanted: Settings,
    pauseMs: number | undefined,
    operation: Operation,
  ): Promise<void> {
    const onBatch = (batch: readonly Sendable[], fraction: number): void => {
      this.notice(batch, wanted);
      operation.report(describeBatch(batch, 'Sending what differs'), fraction);
    };
    await transmit(this.tracker, commands, { signal: operation.signal, pauseMs, onBatch });
  }

  /** Sees each batch that goes out, to know what may take a while to show. */
  notice(batch: readonly Sendable[], wanted: Settings): void {
    this.discWatch.notice(batch, wanted.discs);
    this.unit.notice(batch);
  }

  #isDamage(field: Setting, held: Settings, suspectsFault: boolean): boolean {
    if (field.get(held) === undefined) return true;
    if (isField(field) && isGuarded(field))
      return this.mayHaveReset && sameValue(field, field.get(held), field.spec.factory);
    // Single letters set these, so damage to them need leave no trace.
    return suspectsFault || includesField(OUTPUT_FIELDS, field);
  }

  async #readBack({ wanted }: Goal, options: ConvergeOptions, operation: Operation): Promise<Settings> {
    await this.unit.settle(operation);
    await this.discWatch.settle(operation);
    const quiet: Operation = {
      signal: operation.signal,
      report: () => {
        operation.report('Reading back');
      },
    };
    // Discs that were sent again have not been read whole since.
    const spotChecksDiscs = options.spotChecksDiscs && !this.hasNewFaults && !this.mayHaveReset;
    const read = (): Promise<Settings> =>
      this.unit.read({ expected: wanted, isReadBack: true, spotChecksDiscs }, quiet, options.vet);
    return read().catch((error: unknown) => {
      if (!(error instanceof ConstellationLost)) throw error;
      this.hasSeenReset = true;
      return read();
    });
  }
}

/** After damage is undone the named fields go again, so that a side effect of theirs is not undone for good. */
function repairCommands(
  unit: ProfiledTracker,
  { wanted, named }: Goal,
  damaged: readonly Setting[],
  retried: readonly Setting[],
  resendsDiscs: boolean,
): Sendable[] {
  const mayCauseDamage = damaged.length > 0 ? named.filter((field) => !includesField(retried, field)) : [];
  const resent = [...mayCauseDamage.filter((field) => field.spec.read ?? !isField(field)), ...retried];
  const undone = damaged.filter(({ id }) => id !== 'system.lockMode');
  const constellation = resendsDiscs && wanted.discs ? [command('MCx'), ...constellationCommands(wanted.discs)] : [];
  return [...unit.commandsToSet(wanted, undone), ...constellation, ...unit.commandsToSet(wanted, resent)];
}
