import { sum } from '../../common/numbers';

/** A possible cause, at the observations where it is not zero. */
export interface Cause {
  indexes: readonly number[];
  values: readonly number[];
}

export interface Fit {
  /** Effect for each unit of cause. */
  slope: number;
  /** The slope in standard errors. */
  significance: number;
}

/** Least squares of some effects on one cause at a time, after what innocent causes explain has been taken out. */
export class Regression {
  /** Orthonormal, and spanning a constant and the innocent causes. */
  readonly #basis: number[][] = [];
  readonly #unexplained: number[];
  readonly #unexplainedSquares: number;

  /** `noise` is the least scatter that is believed, so that very clean figures do not make a trifle significant. */
  constructor(
    effects: readonly number[],
    innocentCauses: readonly (readonly number[])[],
    private readonly noise: number,
  ) {
    for (const column of [effects.map(() => 1), ...innocentCauses]) {
      const rest = this.#withoutBasis(column);
      const size = Math.sqrt(product(rest, rest));
      if (size > 1e-6) this.#basis.push(rest.map((value) => value / size));
    }
    this.#unexplained = this.#withoutBasis(effects);
    this.#unexplainedSquares = product(this.#unexplained, this.#unexplained);
  }

  fit(cause: Cause): Fit {
    const freedom = this.#unexplained.length - this.#basis.length - 1;
    const squares = product(cause.values, cause.values) - sum(this.#basis.map((column) => along(cause, column) ** 2));
    if (freedom < 1 || squares < 1e-9) return { slope: 0, significance: 0 };
    const slope = along(cause, this.#unexplained) / squares;
    const variance = Math.max(this.noise ** 2, (this.#unexplainedSquares - slope ** 2 * squares) / freedom);
    return { slope, significance: slope * Math.sqrt(squares / variance) };
  }

  #withoutBasis(column: readonly number[]): number[] {
    let rest = [...column];
    for (const unit of this.#basis) {
      const amount = product(rest, unit);
      rest = rest.map((value, index) => value - amount * (unit[index] ?? 0));
    }
    return rest;
  }
}

function product(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += (a[index] ?? 0) * (b[index] ?? 0);
  return total;
}

function along({ indexes, values }: Cause, column: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < indexes.length; at++) total += (values[at] ?? 0) * (column[indexes[at] ?? 0] ?? 0);
  return total;
}
