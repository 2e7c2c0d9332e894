import { range } from '../../common/numbers';
import { PORT_COUNT } from '../plan';
import { writeNumber, type NumberField, type Values } from '../template';

/** A firmware may count from 0 or 1, or use the channel numbers of IEEE 802.15.4. */
const OFFSETS: Partial<Record<string, readonly number[]>> = { port: [0, -1], channel: [0, 1, -1, 11], volume: [0, 1] };
const RANGES: Partial<Record<string, readonly [number, number]>> = {
  port: [1, PORT_COUNT],
  channel: [0, 15],
  linkId: [1, 65_534],
  linkId2: [1, 65_534],
  volume: [0, 3],
};
const MAX_WIDTH = 9;

export const isPossible = (name: string, value = NaN): boolean => {
  const [min, max] = RANGES[name] ?? [0, 1];
  return value >= min && value <= max;
};

export const arePossible = (values: Values): boolean =>
  Object.entries(values).every(([name, value]) => isPossible(name, value));

/** The digits that its largest value needs. */
export const fullWidthOf = (field: NumberField): number =>
  writeNumber({ ...field, width: 0 }, RANGES[field.name]?.[1] ?? 1).length;

/** Every numbering that a firmware might use for this value, unpadded. */
export function numberingsOf(name: string): NumberField[] {
  const radixes = isPossible(name, 10) ? (['decimal', 'X', 'x'] as const) : (['decimal'] as const);
  return (OFFSETS[name] ?? [0]).flatMap((offset) =>
    radixes.map((radix): NumberField => ({ name, offset, radix, width: 0, padding: '0' })),
  );
}

/** Every way in which a command might spell this value. */
export function spellingsOf(name: string): NumberField[] {
  return numberingsOf(name).flatMap((field) => [
    field,
    ...range(Math.max(2, fullWidthOf(field)), MAX_WIDTH).flatMap((width): NumberField[] => [
      { ...field, width },
      { ...field, width, padding: ' ' },
    ]),
  ]);
}
