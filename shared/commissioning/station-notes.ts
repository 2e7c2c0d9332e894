import * as z from 'zod';
import type { Finding } from '../common/finding';
import { stationsOfPort, type PortPlan } from '../wireless/plan';

export const STATION_KINDS = ['head', 'wand', 'other'] as const;
export type StationKind = (typeof STATION_KINDS)[number];

export const WIRINGS = ['wired', 'wireless'] as const;
export type StationWiring = (typeof WIRINGS)[number];

export const MAX_STATION_NAME_LENGTH = 24;

/** What the technician has said of a station. The tracker holds none of it. */
export interface StationNote {
  station: number;
  name?: string;
  kind?: StationKind;
  wiring?: StationWiring;
}

export const stationNoteSchema: z.ZodType<StationNote, StationNote> = z.object({
  station: z.int().min(1),
  name: z.string().max(MAX_STATION_NAME_LENGTH).optional(),
  kind: z.enum(STATION_KINDS).optional(),
  wiring: z.enum(WIRINGS).optional(),
});

/** The part of a site's record that speaks of its stations. */
export interface StationStatements {
  stations?: readonly StationNote[];
  isAllWired?: boolean;
}

export const stationStatementsSchema: z.ZodType<StationStatements, StationStatements> = z.object({
  stations: z.array(stationNoteSchema).optional(),
  isAllWired: z.boolean().optional(),
});

export function statementsIn({ stations, isAllWired }: StationStatements = {}): StationStatements {
  return { stations, isAllWired };
}

export interface StationFacts {
  station: number;
  name?: string;
  /** "Left wand (2)", or "Station 2" without a name. */
  label: string;
  /** "Left wand (2)", or "2" without a name, for under the heading "Station". */
  cellLabel: string;
  /** "Left wand", or "2" without a name, for where room is short. */
  shortLabel: string;
  /** Unless stated, the custom: odd stations are head trackers and even ones wands. */
  kind: StationKind;
  isKindStated: boolean;
  /** Wired when nothing says, since its limits are the stricter. */
  wiring: StationWiring;
  wiringSource: 'tracker' | 'stated' | 'assumed';
}

/** `ports` are the receivers that the tracker reports, if they can be read. They outweigh what was stated. */
export function stationFacts(record: StationStatements, station: number, ports?: readonly PortPlan[]): StationFacts {
  const note = record.stations?.find((each) => each.station === station);
  const name = tidyName(note?.name);
  return {
    station,
    name,
    label: name === undefined ? `Station ${station}` : `${name} (${station})`,
    cellLabel: name === undefined ? String(station) : `${name} (${station})`,
    shortLabel: name ?? String(station),
    kind: note?.kind ?? (station % 2 === 0 ? 'wand' : 'head'),
    isKindStated: note?.kind !== undefined,
    ...wiringOf(station, note?.wiring ?? (record.isAllWired ? 'wired' : undefined), ports),
  };
}

function wiringOf(
  station: number,
  stated: StationWiring | undefined,
  ports: readonly PortPlan[] | undefined,
): Pick<StationFacts, 'wiring' | 'wiringSource'> {
  if (!ports) return stated ? { wiring: stated, wiringSource: 'stated' } : { wiring: 'wired', wiringSource: 'assumed' };
  const receiver = ports.find(({ port }) => stationsOfPort(port, ports).includes(station));
  // A port without a channel may be listed whether it has a receiver or not.
  if (stated && receiver && receiver.channel === undefined) return { wiring: stated, wiringSource: 'stated' };
  return { wiring: receiver ? 'wireless' : 'wired', wiringSource: 'tracker' };
}

export function wirelessAmong(
  stations: readonly number[],
  record: StationStatements = {},
  ports?: readonly PortPlan[],
): number[] {
  return stations.filter((station) => stationFacts(record, station, ports).wiring === 'wireless');
}

/** Words in quotes, or one station: "station 2", but neither "station 2, 3" nor the label "Station 2 (2)". */
const QUOTATION_OR_STATION = /"[^"]*"|\b[Ss]tation (\d+)\b(?!, \d| \(\d)/g;

/**
 * Puts the stations' names into one of Sextant's sentences. These are made and stored with numbers, so that a result
 * follows a later change of name. What is quoted from the tracker stays as it was said.
 */
export function withStationNames(sentence: string, record: StationStatements): string {
  return sentence.replace(QUOTATION_OR_STATION, (words, station: string | undefined) => {
    const facts = station === undefined ? undefined : stationFacts(record, Number(station));
    return facts?.name === undefined ? words : facts.label;
  });
}

export function namedFindings<Each extends Finding>(findings: readonly Each[], record: StationStatements): Each[] {
  return findings.map((finding) => ({ ...finding, message: withStationNames(finding.message, record) }));
}

/** One line, so that a name cannot end the comment or the cell that it stands in. */
function tidyName(name = ''): string | undefined {
  const tidy = name.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return tidy === '' ? undefined : tidy;
}

/** A note that no longer says anything is dropped. */
export function withStationNote(notes: readonly StationNote[] | undefined, change: StationNote): StationNote[] {
  const isChanged = ({ station }: StationNote): boolean => station === change.station;
  const merged = { ...notes?.find(isChanged), ...change };
  const note = { ...merged, name: tidyName(merged.name) };
  const others = (notes ?? []).filter((each) => !isChanged(each));
  const saysSomething = (note.name ?? note.kind ?? note.wiring) !== undefined;
  return saysSomething ? [...others, note].sort((a, b) => a.station - b.station) : others;
}
