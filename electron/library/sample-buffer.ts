import * as z from 'zod';
import { badInput } from '#shared/common/errors';
import { parseArgument } from './parse-argument';
import type { SampleFeed } from './sample-feed';
import type { Sample, SampleOptions, SampleStream } from './sample-types';
import { closedError } from './turns';
import { checkStation } from './writing';

/** Three seconds of seven stations at 180 Hz. */
const DEFAULT_SIZE = 4096;
const MAX_SIZE = 1_000_000;

/** One reader's ring of samples. When it is full, the oldest gives way. */
export class SampleBuffer implements SampleStream {
  dropped = 0;
  readonly #ring: Sample[] = [];
  readonly #size: number;
  #first = 0;
  #count = 0;
  #hasReader = false;

  constructor(
    private readonly feed: SampleFeed,
    private readonly options: SampleOptions,
  ) {
    const { bufferSize = DEFAULT_SIZE, stations } = options;
    if (!Number.isInteger(bufferSize) || bufferSize < 1 || bufferSize > MAX_SIZE)
      throw badInput(`bufferSize must be a whole number from 1 to ${MAX_SIZE}.`);
    parseArgument(z.array(z.number()).optional(), stations, 'stations')?.forEach(checkStation);
    this.#size = bufferSize;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Sample, void> {
    const { feed } = this;
    const { signal, stations } = this.options;
    if (this.#hasReader) throw badInput('These samples have been read already.', 'Call samples() again.');
    if (feed.isClosed) throw closedError();
    this.#hasReader = true;
    const unsubscribe = feed.onSample((sample) => {
      if (!stations || stations.includes(sample.station)) this.#put(sample);
    });
    let leaving: Promise<void> | undefined;
    const leave = (): Promise<void> => {
      unsubscribe();
      return (leaving ??= feed.release(this));
    };
    // The reader may be busy with a sample, or may never ask for the next. If it does, it hears of a failure.
    const leaveOnAbort = (): void => void leave().catch(() => undefined);
    try {
      if (!signal?.aborted) await feed.hold(this, stations, signal);
      signal?.addEventListener('abort', leaveOnAbort);
      for (;;) yield await feed.until(() => this.#take(), signal);
    } catch (error) {
      // Closing is an end, not a failure.
      if (!this.feed.isClosed) throw error;
    } finally {
      signal?.removeEventListener('abort', leaveOnAbort);
      await leave();
    }
  }

  #put(sample: Sample): void {
    if (this.#count === this.#size) {
      this.#take();
      this.dropped++;
    }
    this.#ring[(this.#first + this.#count) % this.#size] = sample;
    this.#count++;
  }

  #take(): Sample | undefined {
    if (this.#count === 0) return undefined;
    const sample = this.#ring[this.#first];
    this.#first = (this.#first + 1) % this.#size;
    this.#count--;
    return sample;
  }
}
