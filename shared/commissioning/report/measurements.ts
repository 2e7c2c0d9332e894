import { markup, type Content } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { HEALTHY, type CheckResult } from '../../diagnostics/findings';
import type { StillnessMeasurement } from '../../diagnostics/hold-still';
import { compareWithSpecification, nominalRateHz } from '../../diagnostics/pose-statistics';
import type { Results } from '../results';
import { judgeWalk } from '../walk/judge';
import { mark, note, section, table, timeOf } from './parts';

const NOT_MEASURED = note('Not measured on this tracker with this constellation.');

export function measurementSection(check: CheckResult, { walk, holdStill, selfTest }: Results): Content {
  const measured = holdStill.flatMap(({ time, result }) =>
    result.stations.flatMap(({ station, wiring, summary }) => (summary ? [{ station, wiring, summary, time }] : [])),
  );
  return section(
    'Measurements',
    markup`<h3>Tracking, against guide p106</h3>`,
    tracking(check),
    markup`<h3>Holding still, against guide p32</h3>`,
    measured.length > 0 ? stillness(measured) : NOT_MEASURED,
    markup`<h3>Walk test</h3>`,
    walk ? judgeWalk(walk.result).reasons.map(note) : NOT_MEASURED,
    Object.entries(selfTest.reports).map(
      ([level, text]) => markup`<h3>The tracker's own test, level ${level}</h3><pre>${text}</pre>`,
    ),
    selfTest.check?.findings.map(({ message }) => note(`When that test was run: ${message}`)),
  );
}

function tracking({ time, stations, updateRateHz }: CheckResult): Content {
  const figure = (value: number | undefined, unit = ''): string =>
    value === undefined ? 'Not reported' : `${fixed(value, unit ? 0 : 1)}${unit}`;
  const rows = stations.map((reading) => [
    reading.station,
    reading.state === 'T'
      ? mark('good', 'Tracking')
      : mark('error', reading.state === 'L' ? 'Lost' : reading.state === 'X' ? 'No device' : 'Not reported'),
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
    `100 %, or from ${HEALTHY.wirelessIntegrityPercent} % by radio`,
    `From ${HEALTHY.measurementPercent} %`,
  ];
  return [
    table(['Station', 'State', 'Ranges', 'Rejects', 'TQ', 'CI', 'MQ'], [...rows, usual]),
    note(
      'Ranges and rejects are the ultrasonic measurements used and thrown away in a cycle. TQ is tracking quality, CI communication integrity and MQ measurement quality.',
    ),
    note(
      `Watched at ${timeOf(time)}. Update rate: ${figure(updateRateHz, ' Hz')}. ` +
        `Guide p32 gives ${nominalRateHz('wired')} Hz wired and at least ${nominalRateHz('wireless')} Hz wireless.`,
    ),
  ];
}

function stillness(measurements: readonly StillnessMeasurement[]): Content {
  const tables = measurements.map(({ station, wiring, summary, time }) => {
    const rows = compareWithSpecification(summary, wiring).map(({ label, value, limit, unit, passes }) => [
      label,
      `${fixed(value, unit === 'mm' ? 2 : 3)} ${unit}`,
      `${limit} ${unit}`,
      passes ? mark('good', 'Within') : mark('error', 'Outside'),
    ]);
    const results = table([`Station ${station}, ${wiring}`, 'Found', 'Maker', 'Result'], rows);
    const basis = note(`${summary.count} samples in ${fixed(summary.durationS, 0)} s, at ${timeOf(time)}.`);
    return markup`<div class="whole">${results}${basis}</div>`;
  });
  return [
    markup`<div class="pair">${tables}</div>`,
    note(
      'Jitter is held against the resolution and drift against the static accuracy. This shows steadiness, not absolute accuracy.',
    ),
  ];
}
