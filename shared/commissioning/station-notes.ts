import * as z from 'zod';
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

export interface StationFacts {
  station: number;
  name?: string;
  /** "Left wand (2)", or "Station 2" without a name. */
  label: string;
  /** "Left wand", or "2" without a name, for where room is short. */
  shortLabel: string;
  /** Unless stated, the custom: a head tracker is station 1 and a wand is station 2. */
  kind: StationKind;
  isKindStated: boolean;
  /** Wired when nothing says, since its limits are the stricter. */
  wiring: StationWiring;
  wiringSource: 'tracker' | 'stated' | 'assumed';
}

const CUSTOMARY_KINDS: Partial<Record<number, StationKind>> = { 1: 'head', 2: 'wand' };

/** `ports` are the receivers that the tracker reports, if they can be read. They outweigh what was stated. */
export function stationFacts(record: StationStatements, station: number, ports?: readonly PortPlan[]): StationFacts {
  const note = record.stations?.find((each) => each.station === station);
  const name = tidyName(note?.name);
  return {
    station,
    name,
    label: name === undefined ? `Station ${station}` : `${name} (${station})`,
    shortLabel: name ?? String(station),
    kind: note?.kind ?? CUSTOMARY_KINDS[station] ?? 'other',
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
  const hasReceiver = ports.some(({ port }) => stationsOfPort(port, ports).includes(station));
  return { wiring: hasReceiver ? 'wireless' : 'wired', wiringSource: 'tracker' };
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
