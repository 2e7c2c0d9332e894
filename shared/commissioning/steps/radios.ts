import { countOf } from '../../common/text';
import { checkRadioPlan } from '../../wireless/plan';
import { fail, incomplete, pass } from '../verdict';
import { verdictOn, type Step } from './step';

export const radios: Step = {
  title: 'Set up the radios',
  judge({ tracker, record }) {
    const { mode = 'normal', ports } = tracker.radios;
    if (ports?.length === 0) return pass('The tracker has no wireless receivers.');
    const tuned = ports?.filter(({ channel }) => channel !== undefined) ?? [];
    if (tuned.length === 0 && record.isAllWired) return pass("Every station is wired, on the technician's word.");
    if (!ports) return incomplete('The radios cannot be read without a command profile. If all is wired, say so.');
    if (tuned.length === 0) return incomplete('No receiver has a channel.');
    const down = tuned.find(({ status }) => status !== 'ok' && status !== 'unknown');
    if (down) return fail(`Port ${down.port}: ${down.status}.`);
    if (tuned.some(({ status }) => status === 'unknown'))
      return incomplete('The command profile cannot read whether the devices are linked.');
    const findings = checkRadioPlan({ mode, ports }, tracker.identity.firmware);
    return verdictOn(findings, `${countOf(tuned.length, 'receiver')} linked.`);
  },
};
