import { fixed } from '../common/numbers';
import { eulerFromMatrix, matrixFromEuler, multiply, transpose, type Euler, type Matrix3 } from '../common/rotation';
import { length, vec3At, type Vec3 } from '../common/vector';
import { AngleUnwrapper } from './angle-unwrapper';

export interface Spread {
  mean: Vec3;
  /** Jitter: about the straight line through the samples, so drift is no part of it. */
  rms: Vec3;
  /** The farthest sample from the mean, for each axis. */
  peak: Vec3;
  /** How far a straight line through the samples moves from first to last. */
  drift: Vec3;
}

export interface PoseSummary {
  count: number;
  durationS: number;
  positionM: Spread;
  anglesDeg: Spread;
}

/** One value against time, in constant memory (Welford's method). */
export class RunningFit {
  count = 0;
  mean = 0;
  min = Infinity;
  max = -Infinity;
  #meanTime = 0;
  #timeSquares = 0;
  #valueSquares = 0;
  #products = 0;

  add(timeS: number, value: number): void {
    const [timeStep, valueStep] = [timeS - this.#meanTime, value - this.mean];
    this.count++;
    this.#meanTime += timeStep / this.count;
    this.mean += valueStep / this.count;
    this.#timeSquares += timeStep * (timeS - this.#meanTime);
    this.#valueSquares += valueStep * (value - this.mean);
    this.#products += timeStep * (value - this.mean);
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  get rms(): number {
    return Math.sqrt(this.#valueSquares / (this.count || 1));
  }

  /** About the fitted line, where `rms` is about the mean. */
  get residualRms(): number {
    return Math.sqrt(Math.max(0, this.#valueSquares - this.slope * this.#products) / (this.count || 1));
  }

  get slope(): number {
    return this.#products / (this.#timeSquares || 1);
  }
}

/**
 * Near vertical, a tiny turn swings yaw and roll widely. So the first sample's tilt is taken out of every sample, which
 * leaves angles near level: yaw about the vertical, and pitch and roll about two horizontal axes.
 */
export class PoseStatistics {
  readonly #fits = Array.from({ length: 6 }, () => new RunningFit());
  readonly #unwrapper = new AngleUnwrapper();
  #untilt: Matrix3 | undefined;
  #firstS: number | undefined;
  #lastS = 0;

  add(timeS: number, position: Vec3, euler: Euler): void {
    this.#untilt ??= transpose(matrixFromEuler([0, euler[1], euler[2]]));
    this.#firstS ??= timeS;
    this.#lastS = timeS;
    const levelled = eulerFromMatrix(multiply(matrixFromEuler(euler), this.#untilt));
    const values = [...position, ...this.#unwrapper.next(levelled)];
    this.#fits.forEach((fit, index) => fit.add(timeS, values[index] ?? 0));
  }

  get durationS(): number {
    return this.#lastS - (this.#firstS ?? this.#lastS);
  }

  summary(): PoseSummary | undefined {
    const count = this.#fits[0]?.count ?? 0;
    if (!this.#untilt) return undefined;
    const spread = (offset: number): Spread => {
      const each = (read: (fit: RunningFit) => number): Vec3 => vec3At(this.#fits.map(read), offset);
      return {
        mean: each((fit) => fit.mean),
        rms: each((fit) => fit.residualRms),
        peak: each((fit) => Math.max(fit.max - fit.mean, fit.mean - fit.min)),
        drift: each((fit) => fit.slope * this.durationS),
      };
    };
    const levelled = spread(3);
    const mean = eulerFromMatrix(multiply(matrixFromEuler(levelled.mean), transpose(this.#untilt)));
    return { count, durationS: this.durationS, positionM: spread(0), anglesDeg: { ...levelled, mean } };
  }
}

/** Guide p32. Jitter is held against the resolution, and drift against the static accuracy. */
const SPECIFICATION = {
  wired: { resolutionMm: 0.75, resolutionDeg: 0.05, accuracyMm: 3, tiltDeg: 0.25, yawDeg: 0.5, rateHz: 180 },
  wireless: { resolutionMm: 1.5, resolutionDeg: 0.1, accuracyMm: 5, tiltDeg: 0.5, yawDeg: 1, rateHz: 120 },
} as const;

export type Wiring = keyof typeof SPECIFICATION;

export interface Comparison {
  label: string;
  value: number;
  limit: number;
  unit: 'mm' | '°';
  passes: boolean;
}

export function describeAmount(value: number, unit: Comparison['unit']): string {
  return unit === 'mm' ? `${fixed(value, 2)} mm` : `${fixed(value, 3)}°`;
}

export function nominalRateHz(wiring: Wiring): number {
  return SPECIFICATION[wiring].rateHz;
}

export function compareWithSpecification({ positionM, anglesDeg }: PoseSummary, wiring: Wiring): Comparison[] {
  const { resolutionMm, resolutionDeg, accuracyMm, tiltDeg, yawDeg } = SPECIFICATION[wiring];
  const [yawDrift, ...tiltDrifts] = anglesDeg.drift.map(Math.abs);
  const row = (label: string, value: number, limit: number, unit: Comparison['unit']): Comparison => ({
    label,
    value,
    limit,
    unit,
    passes: value <= limit,
  });
  return [
    row('Position jitter, RMS', length(positionM.rms) * 1000, resolutionMm, 'mm'),
    row('Angle jitter, RMS', Math.max(...anglesDeg.rms), resolutionDeg, '°'),
    row('Position drift', length(positionM.drift) * 1000, accuracyMm, 'mm'),
    row('Yaw drift', yawDrift ?? 0, yawDeg, '°'),
    row('Pitch and roll drift', Math.max(...tiltDrifts), tiltDeg, '°'),
  ];
}
