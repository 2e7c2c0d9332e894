import { useEffect, useState } from 'react';
import type { Outcome } from '#shared/api/contract';
import type { Brief } from '#shared/generator/brief';
import type { Proposal } from '#shared/generator/proposal';

export interface ProposalRequest {
  brief: Brief;
  /** The guide's example, in place of the fewest strips that cover. */
  followsGuide: boolean;
}

export interface Answer {
  request: ProposalRequest;
  outcome: Outcome<Proposal>;
}

const TYPING_PAUSE_MS = 120;

/** Worked out off the interface thread. The last answer stands until the next comes, so it names its request. */
export function useProposal(request: ProposalRequest | undefined): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (!request) return undefined;
    let worker: Worker | undefined;
    const timer = setTimeout(() => {
      worker = new Worker(new URL('./proposal.worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }: MessageEvent<Outcome<Proposal>>): void => setAnswer({ request, outcome: data });
      worker.postMessage(request);
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [request]);
  return answer;
}
