export type DataFormat = 'ascii' | 'binary';

/**
 * How an item's values are written.
 * `float`: 7 columns or 4 bytes. `packed`: 14 bits in 2 bytes, in either format. `byte`: an integer column or 1 byte.
 */
export type Coding = 'literal' | 'float' | 'packed' | 'byte';

export interface OutputItem {
  name: string;
  coding: Coding;
  values: number;
  bytes: Record<DataFormat, number>;
  /** Sizes that other sources give or that no source rules out. The decoder learns the right one from the records. */
  otherBytes?: Record<DataFormat, readonly number[]>;
}

const floats = (name: string, values: number): OutputItem => ({
  name,
  coding: 'float',
  values,
  bytes: { ascii: 7 * values, binary: 4 * values },
});
const packed = (name: string, values: number): OutputItem => ({
  name,
  coding: 'packed',
  values,
  bytes: { ascii: 2 * values, binary: 2 * values },
});
const bytes = (name: string, values = 1, ascii = 4 * values): OutputItem => ({
  name,
  coding: 'byte',
  values,
  bytes: { ascii, binary: values },
});

const UNPUBLISHED_WIDTH = { ascii: [3, 5], binary: [2] };

/** Guide p67, with the field widths that drivers use. */
export const OUTPUT_ITEMS = {
  0: { name: 'Space', coding: 'literal', values: 0, bytes: { ascii: 1, binary: 1 } },
  1: { name: 'Line end', coding: 'literal', values: 0, bytes: { ascii: 2, binary: 2 } },
  2: floats('Position', 3),
  4: floats('Yaw, pitch, roll', 3),
  5: floats('X direction cosines', 3),
  6: floats('Y direction cosines', 3),
  7: floats('Z direction cosines', 3),
  11: floats('Quaternion', 4),
  16: { ...bytes('Stylus switch', 1, 1), otherBytes: { ascii: [2], binary: [2] } },
  18: packed('Position, 14-bit', 3),
  19: packed('Yaw, pitch, roll, 14-bit', 3),
  20: packed('Quaternion, 14-bit', 4),
  21: { name: 'Time stamp', coding: 'float', values: 1, bytes: { ascii: 14, binary: 4 } },
  22: bytes('Buttons', 1, 5),
  23: bytes('Joystick', 2),
  40: bytes('Tracking quality'),
  68: bytes('Auxiliary input 1'),
  69: bytes('Auxiliary input 2'),
  70: bytes('Auxiliary input 3'),
  71: bytes('Auxiliary input 4'),
  75: { ...bytes('Communication integrity'), otherBytes: UNPUBLISHED_WIDTH },
  76: { ...bytes('Measurement quality'), otherBytes: UNPUBLISHED_WIDTH },
} as const satisfies Record<number, OutputItem>;

export type OutputItemNumber = keyof typeof OUTPUT_ITEMS;

export const OUTPUT_ITEM_NUMBERS = Object.keys(OUTPUT_ITEMS).map(Number) as OutputItemNumber[];
/** The most that the vendor's own driver holds. */
export const MAX_OUTPUT_ITEMS = 20;
/** Record type, station and status. */
export const RECORD_HEADER_BYTES = 3;

export function isOutputItem(item: number): item is OutputItemNumber {
  return item in OUTPUT_ITEMS;
}

export function recordBytes(outputList: readonly number[], format: DataFormat): number {
  return outputList
    .filter(isOutputItem)
    .reduce<number>((total, item) => total + OUTPUT_ITEMS[item].bytes[format], RECORD_HEADER_BYTES);
}
