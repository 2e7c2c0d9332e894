import type { NumberedDisc } from '../protocol/disc';
import { COMMANDS } from '../protocol/command-table';
import { command, formatCommand, hazardOf, isQuery, type Command } from '../protocol/commands';
import { diffDiscs } from './diff';
import { assignmentOf, boresightAction, editDiscs, isSessionEdit } from './effects';
import { sameValue, systemField, type Field } from './fields';
import type { Statement } from './script';
import type { Settings } from './settings';

/** The order in which a script's commands are sent. Those that can cut the link or lock the unit come last. */
export const PHASES = ['unlock', 'reset', 'settings', 'network', 'serial', 'save', 'restart', 'lock'] as const;
export type Phase = (typeof PHASES)[number];

export interface Step extends Statement {
  /** `unchanged`: the tracker already has it. `skipped`: it only asks, or has no effect. */
  phase: Phase | 'unchanged' | 'skipped';
  /** What reading back can confirm. A step with nothing here is unverifiable. */
  subject?: Field | 'constellation';
}

export interface Plan {
  steps: Step[];
  /** The tracker as it should be afterwards. */
  wanted: Settings;
}

const WITHOUT_EFFECT: readonly string[] = ['^S', 'x', 'v'];
const NOT_A_LINE = 0;

/** Works out which of a script's commands a tracker that holds `held` needs, and when. */
export function planScript(statements: readonly Statement[], held: Settings): Plan {
  const planner = new Planner(held);
  for (const statement of statements) planner.add(statement);
  return { steps: planner.steps, wanted: planner.wanted };
}

export function stepsIn({ steps }: Plan, ...phases: readonly Phase[]): Step[] {
  return phases.flatMap((phase) => steps.filter((step) => step.phase === phase));
}

/** True for a step that is sent although no query can show its effect. */
export function isUnverifiable({ phase, subject, line }: Step): boolean {
  const isSent = phase === 'settings' || phase === 'network' || phase === 'serial';
  return isSent && line !== NOT_A_LINE && subject !== 'constellation' && !subject?.spec.read;
}

/** "MZ (Zero the clock)". */
export function describeStep({ command: sent }: Statement): string {
  const title = sent.name === 'unlisted' ? 'unknown command' : COMMANDS[sent.name].title;
  return `${formatCommand(sent)} (${title})`;
}

/** The tracker as it should be once `phase` is done and the later ones are not. */
export function wantedAfter(plan: Plan, phase: Phase, start: Settings): Settings {
  return stepsIn(plan, ...PHASES.slice(PHASES.indexOf(phase) + 1)).reduce(
    (settings, { subject }) => (typeof subject === 'object' ? subject.set(settings, subject.get(start)) : settings),
    plan.wanted,
  );
}

class Planner {
  readonly steps: Step[] = [];
  #session: { line: number; command: Command }[] = [];
  #hasWritten = false;

  constructor(public wanted: Settings) {}

  add({ line, command: sent }: Statement): void {
    if (isQuery(sent) || WITHOUT_EFFECT.includes(sent.name)) {
      this.steps.push({ line, command: sent, phase: 'skipped' });
      return;
    }
    if (sent.name === 'unlisted') this.steps.push({ line, command: sent, phase: 'settings' });
    else if (isSessionEdit(sent)) this.#session.push({ line, command: sent });
    else if (sent.name === 'MCe' || sent.name === 'MCx') this.#closeSession({ line, command: sent });
    else this.steps.push({ line, command: sent, ...this.#place(sent) });
    this.#hasWritten = true;
  }

  #place(sent: Command): Pick<Step, 'phase' | 'subject'> {
    const hazard = hazardOf(sent);
    if (hazard === 'save') return { phase: 'save' };
    if (hazard === 'reset') return { phase: this.#hasWritten ? 'restart' : 'reset' };
    const phase = sent.name === 'o' ? 'serial' : hazard === 'link' ? 'network' : 'settings';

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
    if (hazard === 'lock') return { phase: Number(value) < Number(previous) ? 'unlock' : 'lock', subject: field };
    return doesMore ? { phase } : { phase, subject: field };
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
    const isNeeded = diffDiscs(before, discs).length > 0 || session.some(({ command: edit }) => isSensorEdit(edit));
    if (isNeeded) {
      this.wanted = { ...this.wanted, discs };
      // Another program may have left edits of its own waiting for an MCe.
      this.steps.push({ line: NOT_A_LINE, command: command('MCx'), phase: 'settings' });
    }
    for (const statement of session) {
      const subject = isSensorEdit(statement.command) ? undefined : 'constellation';
      this.steps.push({ ...statement, phase: isNeeded ? 'settings' : 'unchanged', subject });
    }
  }
}
