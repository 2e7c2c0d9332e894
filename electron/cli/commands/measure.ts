import type { Measured } from '#shared/api/commissioning';
import { judgeStationStillness } from '#shared/commissioning/hold-still/judge';
import { statementsIn, withStationNames, type StationStatements } from '#shared/commissioning/station-notes';
import { isPassed, type Verdict } from '#shared/commissioning/verdict';
import { describeProgress } from '#shared/commissioning/walk/describe';
import { NEW_SITE } from '#shared/site/site';
import { Exit, note, printResult, type ExitCode, type GlobalOptions } from '../output';
import { keepingEvidence, openSiteOption } from '../site-on-disk';
import { progressPrinter, untilAborted } from '../terminal';
import { withTracker, type Connected } from '../with-tracker';

export interface WalkOptions extends GlobalOptions {
  station: number;
  seconds?: number;
  site?: string;
}

export interface HoldStillOptions extends GlobalOptions {
  station?: number[];
  wireless?: number[];
  seconds?: number;
  site?: string;
}

export async function walk(options: WalkOptions): Promise<ExitCode> {
  const { station, seconds } = options;
  const site = await openSiteOption(options);
  const stated = statementsIn(site?.content.record);
  return withTracker(options, (connected) => {
    const { api, signal } = connected;
    const ended = new Promise<Measured<'walk'>>((resolve) => api.on('walkEnded', resolve));
    showWalkProgress(connected);
    return keepingEvidence(api, site, async () => {
      await api.call('walk.start', { station, seconds, site: site?.content.site ?? NEW_SITE });
      note(withStationNames(`Carry station ${station} slowly through the whole room. Ctrl+C ends the walk.`, stated));
      void untilAborted(signal).then(() => api.call('walk.finish'));
      const { verdict, result, abandoned } = await ended;
      // The map is for the site file. A loss shows only in TQ, so without that none was counted.
      const losses = result.tq === null ? null : result.losses.length;
      return conclude(options, verdict, stated, {
        ...result,
        map: undefined,
        losses,
        lostAt: result.losses,
        abandoned,
      });
    });
  });
}

function showWalkProgress({ api }: Connected): void {
  const print = progressPrinter();
  api.on('walkProgress', ({ isLinkDown, progress }) => {
    print({ step: isLinkDown ? 'The link is down. The walk goes on when it is back' : describeProgress(progress) });
  });
  api.on('walkEnded', () => print(null));
}

export async function holdStill(options: HoldStillOptions): Promise<ExitCode> {
  const { station: stations, wireless: wirelessStations, seconds } = options;
  const site = await openSiteOption(options);
  const stated = statementsIn(site?.content.record);
  return withTracker(options, (connected) => {
    const { api, signal } = connected;
    const ended = new Promise<Measured<'hold-still'>>((resolve) => api.on('holdStillEnded', resolve));
    showHoldStillProgress(connected);
    return keepingEvidence(api, site, async () => {
      await api.call('holdStill.start', { stations, wirelessStations, seconds, stated });
      void untilAborted(signal).then(() => api.call('holdStill.finish'));
      const { verdict, result, abandoned } = await ended;
      const judged = result.stations.map((found) => {
        const { grade, reasons } = abandoned ? verdict : judgeStationStillness(found);
        return { ...found, verdict: grade, reasons };
      });
      return conclude(options, verdict, stated, { ...result, stations: judged, abandoned });
    });
  });
}

function showHoldStillProgress({ api }: Connected): void {
  const print = progressPrinter();
  api.on('holdStillProgress', ({ fraction, progress }) => {
    const waiting = progress.filter(({ state }) => state === 'waiting').map(({ station }) => station);
    print(
      waiting.length > 0
        ? { step: `Waiting for station ${waiting.join(', ')} to rest` }
        : { step: 'Measuring', fraction },
    );
  });
  api.on('holdStillEnded', () => print(null));
}

function conclude(options: GlobalOptions, verdict: Verdict, stated: StationStatements, figures: object): ExitCode {
  const { grade } = verdict;
  const reasons = verdict.reasons.map((reason) => withStationNames(reason, stated));
  printResult(options, { verdict: grade, reasons, ...figures }, () => [`Verdict: ${grade}`, ...reasons]);
  return isPassed(verdict) ? Exit.done : Exit.notAsWanted;
}
