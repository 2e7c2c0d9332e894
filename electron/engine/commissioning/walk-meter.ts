import { MAX_WALK_S } from '#shared/commissioning/limits';
import { incomplete } from '#shared/commissioning/verdict';
import type { StationFrame } from '#shared/commissioning/walk/frame';
import { judgeWalk } from '#shared/commissioning/walk/judge';
import { Walk } from '#shared/commissioning/walk/walk';
import { badInput } from '#shared/common/errors';
import type { Settings } from '#shared/config/settings';
import { rangeOf, type Site } from '#shared/site/site';
import type { EngineContext } from '../engine-context';
import { inSlices } from '../runtime/in-slices';
import { requireStationsOn } from './stations-on';
import { nowS, type Meter } from './stream-measurement';

export interface WalkRequest {
  station: number;
  site: Site;
  seconds?: number;
}

export function walkMeter(
  { publish, connection }: EngineContext,
  { station, site, seconds = MAX_WALK_S }: WalkRequest,
  settings: Settings | undefined,
): Meter {
  const isTracker = connection.status.source === 'tracker';
  if (isTracker) requireStationsOn([station], settings);
  // The poses come from the tracker's constellation, whatever is in the drawing.
  const discs = isTracker ? settings?.discs : (settings?.discs ?? site.discs);
  if (!discs) throw badInput("The tracker's constellation cannot be read, so there is nothing to hold a walk against.");
  if (discs.length === 0) throw badInput('There are no discs to walk under.', 'Send the constellation first.');

  const frameIn = (held: Settings | undefined): StationFrame => {
    const { alignment, tipOffsetM } = held?.stations[station] ?? {};
    return { alignment, tipOffsetM };
  };
  const frame = frameIn(settings);
  const walk = new Walk({ station, discs, rangeM: rangeOf(site), room: site.room, floorZ: site.floorZ, ...frame });

  return {
    limitS: seconds,
    addRecord: (timeS, record) => walk.addRecord(timeS, record),
    addPoll({ stations }) {
      const polled = stations[station - 1];
      if (polled) walk.addPoll(polled.ranges, polled.rejects);
    },
    noteCut: () => walk.noteGap(),
    objectTo(held) {
      const isSame = JSON.stringify(frameIn(held)) === JSON.stringify(frame);
      return isSame ? undefined : "Before it ended, the station's alignment or tip offset was changed.";
    },
    isDone: () => false,
    publishProgress() {
      const isLinkDown = connection.status.link !== 'connected';
      publish('walkProgress', { station, isLinkDown, progress: walk.progress() });
    },
    async conclude() {
      const result = await inSlices(walk.summarise(nowS()));
      return {
        observation: { kind: 'walk', result },
        announce(abandoned) {
          publish('walkEnded', { result, abandoned, verdict: abandoned ? incomplete(abandoned) : judgeWalk(result) });
        },
      };
    },
  };
}
