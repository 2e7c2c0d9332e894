import { fixed } from '#shared/common/numbers';
import { METRES_PER_UNIT, type Unit } from '#shared/survey/survey';
import { usePreferences } from './preferences';

/** The unit in which the user reads and types lengths. Whatever is stored or sent stays in metres. */
export interface LengthUnit {
  name: Unit;
  perMetre: number;
  /** The bare number, to about a tenth of a millimetre, or to `precisionM`. */
  figure: (metres: number, precisionM?: number) => string;
  /** A length or a point, with the unit after it. */
  text: (metres: number | readonly number[], precisionM?: number) => string;
}

export const UNIT_NAMES: Record<Unit, string> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  in: 'Inches',
  ft: 'Feet',
};

const FINEST_M = 0.0001;

function unitNamed(name: Unit = 'm'): LengthUnit {
  const perMetre = 1 / METRES_PER_UNIT[name];
  const figure = (metres: number, precisionM = FINEST_M): string =>
    fixed(metres * perMetre, Math.max(0, Math.ceil(-Math.log10(precisionM * perMetre) - 1e-9)));
  return {
    name,
    perMetre,
    figure,
    text: (metres, precisionM) =>
      `${[metres]
        .flat()
        .map((each) => figure(each, precisionM))
        .join(', ')} ${name}`,
  };
}

export const useLengthUnit = (): LengthUnit => unitNamed(usePreferences((state) => state.lengthUnit));

/** For code that runs outside React. */
export const currentLengthUnit = (): LengthUnit => unitNamed(usePreferences.getState().lengthUnit);
