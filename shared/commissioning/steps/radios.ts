import { countOf } from '../../common/text';
import { enabledStations } from '../../config/settings';
import { checkRadioPlan } from '../../wireless/plan';
import { stationFacts, type StationStatements } from '../station-notes';
import { fail, incomplete, pass } from '../verdict';
import { judgeEnteredRadios } from './entered-radios';
import { verdictOn, type Step } from './step';

const UNREADABLE =
  'The radios cannot be read without a command profile. Learn one, record what was set, or say that all is wired.';
const LINKS_UNREADABLE = 'The command profile cannot read whether the devices are linked. Record what was set.';

export const radios: Step = {
  title: 'Set up the radios',
  judge(facts) {
    const { tracker, record } = facts;
    const { mode = 'normal', ports } = tracker.radios;
    if (ports?.length === 0) return pass('The tracker has no wireless receivers.');
    const tuned = ports?.filter(({ channel }) => channel !== undefined) ?? [];
    if (tuned.length === 0 && isSaidToBeWired(record, enabledStations(tracker.settings)))
      return pass("Every station is wired, on the technician's word.");
    if (!ports) return judgeEnteredRadios(facts) ?? incomplete(UNREADABLE);
    if (tuned.length === 0) return incomplete('No receiver has a channel.');
    const down = tuned.find(({ status }) => status !== 'ok' && status !== 'unknown');
    if (down) return fail(`Port ${down.port}: ${down.status}.`);
    if (tuned.some(({ status }) => status === 'unknown'))
      return judgeEnteredRadios(facts) ?? incomplete(LINKS_UNREADABLE);
    const findings = checkRadioPlan({ mode, ports }, tracker.identity.firmware);
    return verdictOn(findings, `${countOf(tuned.length, 'receiver')} linked.`);
  },
};

function isSaidToBeWired(record: StationStatements, stations: readonly number[]): boolean {
  if (stations.length === 0) return record.isAllWired ?? false;
  return stations
    .map((station) => stationFacts(record, station))
    .every(({ wiring, wiringSource }) => wiring === 'wired' && wiringSource === 'stated');
}
