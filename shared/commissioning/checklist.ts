import { countOf } from '../common/text';
import type { Facts } from './facts';
import { JUDGES, type Verdict } from './judges';
import { STEP_IDS, type StepId } from '../site/progress';

export interface StepStatus {
  id: StepId;
  title: string;
  state: Verdict['state'] | 'skipped';
  detail: string;
  /** Why it was skipped. */
  reason?: string;
}

const TITLES: Record<StepId, string> = {
  connect: 'Connect',
  firmware: 'Check the firmware',
  backup: 'Back up',
  constellation: 'Load the constellation',
  wiring: 'Confirm the wiring',
  radios: 'Set up the radios',
  stations: 'Set up the stations',
  'self-test': 'Run the self-test',
  'hold-still': 'Hold still',
  walk: 'Walk the room',
  save: 'Save in the tracker',
  restart: 'Restart and confirm',
  lock: 'Lock',
};

/** A step that gets done is done, even if it was skipped before. */
export function checklist(facts: Facts): StepStatus[] {
  return STEP_IDS.map((id) => {
    const step = { id, title: TITLES[id], ...JUDGES[id](facts) };
    const reason = facts.record.commissioning?.skipped[id];
    return reason === undefined || step.state === 'done' ? step : { ...step, state: 'skipped', reason };
  });
}

export function isSettled({ state }: StepStatus): boolean {
  return state === 'done' || state === 'skipped';
}

/** "11 of 13 steps done, 1 skipped". */
export function describeChecklist(steps: readonly StepStatus[]): string {
  const count = (wanted: StepStatus['state']): number => steps.filter(({ state }) => state === wanted).length;
  const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : '';
  return `${count('done')} of ${countOf(steps.length, 'step')} done${skipped}`;
}
