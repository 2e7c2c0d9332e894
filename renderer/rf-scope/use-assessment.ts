import { useMemo } from 'react';
import { toProblem } from '#shared/common/errors';
import { parseChannels, planChannels, type ChannelPlan } from '#shared/spectrum/plan';
import { scoreChannels, type ChannelScore } from '#shared/spectrum/scores';
import { usePolled } from '../client/samples';
import { useScope } from './scope-store';

const REFRESH_MS = 500;
const NO_PLAN: ChannelPlan = { channels: [], warnings: [] };

export interface Assessment {
  scores: ChannelScore[];
  plan: ChannelPlan;
  avoidedError?: string;
}

/** The scores and the plan for the band on show, at a pace that can be read. */
export function useAssessment(): Assessment {
  const { seen, band, receivers, avoided } = useScope();
  usePolled(
    () =>
      Object.values(useScope.getState().seen)
        .map(({ sweepCount }) => sweepCount)
        .join(),
    REFRESH_MS,
  );
  const { sweepCount } = seen[band];
  return useMemo(() => {
    const scores = sweepCount > 0 ? scoreChannels(seen[band]) : [];
    try {
      const others = parseChannels(avoided, band);
      return { scores, plan: scores.length > 0 && receivers >= 1 ? planChannels(scores, receivers, others) : NO_PLAN };
    } catch (error) {
      return { scores, plan: NO_PLAN, avoidedError: toProblem(error).message };
    }
  }, [seen, band, sweepCount, receivers, avoided]);
}
