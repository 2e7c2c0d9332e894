/** Each shows about a tenth of a millimetre. */
export const DISPLAY_DECIMALS = { m: 4, cm: 2, mm: 1, in: 3 } as const;

export type DisplayUnit = keyof typeof DISPLAY_DECIMALS;
export const DISPLAY_UNITS = Object.keys(DISPLAY_DECIMALS) as DisplayUnit[];
