import { hasErrors, type Finding } from '#shared/common/finding';
import { checkRadioPlan, type RadioPlan } from '#shared/wireless/plan';
import type { RadioState } from '#shared/wireless/radio-state';
import { readRadios, type useRadios } from '../client/radios';
import { useTracker } from '../client/tracker-store';
import { updateRecord, useSite } from '../site/site-store';
import { requestWrite } from '../write/write-store';

interface RadioPlanning {
  plan: RadioPlan;
  findings: Finding[];
  /** Why it cannot be applied. */
  obstacle: string | false;
  apply: () => Promise<void>;
}

export const setPlan = (radioPlan: RadioPlan | undefined): void => updateRecord({ radioPlan });

export function planFrom({ mode = 'normal', ports = [] }: RadioState): RadioPlan {
  return { mode, ports: ports.map(({ port, band, channel, linkIds }) => ({ port, band, channel, linkIds })) };
}

/** The site's plan, or else what the tracker has. */
export function useRadioPlan({ state, profile, obstacleTo }: ReturnType<typeof useRadios>): RadioPlanning {
  const firmware = useTracker(({ tracker }) => tracker?.firmware);
  const plan = useSite(({ record }) => record.radioPlan) ?? planFrom(state);
  const findings = checkRadioPlan(plan, firmware);
  const fault = hasErrors(findings)
    ? 'Correct the errors first.'
    : plan.ports.length === 0 && 'The plan has no receivers.';

  async function apply(): Promise<void> {
    // A profile that has learned only the ports leaves the tracker in the mode that it is in.
    const mode = plan.mode === 'normal' && !profile?.commands.normalMode ? undefined : plan.mode;
    await requestWrite({ title: 'Radio settings', change: { mode, ports: plan.ports } });
    await readRadios();
  }
  return { plan, findings, obstacle: obstacleTo('setPort') ?? fault, apply };
}
