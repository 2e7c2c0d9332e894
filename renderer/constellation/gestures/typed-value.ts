import { parseDecimal } from '#shared/common/numbers';
import { METRES_PER_UNIT, type Unit } from '#shared/survey/survey';

/** A number and what follows it, as in "-1,5 cm". */
const NUMBER_AND_UNIT = /^([-+]?[\d.,]+)\s*(\D*)$/;
const UNIT_SIGNS: Record<string, Unit> = { '"': 'in', "'": 'ft' };
const DEGREE_SIGNS = ['', '°', 'deg'];
const LONGEST_M = 100;

function split(text: string): { value: number | undefined; unit: string } {
  const [, figure = '', unit = ''] = NUMBER_AND_UNIT.exec(text.trim().toLowerCase()) ?? [];
  return { value: parseDecimal(figure.replace(',', '.')), unit };
}

/** In metres. Undefined unless it is a length that could lie within a room. */
export function readLength(text: string, displayUnit: Unit): number | undefined {
  const { value, unit } = split(text);
  const name = UNIT_SIGNS[unit] ?? (unit || displayUnit);
  const metres = (value ?? NaN) * METRES_PER_UNIT[name as Unit];
  return Math.abs(metres) <= LONGEST_M ? metres : undefined;
}

export function readAngle(text: string): number | undefined {
  const { value = NaN, unit } = split(text);
  return DEGREE_SIGNS.includes(unit) && Math.abs(value) <= 360 ? value : undefined;
}
