import type { NumberedDisc } from '../protocol/disc';
import { COMMANDS } from '../protocol/command-table';
import { command, formatCommand, hazardOf, isQuery, type Command, type Sendable } from '../protocol/commands';
import { diffDiscs } from './diff';
import { assignmentOf, boresightAction, editDiscs, isSessionEdit } from './effects';
import { sameValue, systemField, type Setting } from './fields';
import { asSettings, isProfileCommand, type ProfileCommand } from './profile-commands';
import { needsApply, radioFieldsOf } from './radio-fields';
import type { Statement } from './script';
import type { LockMode, Settings } from './settings';

/** The order in which a script's commands are sent. Those that can cut the link or lock the unit come last. */
export const PHASES = ['unlock', 'reset', 'settings', 'network', 'serial', 'save', 'restart', 'lock'] as const;
export type Phase = (typeof PHASES)[number];

export interface Step extends Statement {
  /** `unchanged`: the tracker already has it. `skipped`: it only asks, or has no effect. */
  phase: Phase | 'unchanged' | 'skipped';
  /** What reading back can confirm. A step with nothing here is unverifiable. */
  subject?: Setting | 'constellation';
  /** It goes through a profile that has not read the setting. */
  isBlind?: boolean;
}

export interface Plan {
  steps: Step[];
  /** The tracker as it should be afterwards. */
  wanted: Settings;
}

const WITHOUT_EFFECT: readonly string[] = ['^S', 'x', 'v'];
/** The line of a command that Sextant adds. */
export const NOT_A_LINE = 0;
const LOCK = systemField('lockMode');

/** Works out which of a script's commands a tracker that holds `held` needs, and when. */
export function planScript(statements: readonly Statement[], held: Settings): Plan {
  const planner = new Planner(held, lockPhases(statements, held.system.lockMode));
  for (const statement of statements) planner.add(statement);
  return { steps: planner.steps, wanted: planner.wanted };
}

export function stepsIn({ steps }: Plan, ...phases: readonly Phase[]): Step[] {
  return phases.flatMap((phase) => steps.filter((step) => step.phase === phase));
}

export function fieldsSetBy(steps: readonly Step[]): Setting[] {
  const fields = steps.flatMap(({ subject }) => (typeof subject === 'object' ? [subject] : []));
  return [...new Map(fields.map((field) => [field.id, field])).values()];
}

/** True for a step that is sent although no query can show its effect. */
export function isUnverifiable({ phase, subject, line, command: sent, isBlind = false }: Step): boolean {
  if (isProfileCommand(sent)) return isBlind;
  const isSent = phase === 'settings' || phase === 'network' || phase === 'serial';
  return isSent && line !== NOT_A_LINE && subject !== 'constellation' && !subject?.spec.read;
}

/** "MZ (Zero the clock)". */
export function describeStep({ command: sent }: Statement): string {
  if (isProfileCommand(sent)) return sent.text;
  const title = sent.name === 'unlisted' ? 'unknown command' : COMMANDS[sent.name].title;
  return `${formatCommand(sent)} (${title})`;
}

/** The tracker as it should be once `phase` is done and the later ones are not. */
export function wantedAfter(plan: Plan, phase: Phase, start: Settings): Settings {
  const wanted = stepsIn(plan, ...PHASES.slice(PHASES.indexOf(phase) + 1)).reduce((settings, { subject }) => {
    if (subject === 'constellation') return { ...settings, discs: start.discs };
    return subject ? subject.set(settings, subject.get(start)) : settings;
  }, plan.wanted);
  return phase === 'lock' ? wanted : LOCK.set(wanted, lockWhileWriting(plan, start));
}

/** Undefined where the lock cannot be read and the script does not set it first. */
export function lockWhileWriting(plan: Plan, start: Settings): LockMode | undefined {
  const [unlock] = stepsIn(plan, 'unlock');
  return unlock ? lockModeOf(unlock.command) : start.system.lockMode;
}

function lockModeOf(sent: Sendable): LockMode {
  return sent.name === 'unlisted' ? 0 : (LOCK.spec.fromCommand(sent, undefined) ?? 0);
}

/** Wherever they stand, the lowest lock of a script holds while it is written, and its last one afterwards. */
function lockPhases(statements: readonly Statement[], held: LockMode | undefined): Map<Sendable, Phase> {
  const locks = statements.map((statement) => statement.command).filter((sent) => hazardOf(sent) === 'lock');
  const [lowest] = [...locks].sort((a, b) => lockModeOf(a) - lockModeOf(b));
  const last = locks.at(-1);
  const phases = new Map<Sendable, Phase>();
  if (!lowest || !last) return phases;
  const unlocks = lockModeOf(lowest) < (held ?? Math.max(1, lockModeOf(last)));
  if (unlocks) phases.set(lowest, 'unlock');
  if (lockModeOf(last) !== (unlocks ? lockModeOf(lowest) : held)) phases.set(last, 'lock');
  return phases;
}

class Planner {
  readonly steps: Step[] = [];
  #session: { line: number; command: Command }[] = [];
  #hasWritten = false;
  readonly #held: Settings;
  /** The commands of one radio setting share their effect, and are sent all or none. */
  #neededEffect: ProfileCommand['effect'] | undefined;
  #needsApply = false;

  constructor(
    public wanted: Settings,
    private readonly lockPhases: ReadonlyMap<Sendable, Phase>,
  ) {
    this.#held = wanted;
  }

  add({ line, command: sent }: Statement): void {
    if (isQuery(sent) || WITHOUT_EFFECT.includes(sent.name)) {
      this.steps.push({ line, command: sent, phase: 'skipped' });
      return;
    }
    if (hazardOf(sent) === 'lock') {
      this.wanted = LOCK.set(this.wanted, lockModeOf(sent));
      this.steps.push({ line, command: sent, phase: this.lockPhases.get(sent) ?? 'unchanged', subject: LOCK });
      return;
    }
    if (isProfileCommand(sent)) this.steps.push({ line, command: sent, ...this.#placeByProfile(sent) });
    else if (sent.name === 'unlisted') this.steps.push({ line, command: sent, phase: 'settings' });
    else if (isSessionEdit(sent)) this.#session.push({ line, command: sent });
    else if (sent.name === 'MCe' || sent.name === 'MCx') this.#closeSession({ line, command: sent });
    else this.steps.push({ line, command: sent, ...this.#place(sent) });
    this.#hasWritten = true;
  }

  #place(sent: Command): Pick<Step, 'phase' | 'subject'> {
    const hazard = hazardOf(sent);
    if (hazard === 'save') return { phase: 'save' };
    if (hazard === 'reset') return { phase: this.#hasWritten ? 'restart' : 'reset' };
    const phase = phaseOfSetting(sent);

    const assignment = assignmentOf(sent, this.wanted);
    if (!assignment) {
      // MGP+ and MGP- move the phase to a value that only the tracker knows.
      if (sent.name === 'MGP') this.wanted = systemField('genlockPhasePercent').set(this.wanted, undefined);
      return { phase };
    }
    const { field, value } = assignment;
    const previous = field.get(this.wanted);
    const doesMore = sent.name === 'MLogClear' || boresightAction(sent, this.wanted) !== undefined;
    if (!doesMore && sameValue(field, previous, value)) return { phase: 'unchanged', subject: field };

    this.wanted = field.set(this.wanted, value);
    return doesMore ? { phase } : { phase, subject: field };
  }

  #placeByProfile({ effect }: ProfileCommand): Pick<Step, 'phase' | 'subject' | 'isBlind'> {
    const named = asSettings(effect === 'apply' ? {} : effect);
    const [subject] = radioFieldsOf(named);
    if (!subject && !this.#needsApply) return { phase: 'unchanged' };
    if (!subject) return { phase: 'settings', isBlind: this.steps.some(({ isBlind }) => isBlind) };
    const value = subject.get(named);
    const isNeeded = effect === this.#neededEffect || !sameValue(subject, subject.get(this.wanted), value);
    if (!isNeeded) return { phase: 'unchanged', subject };

    this.#neededEffect = effect;
    this.#needsApply ||= needsApply(subject);
    this.wanted = subject.set(this.wanted, value);
    return { phase: 'settings', subject, isBlind: subject.get(this.#held) === undefined };
  }

  /** A configuration session is sent whole or not at all. */
  #closeSession(closing: { line: number; command: Command }): void {
    const session = [...this.#session, closing];
    this.#session = [];
    if (closing.command.name === 'MCx') {
      this.steps.push(...session.map((statement): Step => ({ ...statement, phase: 'skipped' })));
      return;
    }
    const before = this.wanted.discs ?? [];
    const discs = session.reduce<readonly NumberedDisc[]>(
      (edited, { command: edit }) => editDiscs(edited, edit),
      before,
    );
    const isSensorEdit = ({ name }: Command): boolean => name === 'MCI' || name === 'MCi';
    const editsDiscs = session.slice(0, -1).some(({ command: edit }) => !isSensorEdit(edit));
    // A constellation that cannot be read is not known to be any, so it equals none.
    const changesDiscs = editsDiscs && (!this.wanted.discs || diffDiscs(before, discs).length > 0);
    const isNeeded = changesDiscs || session.some(({ command: edit }) => isSensorEdit(edit));
    if (changesDiscs) this.wanted = { ...this.wanted, discs };
    if (isNeeded) {
      // Another program may have left edits of its own waiting for an MCe.
      this.steps.push({ line: NOT_A_LINE, command: command('MCx'), phase: 'settings' });
    }
    for (const statement of session) {
      const subject = isSensorEdit(statement.command) ? undefined : 'constellation';
      this.steps.push({ ...statement, phase: isNeeded ? 'settings' : 'unchanged', subject });
    }
  }
}

function phaseOfSetting(sent: Command): Phase {
  if (sent.name === 'o') return 'serial';
  return hazardOf(sent) === 'link' ? 'network' : 'settings';
}
