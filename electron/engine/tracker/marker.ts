import { stationCommand, type Command } from '#shared/protocol/commands';
import { COMMANDS } from '#shared/protocol/command-table';
import type { Reply } from '#shared/protocol/replies';

/** Falling, because every other exchange asks about stations in rising order. */
const STATION_PAIRS = [
  [2, 1],
  [3, 1],
  [3, 2],
  [4, 1],
  [4, 2],
  [4, 3],
] as const;

/** No flipped bit turns one of these into a reset. The later ones are for a unit that ignores the first. */
export const MARKER_QUERIES = ['O', 'O', 'Ms', 'Mp'] as const;

export interface Marker {
  queries: Command[];
  /** Give it every reply in turn. It is true for the fence that follows this marker's answers. */
  isEndedBy: (reply: Reply) => boolean;
}

export function isFenceReply({ kind }: Reply): boolean {
  return kind === 'maker-status';
}

/**
 * Replies carry no sequence number, so one is made: two queries for a pair of stations that the last few markers did
 * not use. When exactly that pair comes back, nothing older can be behind it.
 */
export function markerFor(query: (typeof MARKER_QUERIES)[number], count: number): Marker {
  const stations = STATION_PAIRS[count % STATION_PAIRS.length] ?? STATION_PAIRS[0];
  let heard: number[] = [];
  return {
    queries: stations.map((station) => stationCommand(query, station)),
    isEndedBy(reply) {
      if (reply.kind === COMMANDS[query].reply) heard.push(reply.station);
      if (!isFenceReply(reply)) return false;
      const isOurs = heard.join() === stations.join();
      heard = [];
      return isOurs;
    },
  };
}
