import type { StepStatus } from '#shared/commissioning/checklist';
import { askForm } from '../kit/ask-form';
import { updateRecord, useSite } from '../site/site-store';

export async function skip(steps: readonly StepStatus[]): Promise<void> {
  const answers = await askForm<{ reason: string }>({
    title: `Skip ${steps.map(({ title }) => `"${title}"`).join(', ')}`,
    help: 'The report lists it as skipped, with your reason.',
    action: 'Skip',
    questions: { reason: { label: 'Reason', value: '' } },
  });
  if (!answers) return;
  const added = Object.fromEntries(steps.map(({ id }) => [id, answers.reason.trim()]));
  updateRecord({ skipped: { ...useSite.getState().record.skipped, ...added } });
}

export function unskip(steps: readonly StepStatus[]): void {
  const entries = Object.entries(useSite.getState().record.skipped);
  updateRecord({ skipped: Object.fromEntries(entries.filter(([id]) => !steps.some((step) => step.id === id))) });
}
