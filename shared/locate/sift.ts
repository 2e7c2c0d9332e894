import { adjust, GROSS_M, type Adjustment } from './adjust';
import { equationsOf } from './equations';
import { firstGuess } from './first-guess';
import { MAX_MISREADS } from './limits';
import { touches, type Network, type Point, type Rail, type Reading } from './network';
import { refusal } from './refusal';
import { criticalSize, noiseFactor, suspectsIn } from './suspects';

export interface Sifted {
  /** Without what did not fit. */
  network: Network;
  adjustment: Adjustment;
  /** Each holds one misread distance. Where it lists several, they cannot be told apart. */
  misreads: readonly (readonly Reading[])[];
  bentRails: readonly Rail[];
  /** Control that is not where the site has it. */
  released: readonly Point[];
}

type LeftOut = Pick<Sifted, 'misreads' | 'bentRails' | 'released'>;

/** Adjusts, leaves out what fits worst, and starts again until the rest agrees. */
export function sift(whole: Network): Sifted {
  let leftOut: LeftOut = { misreads: [], bentRails: [], released: [] };
  let adjustment = adjust(whole, firstGuess(whole));
  for (let suspects = suspectsIn(adjustment); suspects.length > 0; suspects = suspectsIn(adjustment)) {
    const sources = suspects.map(({ equation }) => equation.source);
    const readings = sources.filter((source) => source.kind === 'reading');
    const misreads = [...leftOut.misreads, readings];
    // One misread distance to a control disc is likely enough. Two mean that the disc has moved.
    const moved = without(whole, leftOut).controls.find(
      (control) =>
        (readings.length === 0 && sources.includes(control)) ||
        misreads.filter((group) => group.some((reading) => touches(reading, control.disc))).length > 1,
    );
    const rail = sources.find((source) => source.kind === 'rail');
    if (moved) leftOut = releasing(moved.disc, whole, leftOut);
    else if (readings.length > 0) leftOut = { ...leftOut, misreads };
    else if (rail) leftOut = bending(rail, leftOut);
    else break;
    if (leftOut.misreads.length > MAX_MISREADS)
      throw refusal(
        `More than ${MAX_MISREADS} distances disagree with the rest.`,
        "Check the marks' names and positions, and the unit.",
      );

    const network = without(whole, leftOut);
    const isSlight = !moved && suspects.length === 1 && Math.abs(suspects[0]?.equation.misfitM ?? 0) < GROSS_M / 2;
    adjustment = adjust(network, isSlight ? adjustment.positions : firstGuess(network));
  }
  return acquit(whole, leftOut, adjustment);
}

function without(whole: Network, { misreads, bentRails, released }: LeftOut): Network {
  const misread = new Set(misreads.flat());
  return {
    ...whole,
    readings: whole.readings.filter((reading) => !misread.has(reading)),
    rails: whole.rails.filter((rail) => !bentRails.includes(rail)),
    controls: whole.controls.filter(({ disc }) => !released.includes(disc)),
  };
}

/** A disc moves with its strip. What was blamed meanwhile gets a new trial. */
function releasing(disc: Point, { rails }: Network, { released }: LeftOut): LeftOut {
  const mates = rails.find(({ discs }) => discs.includes(disc))?.discs ?? [disc];
  return { misreads: [], bentRails: [], released: [...new Set([...released, ...mates])] };
}

function bending(rail: Rail, leftOut: LeftOut): LeftOut {
  const isOnRail = (reading: Reading): boolean => rail.discs.some((disc) => touches(reading, disc));
  const misreads = leftOut.misreads.filter((group) => !group.some(isOnRail));
  return { ...leftOut, misreads, bentRails: [...leftOut.bentRails, rail] };
}

/** Two misread distances can throw the blame on a third. It is taken back if it fits in the end. */
function acquit(whole: Network, leftOut: LeftOut, adjustment: Adjustment): Sifted {
  const limit = criticalSize(1) * noiseFactor(adjustment);
  const fits = (reading: Reading): boolean => {
    const [equation] = equationsOf({ ...whole, readings: [reading] }, adjustment.positions);
    return equation?.source === reading && Math.abs(equation.misfitM) < limit * whole.noiseM;
  };
  const misreads = leftOut.misreads.filter((group) => !group.every(fits));
  const network = without(whole, { ...leftOut, misreads });
  const isSame = misreads.length === leftOut.misreads.length;
  return { ...leftOut, misreads, network, adjustment: isSame ? adjustment : adjust(network, adjustment.positions) };
}
