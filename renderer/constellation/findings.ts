import { hasErrors, type Finding } from '#shared/common/finding';
import { checkConstellation } from '#shared/constellation/checks';
import { stripsOf } from '#shared/site/layout';
import type { Site } from '#shared/site/site';
import { surveyFindings } from '#shared/site/survey-marks';

/** A drawing that is still blank has no faults. */
export function findingsIn(site: Site, model?: string): Finding[] {
  if (site.discs.length === 0) return [];
  return [...checkConstellation(site.discs, { strips: stripsOf(site), model }), ...surveyFindings(site.discs)];
}

export function obstacleToSending(site: Site, findings: readonly Finding[]): string | false {
  if (site.discs.length === 0) return 'There are no discs to send.';
  return hasErrors(findings) && 'Correct the errors under Checks first.';
}
