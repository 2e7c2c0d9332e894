import { markup, type Content } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { enabledStations } from '../../config/settings';
import { HEALTHY, type StationReading } from '../../diagnostics/findings';
import {
  compareWithSpecification,
  describeAmount,
  nominalRateHz,
  type Comparison,
} from '../../diagnostics/pose-statistics';
import type { ReportFacts } from '../acceptance';
import { judgeStationStillness } from '../hold-still/judge';
import type { StationStillness } from '../hold-still/result';
import { stationFacts, withStationNames } from '../station-notes';
import { bullets, gradeMark, mark, noFigures, note, section, table, timeOf, together } from './parts';

export function measurementSections(facts: ReportFacts): Content {
  return [
    together(section('Steadiness at rest', stillness(facts))),
    together(section('Tracking quality', tracking(facts))),
  ];
}

function tracking({ check: { time, stations, updateRateHz }, record }: ReportFacts): Content {
  if (stations.length === 0) return markup`<p class="absent"><b>Not measured.</b> No station is on.</p>`;
  const figure = (value: number | undefined, unit = ''): string =>
    value === undefined ? 'Not measured' : `${fixed(value, unit ? 0 : 1)}${unit}`;
  const rows = stations.map((reading) => [
    stationFacts(record, reading.station).cellLabel,
    stateMark(reading),
    figure(reading.ranges),
    figure(reading.rejects),
    figure(reading.trackingPercent, ' %'),
    figure(reading.integrityPercent, ' %'),
    figure(reading.measurementPercent, ' %'),
  ]);
  const usual = [
    'Usual',
    'Tracking',
    '10 to 14',
    `Up to ${HEALTHY.rejects}`,
    `From ${HEALTHY.trackingPercent} %`,
    `100 %; by radio, from ${HEALTHY.wirelessIntegrityPercent} %`,
    `From ${HEALTHY.measurementPercent} %`,
  ].map((text) => markup`<span class="note">${text}</span>`);
  const rate = updateRateHz === undefined ? 'was not measured' : `was ${fixed(updateRateHz, 0)} Hz`;
  return [
    table(['Station', 'State', 'Ranges', 'Rejects', 'TQ', 'CI', 'MQ'], [...rows, usual]),
    note(
      `Watched at ${timeOf(time)}. The update rate ${rate}; ` +
        `p32 of the maker's guide gives ${nominalRateHz('wired')} Hz wired and at least ${nominalRateHz('wireless')} Hz wireless. ` +
        'Ranges and rejects are the ultrasonic measurements used and thrown away in a cycle. TQ is tracking quality, ' +
        'CI communication integrity and MQ measurement quality. The usual values are those of guide p106.',
    ),
  ];
}

function stateMark({ state }: StationReading): Content {
  if (state === undefined) return mark('error', 'Not reported');
  return state === 'T' ? mark('good', 'Tracking') : mark('error', state === 'L' ? 'Lost' : 'No device');
}

function stillness({ results, steps, tracker, record }: ReportFacts): Content {
  const entries = results.holdStill.flatMap(({ result }) => result.stations);
  const latest = new Map(entries.map((found) => [found.station, found]));
  if (latest.size === 0) return noFigures(steps, 'hold-still');

  const measured = [...latest.values()].sort((a, b) => a.station - b.station);
  const labels =
    measured
      .map(comparisonsOf)
      .find(({ length }) => length > 0)
      ?.map(({ label }) => label) ?? [];
  const rows = measured.map((found) => {
    const comparisons = comparisonsOf(found);
    const figures = comparisons.length > 0 ? comparisons.map(comparisonCell) : labels.map(() => 'Not measured');
    return [
      `${stationFacts(record, found.station).cellLabel}, ${found.wiring}`,
      ...figures,
      gradeMark(judgeStationStillness(found).grade),
    ];
  });
  const faults = measured.map(judgeStationStillness).flatMap(({ grade, reasons }) => (grade === 'pass' ? [] : reasons));
  const unmeasured = enabledStations(tracker.settings).filter((station) => !latest.has(station));
  const remarks = [...new Set(faults), ...unmeasured.map((station) => `Station ${station} was not measured.`)];
  const occasions = results.holdStill.map(({ time, result }) => `for ${result.durationS} s at ${timeOf(time)}`);
  return [
    table(['Station', ...labels, 'Result'], rows, 'stillness'),
    bullets(remarks.map((remark) => withStationNames(remark, record))),
    note(
      `Measured ${occasions.join(', and ')}. Jitter is held against the resolution, and drift against the static ` +
        "accuracy, on p32 of the maker's IS-900 User Guide, revision 4.2. " +
        'This shows steadiness. Absolute accuracy was not measured.',
    ),
  ];
}

/** Figures from a measurement that was cut short describe little, and are left out. */
function comparisonsOf(found: StationStillness): Comparison[] {
  const { summary, wiring, outcome } = found;
  const isWhole = outcome === 'measured' && judgeStationStillness(found).grade !== 'incomplete';
  return summary && isWhole ? compareWithSpecification(summary, wiring) : [];
}

function comparisonCell({ value, limit, unit, passes }: Comparison): Content {
  const amount = describeAmount(value, unit);
  return markup`${passes ? amount : mark('error', amount)} <small>limit ${limit}${unit === 'mm' && ' '}${unit}</small>`;
}
