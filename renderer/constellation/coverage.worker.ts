import { toProblem } from '#shared/common/errors';
import { computeCoverage, type CoverageRequest } from '#shared/constellation/coverage';

addEventListener('message', ({ data }: MessageEvent<CoverageRequest>) => {
  try {
    const value = computeCoverage(data);
    postMessage({ ok: true, value }, { transfer: [value.discCounts.buffer, value.dilutions.buffer] });
  } catch (error) {
    postMessage({ ok: false, problem: toProblem(error) });
  }
});
