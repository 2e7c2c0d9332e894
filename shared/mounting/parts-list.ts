import type { Finding } from '../common/finding';
import { fixed, sum } from '../common/numbers';
import { countOf } from '../common/text';
import { SIMTRACKER_CAPACITY, TRACKER_CAPACITY } from '../constellation/checks';
import { FOOT_M } from '../constellation/layouts';
import { stripsIn, type Chain, type MountedStrip } from './chains';

/** The two cables that guide p26 offers. */
const CABLE_M = { lead: 30 * FOOT_M, link: 4 * FOOT_M } as const;
/** Guide p26 and p96. With boosters a chain "can be greater than" 90 m, and no limit is given. */
export const LIMIT_M = { lead: 15, chain: 24, boostedChain: 90 } as const;
export const MAX_STRIPS = { SimTracker: SIMTRACKER_CAPACITY / 3, VETracker: TRACKER_CAPACITY / 3 } as const;
const MAX_PORTS = 2;

export interface Part {
  name: string;
  count: number;
  /** Absent where the guide gives none. */
  partNumber?: string;
  remark: string;
}

/** A booster's kit brings a second cable (guide p30), so the two reach twice as far. */
export function linkReachM({ hasBoosterBefore }: MountedStrip): number {
  return hasBoosterBefore ? 2 * CABLE_M.link : CABLE_M.link;
}

export function needsLongerCable(strip: MountedStrip): boolean {
  return strip.link !== undefined && strip.link.lengthM > linkReachM(strip);
}

/** From the processor to the last strip, with the standard lead and without the strips themselves. */
export function cableLengthM({ strips }: Chain): number {
  const linksM = strips.map((strip) =>
    strip.link ? Math.max(strip.link.lengthM, linkReachM(strip)) : Number(strip.hasBoosterBefore) * CABLE_M.link,
  );
  return CABLE_M.lead + sum(linksM);
}

export function stripLengthM({ strips }: Chain): number {
  return sum(strips.map(({ feet }) => feet * FOOT_M));
}

export function isBoosted({ strips }: Chain): boolean {
  return strips.some(({ hasBoosterBefore }) => hasBoosterBefore);
}

export function stripParts(chains: readonly Chain[]): Part[] {
  return [6, 4, 2]
    .map((feet) => ({
      name: `${feet}-ft SoniStrip`,
      count: stripsIn(chains).filter((strip) => strip.feet === feet).length,
      remark: 'With ceiling clips or angle brackets. The guide does not say how many (p41, p42).',
    }))
    .filter(({ count }) => count > 0);
}

export function partsFor(chains: readonly Chain[]): Part[] {
  const strips = stripsIn(chains);
  const linked = strips.filter(({ link }) => link);
  const boosted = strips.filter(({ hasBoosterBefore }) => hasBoosterBefore);
  const parts: Part[] = [
    ...stripParts(chains),
    {
      name: 'Processor to SoniStrip cable, 30 ft',
      count: chains.length,
      partNumber: '078-00088-0030',
      remark: `One for each chain. A run of over ${LIMIT_M.lead} m needs a booster before the first strip (p26, p30).`,
    },
    {
      name: 'SoniStrip to SoniStrip cable, 4 ft',
      count: linked.filter((strip) => !needsLongerCable(strip)).length,
      partNumber: '078-00088-0004',
      remark: 'The standard cable (p26).',
    },
    {
      name: 'Longer SoniStrip to SoniStrip cable',
      count: linked.filter(needsLongerCable).length,
      remark: 'The guide lists none. Ask InterSense, and never use a phone or network cable (p47).',
    },
    {
      name: 'Power booster kit',
      count: boosted.length,
      partNumber: 'ISC-REV3X-PWRx',
      remark: `Before ${namesOf(boosted)}. Each comes with a 4-ft cable (p30).`,
    },
    {
      name: 'Acoustic timing adjuster, if wireless',
      count: chains.length,
      partNumber: '078-00088-0001',
      remark: 'Only with wireless stations: one for each chain, between processor and first strip (p29, p41, p47).',
    },
  ];
  return parts.filter(({ count }) => count > 0);
}

function namesOf(strips: readonly MountedStrip[]): string {
  return `${strips.length === 1 ? 'strip' : 'strips'} ${strips.map(({ number }) => number).join(', ')}`;
}

/** Where the wiring goes beyond what the guide offers or allows. */
export function cableFindings(chains: readonly Chain[]): Finding[] {
  const findings = chains.flatMap(chainFindings);
  const far = stripsIn(chains).filter(needsLongerCable);
  if (far.length > 0)
    findings.push(warning('cable-too-short', `The 4-ft cable does not reach ${namesOf(far)} from the strip before.`));
  if (chains.length > MAX_PORTS)
    findings.push(warning('too-many-chains', `There are ${countOf(chains.length, 'chain')}. The guide speaks of two.`));
  return findings;
}

function chainFindings(chain: Chain): Finding[] {
  const lengthM = cableLengthM(chain);
  const lead = `The chain on port ${chain.port} has ${fixed(lengthM, 1)} m of cable`;
  if (!isBoosted(chain) && lengthM > LIMIT_M.chain)
    return [warning('chain-too-long', `${lead}, and ${LIMIT_M.chain} m is the most without a booster (p26, p96).`)];
  if (lengthM > LIMIT_M.boostedChain)
    return [warning('chain-too-long', `${lead}. Past ${LIMIT_M.boostedChain} m, ask InterSense (p26, p96).`)];
  return [];
}

function warning(code: string, message: string): Finding {
  return { severity: 'warning', code, message };
}
