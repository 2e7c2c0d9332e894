import type { Checklist } from '#shared/api/commissioning';
import type { StepStatus } from '#shared/commissioning/checklist';

export interface StepProps {
  checklist: Checklist & { refresh: () => void };
  status: { steps: StepStatus[]; isSettled: boolean };
}
