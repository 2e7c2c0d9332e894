import { NEW_RECORD } from '#shared/commissioning/site-record';
import { basisOf, markOf } from '#shared/commissioning/stamps';
import { STEPS } from '#shared/commissioning/steps/index';
import { HoldStill } from '#shared/commissioning/hold-still/hold-still';
import { Walk } from '#shared/commissioning/walk/walk';
import { factorySettings } from '#shared/config/fields';
import { numberDiscs } from '#shared/protocol/disc';
import { SITES } from '#shared/simulator/sites';
import { layoutFrom } from '#shared/site/layout';
import { NEW_SITE } from '#shared/site/site';

export const TIME = '2026-03-04T05:06:07.000Z';

const AT_REST = { mean: [0, 0, 0], rms: [0, 0, 0], peak: [0, 0, 0], drift: [0, 0, 0] };

export function stillStation(station) {
  const [unmeasured] = new HoldStill([{ station, wiring: 'wired' }]).result().stations;
  const summary = { count: 1800, durationS: 10, positionM: AT_REST, anglesDeg: AT_REST };
  return { ...unmeasured, outcome: 'measured', summary };
}

function soundWalk(discs) {
  const unwalked = new Walk({ station: 1, discs, rangeM: 2.5 }).result();
  const figures = { tq: 97, mq: 96, ranges: 12, rejects: 0 };
  return { ...unwalked, ...figures, durationS: 60, walkedShare: 0.95, unenteredIds: [], unreachableIds: [] };
}

/** Evidence as the engine would stamp it on this tracker. */
export function evidenceOf(tracker, step, observation) {
  const settings = structuredClone(tracker.settings);
  const basis = basisOf(STEPS[step].evidence.dependsOn, settings);
  return { id: step, time: TIME, tracker: markOf({ ...tracker, settings }), basis, kind: step, ...observation };
}

/** A site on which every step passes. `before` changes the tracker before its evidence is taken. */
export function commissioned(before) {
  const settings = { ...factorySettings([1]), discs: structuredClone(numberDiscs(SITES.ceiling.discs)) };
  settings.system.lockMode = 1;
  settings.stations[1].enabled = true;
  const tracker = {
    identity: { key: 'unit', model: 'IS900VET', firmware: '4.2900', isSimulator: false },
    folderId: 'laptop',
    formerKeys: [],
    settings,
    address: 'COM3',
    isUnsaved: false,
    stations: [{ station: 1, state: 'T' }],
    radios: { mode: 'normal', ports: [{ port: 1, band: 900, channel: 2, linkIds: [7], status: 'ok' }] },
    lastBackupTime: TIME,
  };
  before?.(tracker);
  const discs = settings.discs.map(({ id, position }) => ({ id, position: [...position], isRight: true }));
  const evidence = [
    evidenceOf(tracker, 'wiring', { discs }),
    evidenceOf(tracker, 'self-test', { reports: { 1: 'All well' }, check: { time: TIME, findings: [], stations: [] } }),
    evidenceOf(tracker, 'hold-still', { result: { durationS: 10, stations: [stillStation(1)] } }),
    evidenceOf(tracker, 'walk', { result: soundWalk(SITES.ceiling.discs) }),
    evidenceOf(tracker, 'save', { proof: 'restart', survivedRestart: true }),
  ];
  const site = { ...NEW_SITE, ...layoutFrom(SITES.ceiling.discs) };
  return { site, record: { ...NEW_RECORD, skipped: {}, evidence }, tracker, time: TIME };
}
