import { ENTERED_RADIOS } from '#shared/commissioning/steps/entered-radios';
import { badInput, SextantError } from '#shared/common/errors';
import { checkRadioPlan, type RadioPlan } from '#shared/wireless/plan';
import { checkTracker } from '../diagnostics/check';
import type { EngineContext } from '../engine-context';

/** The user's word for the radio settings, and the link integrity heard with it, as one piece of evidence. */
export async function attestEnteredRadios(context: EngineContext, plan: RadioPlan): Promise<void> {
  if (plan.ports.every(({ channel }) => channel === undefined))
    throw badInput('No receiver has a channel, so there is nothing to record.');
  const fault = checkRadioPlan(plan).find(({ severity }) => severity === 'error');
  if (fault) throw badInput(fault.message, fault.remedy);

  const { connection, notary } = context;
  const tie = await connection.use((tracker) => notary.tie(tracker, ENTERED_RADIOS));
  const check = await checkTracker(context);
  const whyBroken = tie.whyBroken();
  if (whyBroken) throw new SextantError('tracker-changed', `Nothing was recorded. ${whyBroken}`, 'Record it again.');
  const stations = check.stations.map(({ station, state, integrityPercent }) => ({ station, state, integrityPercent }));
  tie.attest({ kind: 'entered-radios', plan, stations });
}
