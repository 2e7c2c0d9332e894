import { SextantError } from '#shared/common/errors';
import { describeMiss, SPANS, type Span, type Sweep } from '#shared/spectrum/sweep';
import { decodeRawScan, readBandwidthKHz, readOwnSweep, readZeroDb, type OwnSweep } from '#shared/spectrum/tiny-sa';
import type { Band } from '#shared/wireless/bands';
import { delay } from '../runtime/async';
import type { Analyser } from './analyser';
import type { InstrumentPort } from './instrument-port';

/** The link is USB, so any rate will do. */
export const TINY_SA_BAUD = 115_200;

const PROMPT = 'ch> ';
const REPLY_MS = 3000;
const SCAN_MS = 15_000;
const QUIET_MS = 150;
const RBW_KHZ = 300;
/** Enough that the steps are narrower than the filter, so that nothing falls between them. */
const POINTS = 290;
const BASIC_HIGH_INPUT: Span = { lowMHz: 240, highMHz: 959 };
const BASIC_LOW_INPUT_TOP_HZ = 350e6;
/** Only Ultra mode reaches this. */
const ULTRA_PROBE_HZ = 2e9;
/** "ultra?" for a command that the firmware lacks, and "usage: ..." for arguments that it does not take. */
const REFUSAL = /\?\s*$|^usage:/;

/** The unit can also transmit, with `mode ... output`. That is never sent, not even to put a unit back. */
export class TinySa implements Analyser {
  name = 'tinySA';
  /** The commands that put the unit back, in the order to send them. */
  readonly #undo: string[] = [];
  #span: Span = SPANS[2400];
  #zeroDb = 0;

  constructor(private readonly port: InstrumentPort) {}

  async tune(band: Band): Promise<void> {
    await this.#findPrompt();
    const version = await this.#ask('version');
    if (!version.includes('tinySA'))
      throw new SextantError('unsupported', `The device on ${this.port.path} is not a tinySA.`);
    const isUltra = version.includes('tinySA4');
    if (!isUltra && band === 2400)
      throw new SextantError(
        'unsupported',
        describeMiss('The basic tinySA', band, BASIC_HIGH_INPUT),
        'That takes a tinySA Ultra.',
      );
    this.name = isUltra ? 'tinySA Ultra' : 'tinySA (antenna on HIGH)';
    this.#span = SPANS[band];
    // Left as a generator, an Ultra would transmit across the band as it scans. One that is listening is not changed.
    if (isUltra) await this.#set('mode low input');
    const own = await this.#noteSweep();
    await this.#noteBandwidth();
    // Without this, both models give believable levels that mean nothing.
    if (isUltra) await this.#enterUltraMode(own);
    else await this.#enterHighInput(own);
    await this.#set('pause');
    await this.#set(`rbw ${RBW_KHZ}`);
    this.#zeroDb = readZeroDb(await this.#ask('zero'), isUltra);
  }

  async read(): Promise<Sweep[]> {
    this.port.write(`scanraw ${this.#span.lowMHz * 1e6} ${this.#span.highMHz * 1e6} ${POINTS}\r`);
    await this.port.readUntil('{', SCAN_MS);
    // Data bytes can equal the closing brace, so only the first byte of each three is looked at.
    const points: Buffer[] = [];
    while (points.length < POINTS) {
      const mark = await this.port.read(1, SCAN_MS);
      if (mark.toString() !== 'x') {
        // A touch on the unit's screen interrupts a scan, and then no prompt may follow.
        await this.#findPrompt();
        return [];
      }
      points.push(Buffer.concat([mark, await this.port.read(2, SCAN_MS)]));
    }
    await this.port.readUntil(PROMPT, REPLY_MS);
    const bins = decodeRawScan(Buffer.concat(points), this.#span, this.#zeroDb);
    return [{ timeS: performance.now() / 1000, bins, rbwKHz: RBW_KHZ }];
  }

  async restore(): Promise<void> {
    const commands = this.#undo.splice(0);
    try {
      for (const command of [...commands]) {
        commands.shift();
        await this.#ask(command);
      }
    } finally {
      // A unit that has stopped answering may still be listening.
      for (const command of commands) this.port.write(`${command}\r`);
    }
  }

  /** Returns the unit's own sweep, which will be put back. */
  async #noteSweep(): Promise<OwnSweep | undefined> {
    const status = await this.#ask('status');
    this.#undo.unshift(status.includes('Paused') ? 'pause' : 'resume');
    const own = readOwnSweep(await this.#ask('sweep'));
    if (own) this.#undo.unshift(`sweep ${own.startHz} ${own.stopHz} ${own.points}`);
    return own;
  }

  /** The unit reports its bandwidth, but not who chose it. It was automatic if `rbw auto` leaves it the same. */
  async #noteBandwidth(): Promise<void> {
    const foundKHz = readBandwidthKHz(await this.#ask('rbw'));
    this.#undo.unshift(`rbw ${foundKHz ?? 'auto'}`);
    await this.#set('rbw auto');
    const automaticKHz = readBandwidthKHz(await this.#ask('rbw'));
    if (automaticKHz === foundKHz) this.#undo[0] = 'rbw auto';
  }

  /** No command reports Ultra mode, but without it the unit cuts a sweep short at 800 or 900 MHz. */
  async #enterUltraMode(own: OwnSweep | undefined): Promise<void> {
    if (own) {
      await this.#ask(`sweep stop ${ULTRA_PROBE_HZ}`);
      const probed = readOwnSweep(await this.#ask('sweep'));
      if (probed && probed.stopHz < ULTRA_PROBE_HZ) this.#undo.unshift('ultra off');
    }
    await this.#set('ultra on');
  }

  /** No command reports the input either. A sweep beyond the reach of LOW shows that it is on HIGH already. */
  async #enterHighInput(own: OwnSweep | undefined): Promise<void> {
    const wasOnHigh = own !== undefined && own.stopHz > BASIC_LOW_INPUT_TOP_HZ;
    // A change of input resets the other settings, so it is undone before them.
    if (!wasOnHigh) this.#undo.unshift('mode low input');
    await this.#set('mode high input');
  }

  /** Passes over a banner, a half-typed line or the rest of a scan. */
  async #findPrompt(): Promise<void> {
    this.port.write('\r');
    await this.port.readUntil(PROMPT, REPLY_MS);
    await delay(QUIET_MS);
    this.port.discardInput();
  }

  async #ask(command: string): Promise<string> {
    this.port.write(`${command}\r`);
    await this.port.readUntil(`${command}\r\n`, REPLY_MS);
    return this.port.readUntil(PROMPT, REPLY_MS);
  }

  async #set(command: string): Promise<void> {
    if (REFUSAL.test(await this.#ask(command)))
      throw new SextantError(
        'unsupported',
        `This tinySA does not know the command "${command}".`,
        'Update its firmware.',
      );
  }
}
