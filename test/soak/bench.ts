import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { scratchFolder } from '#test/support/environment';
import { QUICK, quickSimulator } from '#test/support/rig';
import { Cable } from './cable';
import { tableOf } from './model';

/** Only bounds a hang. */
const HANG_MS = Number(process.env.SEXTANT_WAIT_MS ?? 45_000);
const TIMING = { ...QUICK, replyMs: 120, silenceMs: 250, busyMs: 500, selfTestMs: 500, quietMs: 20, freshMs: 0 };

export async function withoutHanging(what, promise) {
  let timer;
  const hang = new Promise((_, reject) => (timer = setTimeout(() => reject(new Error(`${what} hangs.`)), HANG_MS)));
  return Promise.race([promise, hang]).finally(() => clearTimeout(timer));
}

/** The real engine, a simulator, the cable between them, and the model that both are held to. */
export class Bench {
  address = 'tcp://127.0.0.1';
  home = scratchFolder();
  tracker = quickSimulator();
  cable = new Cable(this.tracker);
  engine = createEngine({ home: this.home, timing: TIMING, openLink: this.cable.openLink, keepAwake: () => () => {} });
  api = createApi(this.engine);
  /** `current` is undefined after a write that promised nothing. */
  model = this.truth();
  backups = [];
  diary = [];
  dice;
  onProgress;
  sawSave = false;

  constructor(private readonly tally) {
    this.engine.subscribe((name, payload) => name === 'progress' && payload && this.onProgress?.(payload));
    this.tracker.events.on('command', (text) => (this.sawSave ||= text === '^K'));
  }

  truth() {
    return { current: tableOf(this.tracker.memory.current), saved: tableOf(this.tracker.memory.saved) };
  }

  note(text) {
    this.diary.push(text);
  }

  count(what) {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }

  start(fault) {
    this.note(`fault: ${fault.name}`);
    this.count('faults');
    fault.start(this);
  }

  /** Any call may fail, since a busy machine is a fault too, but only with an error that was meant. */
  attempt(name, input) {
    const call = this.api.call(name, input).catch((error) => {
      this.note(`${name}: ${error.message}`);
      expect(error.code ?? 'internal', error.stack).not.toBe('internal');
      // Scripts are well formed, and one that is refused would leave the soak testing nothing.
      if (name.startsWith('scripts.')) expect(error.code, error.message).not.toBe('bad-input');
    });
    return withoutHanging(name, call);
  }

  /** With the cable mended, the engine must find its way back, and all three must agree. */
  async settle() {
    this.cable.mend();
    const giveUpMs = performance.now() + HANG_MS;
    let reading;
    for (;;) {
      const { status } = await this.api.call('link.snapshot');
      if (status.link === 'disconnected') await this.attempt('link.connect', { address: this.address });
      if (status.link === 'connected' && (reading = await this.attempt('tracker.refresh'))) break;
      if (performance.now() > giveUpMs) throw new Error(`The link stays ${status.link}.`);
      await pause(5);
    }
    const truth = this.truth();
    const { current = truth.current, saved, allowedSaved = [saved] } = this.model;
    expect(truth.current, 'what the tracker holds').toEqual(current);
    expect(allowedSaved, 'what the tracker has saved').toContainEqual(truth.saved);
    expect(truth.current, 'what the engine shows').toMatchObject(tableOf(reading));
    this.model = truth;
    this.sawSave = false;
  }
}
