import { mean, median, sum } from '../common/numbers';
import { dot, ORIGIN } from '../common/vector';
import { GROSS_M, type Adjustment, type Residual } from './adjust';

/** The most that may be accused of tables in which nothing is wrong. */
const FALSE_ALARM_SHARE = 0.002;
/** Twice the logarithm of odds of 50 to 1. A rival that explains the misfits nearly as well cannot be ruled out. */
const RIVAL_MARGIN = 7.8;
const RIVAL_CORRELATION = 0.7;
/** The median size of a normal variable, in standard deviations. */
const MEDIAN_SIZE = 0.6745;
const TRIM_SIGMAS = 3.5;

const sizeOf = ({ standardised }: Residual): number => Math.abs(standardised);

/** The size that the largest of so many sound standardised residuals hardly ever reaches. */
export function criticalSize(count: number): number {
  return Math.sqrt(2 * Math.log(count / FALSE_ALARM_SHARE));
}

/** The equation that fits worst, and those that could as well be the cause (Baarda's test). None if all fit. */
export function suspectsIn(adjustment: Adjustment): Residual[] {
  const tested = adjustment.residuals.filter(({ standardised }) => standardised !== 0);
  const [worst, ...others] = tested.sort((a, b) => sizeOf(b) - sizeOf(a));
  if (!worst) return [];
  const noise = noiseWithout(worst, tested, adjustment);
  if (sizeOf(worst) < criticalSize(tested.length) * noise) return [];

  const { equation, redundancy } = worst;
  // A gross misfit has lost its pull, so its rivals show no misfit. They are those that nothing else checks.
  if (Math.abs(equation.misfitM) > GROSS_M) return [worst, ...uncheckedBeside(worst, adjustment)];
  const covariance = adjustment.normals.covarianceWith(equation.gradient);
  const correlationOf = (other: Residual): number =>
    sum(other.equation.gradient.map(([point, slope]) => dot(slope, covariance.get(point) ?? ORIGIN))) /
    (equation.sigmaM * other.equation.sigmaM * Math.sqrt(redundancy * other.redundancy));
  const rivals = others
    .filter((other) => sizeOf(worst) ** 2 - sizeOf(other) ** 2 < RIVAL_MARGIN * noise ** 2)
    .filter((other) => Math.abs(correlationOf(other)) > RIVAL_CORRELATION);
  return [worst, ...rivals];
}

/** The other equations of a point that has no more of them than it needs. */
function uncheckedBeside(worst: Residual, { residuals }: Adjustment): Residual[] {
  return worst.equation.gradient.flatMap(([point]) => {
    const beside = residuals.filter((other) => other !== worst && other.equation.gradient.some(([at]) => at === point));
    return !point.fixedAt && beside.length <= 3 ? beside : [];
  });
}

/** How many times noisier than stated the rest are, so that a poor meter does not get sound readings accused. */
function noiseWithout(worst: Residual, tested: readonly Residual[], { chiSquared, freedom }: Adjustment): number {
  const sizes = tested.map(sizeOf);
  const trimAt = (TRIM_SIGMAS * (median(sizes) ?? 0)) / MEDIAN_SIZE;
  const ofMost = mean(sizes.filter((size) => size <= trimAt).map((size) => size ** 2)) ?? 0;
  const ofRest = freedom > 1 ? (chiSquared - sizeOf(worst) ** 2) / (freedom - 1) : 0;
  return Math.sqrt(Math.max(1, Math.min(ofMost, ofRest)));
}

/** What to multiply uncertainties by: 1, unless the misfits are plainly larger than the stated noise gives. */
export function noiseFactor({ chiSquared, freedom }: Adjustment): number {
  const isPlain = freedom > 0 && chiSquared > freedom + 3 * Math.sqrt(2 * freedom);
  return isPlain ? Math.sqrt(chiSquared / freedom) : 1;
}
