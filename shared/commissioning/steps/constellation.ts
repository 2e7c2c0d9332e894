import { countOf } from '../../common/text';
import { diffDiscs, summarizeDifferences } from '../../config/diff';
import { checkConstellation } from '../../constellation/checks';
import { surveyFindings } from '../../site/survey-marks';
import { fail, incomplete } from '../verdict';
import { verdictOn, type Step } from './step';

export const constellation: Step = {
  title: 'Load the constellation',
  judge({ tracker, site }) {
    const { discs } = tracker.settings;
    if (!discs) return fail('The constellation could not be read.');
    if (discs.length === 0) return incomplete('The tracker holds no discs.');
    const changes = site.discs.length > 0 ? diffDiscs(discs, site.discs) : [];
    const differences = summarizeDifferences({ settings: [], discs: changes });
    if (changes.length > 0) return fail(`The site has not been sent: ${differences}.`);
    const findings = [...checkConstellation(discs, { model: tracker.identity.model }), ...surveyFindings(site.discs)];
    return verdictOn(findings, `${countOf(discs.length, 'disc')} in the tracker, checked.`);
  },
};
