import { toProblem } from '#shared/common/errors';
import { guideLayout } from '#shared/generator/candidates';
import { assess, propose } from '#shared/generator/proposal';
import type { ProposalRequest } from './use-proposal';

addEventListener('message', ({ data: { brief, followsGuide } }: MessageEvent<ProposalRequest>) => {
  try {
    postMessage({ ok: true, value: followsGuide ? assess(brief, guideLayout(brief)) : propose(brief) });
  } catch (error) {
    postMessage({ ok: false, problem: toProblem(error) });
  }
});
