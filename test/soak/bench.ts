import { existsSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { SITES } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { Cable } from './cable';
import { discsInFile, tableOf } from './model';
import { inVirtualTime, pause, virtualClock } from './virtual-time';

/** In virtual time. No call may take longer, and the link must be back sooner. */
const HANG_MS = 20 * 60_000;
const SCRATCH = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();
export const ADDRESSES = { tcp: 'tcp://127.0.0.1', serial: '/dev/ttySOAK' };

async function withoutHanging(what, promise) {
  let timer;
  const hang = new Promise((_, reject) => (timer = setTimeout(() => reject(new Error(`${what} hangs.`)), HANG_MS)));
  return Promise.race([promise, hang]).finally(() => clearTimeout(timer));
}

/** Only where the system lists them. */
function filesOpenIn(folder) {
  const targetOf = (link) => (existsSync(link) ? readlinkSync(link) : '');
  const links = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd') : [];
  return links.map((name) => targetOf(`/proc/self/fd/${name}`)).filter((path) => path.startsWith(folder));
}

/** The real engine with its real waits, a simulator, and the cable between them. */
class Bench {
  home = mkdtempSync(join(SCRATCH, 'sextant-soak-'));
  diary = [];
  tally = {};
  /** Of the operation under way: the faults that struck, and the commands that arrived. */
  strikes = [];
  arrived = [];
  lastError;
  onProgress;
  #readFiles = new Set();
  #storedDiscs = new Set();

  constructor({ unit = {}, site = SITES.ceiling, address = ADDRESSES.tcp }) {
    this.address = address;
    this.tracker = new SimulatedTracker({ clock: virtualClock, site, ...unit });
    this.tracker.events.on('command', (text) => this.arrived.push(text));
    this.cable = new Cable(this.tracker);
    this.engine = createEngine({ home: this.home, openLink: this.cable.openLink, keepAwake: () => () => {} });
    this.engine.subscribe((name, payload) => name === 'progress' && payload && this.onProgress?.(payload));
    this.api = createApi(this.engine);
  }

  truth() {
    return { current: tableOf(this.tracker.memory.current), saved: tableOf(this.tracker.memory.saved) };
  }

  async status() {
    return (await this.api.call('link.snapshot')).status;
  }

  /** Whether some file in the data folder holds these discs, and no others. */
  hasOnDisk(discs) {
    for (const entry of readdirSync(this.home, { recursive: true })) {
      if (!/\.(txt|json)$/.test(entry) || this.#readFiles.has(entry)) continue;
      this.#readFiles.add(entry);
      this.#storedDiscs.add(discsInFile(readFileSync(join(this.home, entry), 'utf8')));
    }
    return this.#storedDiscs.has(discs);
  }

  begin(operation) {
    this.note(operation);
    this.strikes = [];
    this.arrived = [];
    this.cable.sent = '';
  }

  note(text) {
    this.diary.push(`${(performance.now() / 1000).toFixed(1)} s: ${text}`);
  }

  count(what) {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }

  struck(fault, place) {
    this.note(`fault: ${fault} at ${place}`);
    this.count('faults');
    this.strikes.push(fault);
  }

  /** Any call may fail, but only with an error that was meant. It then gives undefined. */
  attempt(name, input) {
    const call = this.api.call(name, input).catch((error) => {
      this.note(`${name}: ${error.code}: ${error.message}`);
      this.lastError = error;
      expect(error.code ?? 'internal', error.stack).not.toBe('internal');
    });
    return withoutHanging(name, call);
  }

  /** Connects as a user would, who takes what Sextant offers for a flooded or a silent tracker. */
  async connect() {
    const request = { address: this.address };
    for (let tries = 0; tries < 3; tries++) {
      await this.attempt('link.connect', request);
      if ((await this.status()).link !== 'disconnected') return true;
      if (this.lastError.code === 'flooded') request.pauseStream = true;
      else if (this.lastError.code === 'silent' && this.tracker.quirks.isStuck) request.revive = true;
      else break;
    }
    return false;
  }

  /** With the cable mended, the engine must find its way back. Gives its reading. */
  async settle() {
    this.cable.mend();
    await pause(this.tracker.pace.lateApplyMs);
    for (const giveUpMs = performance.now() + HANG_MS / 4; performance.now() < giveUpMs; await pause(500)) {
      const { link, problem } = await this.status();
      if (link === 'disconnected' || problem?.code === 'flooded') await this.connect();
      const reading = (await this.status()).link === 'connected' && (await this.attempt('tracker.refresh'));
      if (reading) return reading;
    }
    throw new Error(`No reading on a clean line: ${JSON.stringify(await this.status())}`);
  }

  async close() {
    this.cable.mend();
    await withoutHanging('Closing', this.engine.dispose());
    this.cable.unplug();
    this.tracker.dispose();
  }
}

/** Runs a job on a new bench, in virtual time. A failure tells what led to it, and nothing may be left open. */
export function onBench(title, options, job) {
  return inVirtualTime(async () => {
    const bench = new Bench(options);
    try {
      const result = await job(bench).finally(() => bench.close());
      const open = { links: bench.cable.links.size, files: filesOpenIn(bench.home), timers: vi.getTimerCount() };
      expect(open, 'what is left open').toEqual({ links: 0, files: [], timers: 0 });
      return result;
    } catch (error) {
      const diary = bench.diary.slice(-12).map((line) => line.slice(0, 600));
      throw new Error([`${title} failed: ${error.message}`, ...diary].join('\n  '), { cause: error });
    } finally {
      rmSync(bench.home, { recursive: true, force: true });
    }
  });
}
