import { SextantError } from '#shared/common/errors';
import { describeMiss, SPANS, type Span, type Sweep } from '#shared/spectrum/sweep';
import { decodeRawScan, readZeroDb } from '#shared/spectrum/tiny-sa';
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

/** The unit can also transmit, with `mode ... output`. That is never sent. */
export class TinySa implements Analyser {
  name = 'tinySA';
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
    this.#undo.push(...(isUltra ? [] : ['mode low input']), 'rbw auto', 'resume');
    // Without this, both models give believable levels that mean nothing.
    await this.#set(isUltra ? 'ultra on' : 'mode high input');
    await this.#set('pause');
    await this.#set(`rbw ${RBW_KHZ}`);
    this.#zeroDb = readZeroDb(await this.#ask('zero'), isUltra);
  }

  async read(): Promise<Sweep[]> {
    this.port.write(`scanraw ${this.#span.lowMHz * 1e6} ${this.#span.highMHz * 1e6} ${POINTS}\r`);
    await this.port.readUntil('{', SCAN_MS);
    // Data bytes can equal the closing brace, so only the first byte of each three is looked at.
    const context: Buffer[] = [];
    while (context.length < POINTS) {
      const mark = await this.port.read(1, SCAN_MS);
      if (mark.toString() !== 'x') {
        // A touch on the unit's screen interrupts a scan, and then no prompt may follow.
        await this.#findPrompt();
        return [];
      }
      context.push(Buffer.concat([mark, await this.port.read(2, SCAN_MS)]));
    }
    await this.port.readUntil(PROMPT, REPLY_MS);
    const bins = decodeRawScan(Buffer.concat(context), this.#span, this.#zeroDb);
    return [{ timeS: performance.now() / 1000, bins, rbwKHz: RBW_KHZ }];
  }

  async restore(): Promise<void> {
    for (const command of this.#undo.splice(0)) await this.#ask(command);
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
    if ((await this.#ask(command)).trim().endsWith('?'))
      throw new SextantError(
        'unsupported',
        `This tinySA does not know the command "${command}".`,
        'Update its firmware.',
      );
  }
}
