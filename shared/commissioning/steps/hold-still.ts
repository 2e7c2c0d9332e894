import { enabledStations, type Settings } from '../../config/settings';
import { ofKind, type Evidence } from '../evidence';
import { judgeHoldStill } from '../hold-still/judge';
import type { StationStillness } from '../hold-still/result';
import { incomplete, worstOf } from '../verdict';
import type { Step } from './step';

export const holdStill = {
  title: 'Hold still',
  evidence: {
    kinds: ['hold-still', 'release-1-hold-still'],
    dependsOn: ['constellation', 'filters'],
    shelfLifeDays: 30,
    standing(evidence, { tracker }) {
      const entries = new Set(lastOfEachStation(evidence, tracker.settings).map(({ entry }) => entry));
      return entries.size > 0 ? evidence.filter((entry) => entries.has(entry)) : evidence.slice(-1);
    },
  },
  judge({ tracker: { settings } }, evidence) {
    if (evidence.every(({ kind }) => kind === 'release-1-hold-still'))
      return incomplete('An earlier Sextant did not look for jumps or losses. Measure again.');
    const stations = lastOfEachStation(evidence, settings).map(({ found }) => found);
    const missing = enabledStations(settings).filter((station) => !stations.some((each) => each.station === station));
    const toMeasure = missing.length > 0 && incomplete(`Still to measure: station ${missing.join(', ')}.`);
    return worstOf(judgeHoldStill({ stations }), toMeasure);
  },
} satisfies Step;

function lastOfEachStation(
  evidence: readonly Evidence[],
  settings: Settings,
): { found: StationStillness; entry: Evidence }[] {
  const all = ofKind(evidence, 'hold-still').flatMap((entry) =>
    entry.result.stations.map((found) => ({ found, entry })),
  );
  return enabledStations(settings).flatMap((station) => all.filter(({ found }) => found.station === station).slice(-1));
}
