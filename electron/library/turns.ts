import { Queue } from '#electron/engine/runtime/async';
import type { Api } from '#shared/api/contract';
import { SextantError, toProblem } from '#shared/common/errors';

export function cancelledError(): SextantError {
  return new SextantError('cancelled', 'Cancelled.');
}

export function closedError(): SextantError {
  return new SextantError('not-connected', 'The tracker has been closed.', 'Connect again.');
}

/** Runs a program's calls one at a time, since the engine holds one review and can cancel only what is running. */
export class Turns {
  readonly #queue = new Queue();
  readonly #cancellers = new Set<() => void>();
  #isClosed = false;

  constructor(private readonly api: Api) {}

  get isIdle(): boolean {
    return this.#queue.isIdle;
  }

  /** Cancelled while it waits, a job rejects at once. One that runs is waited for, so that it can undo its work. */
  async run<Result>(signal: AbortSignal | undefined, job: (api: Api) => Promise<Result>): Promise<Result> {
    if (this.#isClosed) throw closedError();
    if (signal?.aborted) throw cancelledError();
    const turn = new AbortController();
    const cancel = (): void => turn.abort(cancelledError());
    this.#cancellers.add(cancel);
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<Result>((resolve, reject) => {
        const leaveQueue = (): void => reject(cancelledError());
        turn.signal.addEventListener('abort', leaveQueue);
        const start = (): Promise<Result> => {
          turn.signal.removeEventListener('abort', leaveQueue);
          return this.#runUntil(turn.signal, job);
        };
        this.#queue.run(start).then(resolve, reject);
      });
    } catch (error) {
      const { code, message, remedy } = toProblem(error);
      throw new SextantError(code, message, remedy);
    } finally {
      this.#cancellers.delete(cancel);
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Cancels every job, and resolves once the one that runs has ended. */
  close(): Promise<void> {
    this.#isClosed = true;
    for (const cancel of this.#cancellers) cancel();
    return this.#queue.run(() => Promise.resolve());
  }

  async #runUntil<Result>(signal: AbortSignal, job: (api: Api) => Promise<Result>): Promise<Result> {
    signal.throwIfAborted();
    const passOnAbort = (): void => {
      if (signal.aborted) void this.api.call('operation.cancel');
    };
    signal.addEventListener('abort', passOnAbort);
    // An operation that had not begun at the abort shows itself by its progress.
    const unsubscribe = this.api.on('progress', passOnAbort);
    try {
      return await job({
        ...this.api,
        call: async (name, ...input) => {
          signal.throwIfAborted();
          return this.api.call(name, ...input);
        },
      });
    } finally {
      unsubscribe();
    }
  }
}
