import { SextantError } from '#shared/common/errors';
import { Queue } from './async';
import type { Operation } from './operation-control';
import type { Environment } from './environment';

/** Runs the long jobs one at a time, publishes their progress and lets the user cancel the current one. */
export class OperationQueue {
  readonly #queue = new Queue();
  #current: AbortController | undefined;

  constructor(private readonly publish: Environment['publish']) {}

  /** `owner` cancels it too. */
  run<Result>(job: (operation: Operation) => Promise<Result>, owner?: AbortSignal): Promise<Result> {
    return this.#queue.run(async () => {
      owner?.throwIfAborted();
      const controller = new AbortController();
      this.#current = controller;
      const cancel = (): void => {
        this.cancel();
      };
      owner?.addEventListener('abort', cancel);
      try {
        return await job({
          signal: controller.signal,
          report: (step, fraction) => {
            this.publish('progress', { step, fraction });
          },
        });
      } finally {
        owner?.removeEventListener('abort', cancel);
        this.#current = undefined;
        this.publish('progress', null);
      }
    });
  }

  cancel(): void {
    this.#current?.abort(new SextantError('cancelled', 'Cancelled.'));
  }
}
