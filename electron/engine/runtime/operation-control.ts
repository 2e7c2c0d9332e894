/** What a long job is given: a way to be cancelled and a way to say how far it is. */
export interface Operation {
  signal?: AbortSignal;
  report(step: string, fraction?: number): void;
}

export const UNWATCHED: Operation = { report: () => undefined };
