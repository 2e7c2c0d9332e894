import { inverse, Matrix } from 'ml-matrix';
import { vec3At, type Vec3 } from '../common/vector';
import { blocksOf, type Block } from './blocks';
import type { Equation, Gradient } from './equations';
import { isMark, type Point } from './network';

// Discs meet each other only through the marks, so the normal matrix is small blocks and one border. Each block is
// inverted alone and folded into the marks' matrix (the Schur complement). The cost grows in step with the discs.

/** As if each coordinate were known to 10 m. What the distances leave open then shows as a huge uncertainty. */
const FAINT_WEIGHT = 0.01;

interface Part extends Block {
  /** The places of the block's marks in the marks' matrix. */
  markColumns: number[];
  /** The discs' covariance, were the marks certain. */
  covariance: Matrix;
  /** How the discs' coordinates give way to the marks'. */
  coupling: Matrix;
}

export class NormalEquations {
  readonly #marks: readonly Point[];
  readonly #parts: readonly Part[];
  readonly #partOf: ReadonlyMap<Point, Part>;
  readonly #markCovariance: Matrix;

  constructor(equations: readonly Equation[], points: readonly Point[]) {
    const marks = points.filter((point) => isMark(point) && !point.fixedAt);
    const blocks = blocksOf(equations, points);
    const sums = new Map(blocks.map((block) => [block, { own: faint(block.discs), border: zeros(block) }]));
    const blockOf = new Map(blocks.flatMap((block) => block.discs.map((disc) => [disc, block] as const)));
    const markMatrix = faint(marks);
    for (const equation of equations) {
      accumulate(markMatrix, marks, marks, equation);
      const [block] = equation.gradient.flatMap(([point]) => blockOf.get(point) ?? []);
      const sum = block && sums.get(block);
      if (!sum) continue;
      accumulate(sum.own, block.discs, block.discs, equation);
      accumulate(sum.border, block.discs, block.marks, equation);
    }

    this.#marks = marks;
    this.#parts = [...sums].map(([block, { own, border }]) => {
      const covariance = inverse(own);
      const coupling = covariance.mmul(border);
      const markColumns = block.marks.flatMap((mark) => [0, 1, 2].map((axis) => 3 * marks.indexOf(mark) + axis));
      subtractAt(markMatrix, markColumns, border.transpose().mmul(coupling));
      return { ...block, markColumns, covariance, coupling };
    });
    this.#partOf = new Map(this.#parts.flatMap((part) => part.discs.map((disc) => [disc, part] as const)));
    this.#markCovariance = marks.length > 0 ? inverse(markMatrix) : markMatrix;
  }

  /** The covariance of every point with a quantity. Of the weighted misfits, that is the step of least squares. */
  covarianceWith(gradient: Gradient): ReadonlyMap<Point, Vec3> {
    const { onParts, onMarks } = this.#reduce(gradient);
    const ofMarks = times(this.#markCovariance, onMarks);
    const result = new Map(this.#marks.map((mark, place) => [mark, vec3At(ofMarks, 3 * place)]));
    for (const part of this.#parts) {
      const own = times(part.covariance, onParts.get(part) ?? []);
      const ofItsMarks = part.markColumns.map((column) => ofMarks[column] ?? 0);
      const values = times(part.coupling, ofItsMarks).map((value, row) => (own[row] ?? 0) - value);
      for (const [place, disc] of part.discs.entries()) result.set(disc, vec3At(values, 3 * place));
    }
    return result;
  }

  varianceOf(gradient: Gradient): number {
    const { onParts, onMarks } = this.#reduce(gradient);
    let variance = quadraticForm(this.#markCovariance, onMarks);
    for (const [part, values] of onParts) variance += quadraticForm(part.covariance, values);
    return variance;
  }

  /** Splits a gradient by block, and carries what each block owes to the marks over to them. */
  #reduce(gradient: Gradient): { onParts: Map<Part, number[]>; onMarks: number[] } {
    const onParts = new Map<Part, number[]>();
    const onMarks = new Array<number>(3 * this.#marks.length).fill(0);
    for (const [point, slope] of gradient) {
      const part = this.#partOf.get(point);
      const values = part ? (onParts.get(part) ?? new Array<number>(3 * part.discs.length).fill(0)) : onMarks;
      if (part) onParts.set(part, values);
      const place = (part?.discs ?? this.#marks).indexOf(point);
      if (place >= 0) slope.forEach((value, axis) => addTo(values, 3 * place + axis, value));
    }
    for (const [{ coupling, markColumns }, values] of onParts)
      values.forEach((value, row) => {
        markColumns.forEach((column, own) => addTo(onMarks, column, -value * coupling.get(row, own)));
      });
    return { onParts, onMarks };
  }
}

const faint = ({ length }: readonly Point[]): Matrix => Matrix.eye(3 * length, 3 * length, FAINT_WEIGHT);
const zeros = ({ discs, marks }: Block): Matrix => Matrix.zeros(3 * discs.length, 3 * marks.length);

function addTo(values: number[], at: number, value: number): void {
  values[at] = (values[at] ?? 0) + value;
}

function accumulate(matrix: Matrix, rows: readonly Point[], columns: readonly Point[], equation: Equation): void {
  const weight = equation.sigmaM ** -2;
  for (const [rowPoint, rowSlope] of equation.gradient)
    for (const [columnPoint, columnSlope] of equation.gradient) {
      const [top, left] = [3 * rows.indexOf(rowPoint), 3 * columns.indexOf(columnPoint)];
      if (top < 0 || left < 0) continue;
      rowSlope.forEach((a, i) => {
        columnSlope.forEach((b, j) => matrix.set(top + i, left + j, matrix.get(top + i, left + j) + weight * a * b));
      });
    }
}

function subtractAt(matrix: Matrix, places: readonly number[], part: Matrix): void {
  places.forEach((row, i) => {
    places.forEach((column, j) => matrix.set(row, column, matrix.get(row, column) - part.get(i, j)));
  });
}

function times(matrix: Matrix, values: readonly number[]): number[] {
  return Array.from({ length: matrix.rows }, (_, row) =>
    values.reduce((total, value, column) => total + value * matrix.get(row, column), 0),
  );
}

/** Most of the values are zero. */
function quadraticForm(matrix: Matrix, values: readonly number[]): number {
  const used = [...values.keys()].filter((at) => values[at] !== 0);
  let total = 0;
  for (const row of used)
    for (const column of used) total += (values[row] ?? 0) * matrix.get(row, column) * (values[column] ?? 0);
  return total;
}
