import type { Playback, PlaybackChange } from '#shared/api/capture';
import type { Entry } from '#shared/capture/entries';
import { EntryDecoder } from '#shared/capture/entry-decoder';
import { planScript } from '#shared/config/plan';
import { readScript } from '#shared/config/script';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import type { FrameSink } from '#shared/protocol/framer';
import type { RecordSource } from '../connection/record-source';
import type { Environment } from '../runtime/environment';
import type { CaptureFile } from './capture-file';

const TICK_MS = 10;
const TICKS_PER_REPORT = 10;

/** A capture as a link: what it puts on the wire is what the tracker did. */
export class Player implements RecordSource {
  readonly source = 'replay';
  settings: Settings | undefined;
  readonly #state: Playback;
  readonly #timer: NodeJS.Timeout;
  readonly #sink: FrameSink;
  #decoder: EntryDecoder;
  #nextSegment = 0;
  #ahead: Entry[] = [];
  #script: string | undefined;
  #isMuted = false;
  #recordCount = 0;
  #tickedMs = performance.now();
  #ticks = 0;

  constructor(
    private readonly capture: CaptureFile,
    handle: string,
    private readonly environment: Pick<Environment, 'traffic' | 'publish'>,
  ) {
    const { traffic } = environment;
    this.#state = { handle, positionS: 0, durationS: capture.durationS, isPlaying: false, speed: 1, isLooping: false };
    this.#sink = {
      onRecord: (record, bytes, start, end) => {
        if (this.#isMuted) return;
        this.#recordCount++;
        traffic.emit('record', { record, bytes: bytes.subarray(start, end) });
      },
      onReply: (reply) => this.#isMuted || traffic.emit('reply', reply),
    };
    this.#decoder = new EntryDecoder(this.#sink);
    this.#seek(0);
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
  }

  get handle(): string {
    return this.#state.handle;
  }

  control({ positionS, step, ...change }: PlaybackChange): void {
    const state = Object.assign(this.#state, change);
    if (positionS !== undefined) this.#seek(Math.min(positionS, state.durationS));
    else if (change.isPlaying && state.positionS >= state.durationS) this.#seek(0);
    if (step) state.isPlaying = false;
    // A paused view still has to show the place that was sought.
    if (step ?? (positionS !== undefined && !state.isPlaying)) this.#step();
    this.environment.publish('playback', { ...state });
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.environment.publish('playback', null);
    await this.capture.close();
  }

  #tick(): void {
    const state = this.#state;
    const elapsedS = (performance.now() - this.#tickedMs) / 1000;
    this.#tickedMs = performance.now();
    if (state.isPlaying) {
      this.#playUntil(Math.min(state.durationS, state.positionS + Math.min(elapsedS, 0.25) * state.speed));
      if (state.positionS >= state.durationS && state.isLooping) this.#seek(0);
      else if (state.positionS >= state.durationS) state.isPlaying = false;
    }
    if (this.#ticks++ % TICKS_PER_REPORT === 0) this.environment.publish('playback', { ...state });
  }

  #seek(timeS: number): void {
    this.#nextSegment = Math.max(0, this.capture.segmentAt(timeS) - 1);
    this.#ahead = [];
    this.#decoder = new EntryDecoder(this.#sink);
    this.#isMuted = true;
    for (const entry of this.capture.stateBefore(this.#nextSegment)) this.#take(entry);
    for (let entry = this.#peek(); entry && (entry.timeS < timeS || entry.note); entry = this.#peek()) this.#takeNext();
    this.#isMuted = false;
    this.#state.positionS = timeS;
  }

  #playUntil(timeS: number): void {
    while ((this.#peek()?.timeS ?? Infinity) <= timeS) this.#takeNext();
    this.#state.positionS = timeS;
  }

  /** To the next arrival that completes a record. */
  #step(): void {
    const before = this.#recordCount;
    for (let entry = this.#peek(); entry && this.#recordCount === before; entry = this.#peek())
      this.#playUntil(entry.timeS);
  }

  #peek(): Entry | undefined {
    while (this.#ahead.length === 0 && this.#nextSegment < this.capture.index.segments.length)
      this.#ahead = this.capture.entriesOf(this.#nextSegment++).reverse();
    return this.#ahead.at(-1);
  }

  #takeNext(): void {
    const entry = this.#ahead.pop();
    if (entry) this.#take(entry);
  }

  #take(entry: Entry): void {
    const { traffic, publish } = this.environment;
    const { bytes, note } = entry;
    if (bytes && !this.#isMuted) traffic.emit('received', bytes);
    if (note?.type === 'layout') traffic.emit('layout', note);
    if (note?.type === 'settings' && note.script !== this.#script) {
      this.#script = note.script;
      this.settings = note.isBroadcast ? undefined : planScript(readScript(note.script).statements, NO_SETTINGS).wanted;
      publish('settings', this.settings ?? null);
    }
    this.#decoder.take(entry);
  }
}
