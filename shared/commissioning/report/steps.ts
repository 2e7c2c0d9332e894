import { markup, type Content } from '../../common/markup';
import type { StepStatus } from '../checklist';
import { gradeMark, mark, section, table } from './parts';

export function stepSection(steps: readonly StepStatus[]): Content {
  return section('Commissioning steps', table(['Step', 'Result', 'What was found'], steps.map(stepRow), 'steps'));
}

/** Skipping a step that has failed does not hide the failure. */
function stepRow({ title, state, grade, detail, reason, reasons }: StepStatus): Content[] {
  const skipped = grade === 'fail' ? mark('error', 'Failed, then skipped') : mark('warning', 'Skipped');
  const unsaidCount = reasons.filter((each) => !detail.includes(each)).length;
  return [
    title,
    state === 'skipped' ? skipped : gradeMark(grade),
    [
      reason !== undefined && markup`<b>Reason: ${reason}</b><br>`,
      detail,
      unsaidCount > 0 && ` (And ${unsaidCount} more.)`,
    ],
  ];
}
