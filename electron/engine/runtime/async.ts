/** Rejects with the signal's own reason. */
export async function delay(durationMs: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  await new Promise<void>((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, durationMs);
    signal?.addEventListener('abort', finish);
  });
  signal?.throwIfAborted();
}

/** Runs jobs one at a time, in the order given. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();
  #length = 0;

  get isIdle(): boolean {
    return this.#length === 0;
  }

  run<Result>(job: () => Promise<Result>): Promise<Result> {
    this.#length++;
    const result = this.#last.then(job).finally(() => this.#length--);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
