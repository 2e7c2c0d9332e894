/** A long calculation that yields wherever it can be put aside. */
export type Pausable<Result> = Generator<void, Result, void>;

export function withoutPause<Result>(calculation: Pausable<Result>): Result {
  let step = calculation.next();
  while (!step.done) step = calculation.next();
  return step.value;
}
