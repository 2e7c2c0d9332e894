import { hasErrors, type Finding } from '#shared/common/finding';
import { findSimulatedChannels } from '#shared/wireless/channel-source';
import { checkRadioPlan, withSourcesOf, type RadioPlan } from '#shared/wireless/plan';
import { refusalOf, withProposal, type SiteRadios } from '#shared/wireless/proposal';
import type { RadioState } from '#shared/wireless/radio-state';
import { withStatedBands } from '#shared/wireless/unread-values';
import { readRadios, type useRadios } from '../client/radios';
import { useIsConnected, useTracker } from '../client/tracker-store';
import { useScreen } from '../kit/actions';
import { updateRecord, useSite } from '../site/site-store';
import { requestWrite } from '../write/write-store';
import { dropProposal, useProposal } from './proposal';

type Radios = ReturnType<typeof useRadios>;

interface ShownPlan {
  plan: RadioPlan;
  /** The plan holds a proposal, and is not in the site. */
  isProposed: boolean;
  /** Why the proposal was not taken in. */
  refusal?: string;
}

interface RadioPlanning extends ShownPlan {
  findings: Finding[];
  /** Why it cannot be applied. */
  obstacle: string | false;
  apply: () => Promise<void>;
}

const BAND_ASSUMED: Finding = {
  severity: 'info',
  code: 'band-assumed',
  message: "The profile cannot read the receivers' band.",
  remedy: 'Make sure that the Radio column agrees with their labels.',
};

export const keepPlan = (radioPlan: RadioPlan | undefined): void => updateRecord({ radioPlan });

/** Changes the plan on show: the proposal while any of its channels is left, and otherwise the site's. */
export function setPlan(plan: RadioPlan | undefined): void {
  const { proposal } = useProposal.getState();
  if (proposal && plan?.ports.some(({ source }) => source === proposal.source)) {
    useProposal.setState({ edited: plan });
    return;
  }
  const kept = useSite.getState().record.radioPlan;
  // Simulated channels that were sent to the simulator are still simulated when they are read back from it.
  const isSimulator = useTracker.getState().tracker?.isSimulator;
  keepPlan(plan && kept && isSimulator ? withSourcesOf(kept, plan) : plan);
}

export function planFrom({ mode = 'normal', ports = [] }: RadioState): RadioPlan {
  return { mode, ports: ports.map(({ port, band, channel, linkIds }) => ({ port, band, channel, linkIds })) };
}

/** The plan is the site's, or else what the tracker has. */
export function useSiteRadios({ state }: Radios): SiteRadios {
  const kept = useSite(({ record }) => record.radioPlan);
  const isRealTracker = useTracker(({ tracker }) => tracker?.isSimulator === false);
  const inTracker = planFrom({ ...state, ports: withStatedBands(state.ports ?? [], kept?.ports ?? []) });
  return { plan: kept ?? inTracker, held: state.ports && inTracker.ports, isRealTracker };
}

function useShownPlan(radios: Radios, site: SiteRadios): ShownPlan {
  const { proposal, edited } = useProposal();
  const isOnWireless = useScreen((screen) => screen === 'wireless');
  // The channels go to the receivers that the tracker has, so they wait until those are known.
  const isWaiting = useIsConnected() && !radios.isRead;
  if (!proposal || !isOnWireless || isWaiting) return { plan: site.plan, isProposed: false };
  const refusal = refusalOf(proposal, site);
  if (refusal) return { plan: site.plan, isProposed: false, refusal };
  return { plan: edited ?? withProposal(proposal, site), isProposed: true };
}

export function useRadioPlan(radios: Radios): RadioPlanning {
  const firmware = useTracker(({ tracker }) => tracker?.firmware);
  const site = useSiteRadios(radios);
  const shown = useShownPlan(radios, site);
  const { plan, isProposed } = shown;
  const simulated = site.isRealTracker ? findSimulatedChannels(plan.ports) : undefined;
  const isBandAssumed = radios.state.ports?.some((port) => port.isBandAssumed);
  const findings = [
    ...(simulated ? [simulated] : []),
    ...checkRadioPlan(plan, firmware),
    ...(isBandAssumed ? [BAND_ASSUMED] : []),
  ];
  const fault = hasErrors(findings)
    ? 'Correct the errors first.'
    : plan.ports.length === 0 && 'The plan has no receivers.';

  async function apply(): Promise<void> {
    // A profile that has learned only the ports leaves the tracker in the mode that it is in.
    const mode = plan.mode === 'normal' && !radios.profile?.commands.normalMode ? undefined : plan.mode;
    const report = await requestWrite({ title: 'Radio settings', change: { mode, ports: plan.ports } });
    if (isProposed && report) keepPlan(plan);
    // What the user typed into a proposal stays on show after a cancelled review, to be corrected.
    else if (isProposed && !useProposal.getState().edited) dropProposal();
    await readRadios();
  }
  return { ...shown, findings, obstacle: radios.obstacleTo('setPort') ?? fault, apply };
}
