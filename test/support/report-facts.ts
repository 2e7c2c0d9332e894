import { reportFactsOf } from '#shared/commissioning/acceptance';
import { NO_INCIDENTS } from '#shared/commissioning/hold-still/result';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { basisOf, markOf } from '#shared/commissioning/stamps';
import { WorkingArea } from '#shared/constellation/working-area';
import { range } from '#shared/common/numbers';
import { factorySettings } from '#shared/config/fields';
import { numberDiscs } from '#shared/protocol/disc';
import { layoutFrom } from '#shared/site/layout';
import { NEW_SITE } from '#shared/site/site';

const TIME = '2026-03-04T05:06:07.000Z';
const SELF_TEST = 'Hardware test\r\nUltrasonic board: OK\r\nStation 1: OK\r\nStation 2: OK\r\n';
const spread = (rms, drift) => ({ mean: [0, 0, 0], rms: [rms, rms, rms], peak: [0, 0, 0], drift: [drift, 0, 0] });

function stillness(station) {
  const summary = { count: 1800, durationS: 10, positionM: spread(0.0002, 0.0003), anglesDeg: spread(0.021, 0.04) };
  return { station, wiring: 'wired', outcome: 'measured', summary, ...NO_INCIDENTS };
}

function wholeWalk(discs, rangeM) {
  const { cellM, centres } = new WorkingArea({ discs, rangeM, floorZ: 0 });
  const [position] = centres;
  return {
    station: 1,
    durationS: 140,
    walkedShare: 1,
    targetShare: 0.8,
    tq: 96,
    mq: 97,
    ranges: 12,
    rejects: 0,
    worst: { tq: { value: 95, position }, mq: null, ranges: null, rejects: null },
    losses: [],
    gaps: 0,
    gapS: 0,
    beamCount: discs.length,
    unenteredIds: [],
    unreachableIds: [],
    suspects: [],
    map: { cellM, cells: centres.map(([x, y]) => ({ x, y, isWalked: true, tq: 96, mq: 97 })) },
  };
}

/** A made-up commissioning of a simulator's site in which all went well, judged after `change` has spoilt it. */
export function judgedFacts({ discs, rangeM, stationCount, model }, change = () => undefined) {
  const stations = range(1, stationCount);
  const settings = { ...factorySettings(stations), discs: structuredClone(numberDiscs(discs)) };
  settings.system.lockMode = 1;
  for (const station of stations) settings.stations[station].enabled = true;
  const quality = { ranges: 12, rejects: 0, trackingPercent: 97, integrityPercent: 100, measurementPercent: 98 };
  const readings = stations.map((station) => ({ station, state: 'T', ...quality }));
  const tracker = {
    identity: { key: 'unit', model, firmware: '4.2900', isSimulator: false },
    folderId: 'laptop',
    formerKeys: [],
    settings,
    address: 'COM3',
    isUnsaved: false,
    stations: readings,
    radios: { mode: 'normal', ports: [{ port: 1, band: 900, channel: 2, linkIds: [7], status: 'ok' }] },
    lastBackupTime: TIME,
  };
  const check = { time: TIME, findings: [], stations: readings, updateRateHz: 180 };
  const entries = {
    wiring: { discs: discs.map(({ id, position }) => ({ id, position, isRight: true })) },
    'self-test': { reports: { 1: SELF_TEST }, check },
    'hold-still': { result: { durationS: 10, stations: stations.map(stillness) } },
    walk: { result: wholeWalk(discs, rangeM) },
    save: { proof: 'restart', survivedRestart: true },
  };
  const site = {
    ...NEW_SITE,
    ...layoutFrom(discs),
    name: 'Visualisation laboratory',
    floorZ: 0,
    hasBoosters: rangeM > 3,
  };
  const names = ['Processor', ...stations.map((station) => `Station ${station}`)];
  const record = {
    ...structuredClone(NEW_RECORD),
    customer: 'Example Research',
    place: 'Building 4, room 012',
    technician: 'Night shift',
    devices: names.map((name, index) => ({ name, serialNumber: `00${4711 + index}-A` })),
  };

  change({ site, record, tracker, check, entries });
  const stamp = { time: TIME, tracker: markOf(tracker), basis: basisOf(['constellation'], settings) };
  record.evidence = Object.entries(entries).map(([kind, entry]) => ({ id: kind, kind, ...stamp, ...entry }));
  return reportFactsOf({ site, record, tracker, time: TIME }, check);
}

/** A loss, a weak patch, a part not walked, a suspect disc, a jittery station and a complaint from the tracker. */
export function spoil({ entries }) {
  const walk = entries.walk.result;
  const { cells } = walk.map;
  const leftCount = Math.round(cells.length / 4);
  for (const cell of cells.slice(-leftCount)) Object.assign(cell, { isWalked: false, tq: null, mq: null });
  for (const cell of cells.slice(2, 6)) cell.tq = 55;
  walk.walkedShare = 1 - leftCount / cells.length;
  walk.mq = null;
  walk.losses.push({ timeS: 31, durationS: 2.5, position: [cells[3].x, cells[3].y, -1.4], isInArea: true });
  walk.suspects.push({ id: 5005, kind: 'misplaced', offsetMm: 30 });
  entries['hold-still'].result.stations[1].summary.positionM = spread(0.002, 0);
  entries['self-test'].reports[1] += 'Link down for station 2\r\n';
}

/** More of everything than a first page holds. */
export function crowd({ site, record, check }) {
  site.name = 'WAREHOUSE MOTION MEASUREMENT ROOM '.repeat(4).slice(0, 120);
  record.customer = record.place = record.technician = 'Very long words in a name, '.repeat(5).slice(0, 120);
  record.devices = range(1, 40).map((number) => ({ name: `Strip ${number}`, serialNumber: `SN-${number}-END` }));
  const finding = (number) => ({
    severity: 'warning',
    code: 'any',
    message: `Finding ${number}: ${'some words '.repeat(14)}`,
  });
  check.findings = range(1, 30).map(finding);
}
