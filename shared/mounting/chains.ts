import { distance } from '../common/vector';
import { boostedPlaces } from '../constellation/layouts';
import type { StripFeet } from '../constellation/strips';
import type { Disc } from '../protocol/disc';
import { inChainOrder, stripsOf } from '../site/layout';
import type { Site } from '../site/site';

export interface MountedStrip {
  /** From 1, along the first chain and then the next. */
  number: number;
  feet: StripFeet;
  /** The cable enters at the first and leaves at the last. */
  discs: readonly [first: Disc, middle: Disc, last: Disc];
  /** Absent for the first of a chain. The length is the straight line between the end discs. */
  link?: { from: Disc; lengthM: number };
  hasBoosterBefore: boolean;
}

export interface Chain {
  port: number;
  strips: MountedStrip[];
}

/** The IDs give the wiring: the port times 1000, and then the place in the chain (guide p41). */
export function chainsIn(site: Site): Chain[] {
  const strips = stripsOf(site)
    .map(({ feet, discs }) => {
      const [first = discs[0], , last = discs[2]] = inChainOrder(discs);
      return { feet, discs: [first, discs[1], last] as const, port: Math.floor(first.id / 1000) };
    })
    .sort((a, b) => a.discs[0].id - b.discs[0].id);

  return [...new Set(strips.map(({ port }) => port))].map((port) => {
    const chain = strips.filter((strip) => strip.port === port);
    const firstNumber = strips.findIndex((strip) => strip.port === port) + 1;
    const boosted = boostedPlaces(chain.length, site.hasBoosters);
    const mounted = chain.map(({ feet, discs }, place): MountedStrip => {
      const from = chain[place - 1]?.discs[2];
      const link = from && { from, lengthM: distance(from.position, discs[0].position) };
      return { number: firstNumber + place, feet, discs, link, hasBoosterBefore: boosted.includes(place) };
    });
    return { port, strips: mounted };
  });
}

export function stripsIn(chains: readonly Chain[]): MountedStrip[] {
  return chains.flatMap(({ strips }) => strips);
}
