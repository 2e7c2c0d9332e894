import { SextantError } from '#shared/common/errors';
import { HoldDetector } from '#shared/spectrum/hold-detector';
import {
  Calculator,
  explorerCalculatorCommand,
  explorerFrame,
  ExplorerParser,
  explorerSpanCommand,
  type ExplorerConfig,
} from '#shared/spectrum/rf-explorer';
import { describeMiss, SPANS, type Bin, type Sweep } from '#shared/spectrum/sweep';
import type { Band } from '#shared/wireless/bands';
import { delay } from '../runtime/async';
import type { Analyser } from './analyser';
import type { InstrumentPort } from './instrument-port';

export const EXPLORER_BAUD = 500_000;

const REPLY_MS = 4000;
const SWEEP_MS = 10_000;
/** The maker's library waits this long after a change. */
const SETTLE_MS = 500;

const moduleCommand = (isExpansion: boolean): string => `CM${String.fromCharCode(Number(isExpansion))}`;

function covers({ minKHz, maxKHz, maxSpanKHz }: ExplorerConfig, band: Band): boolean {
  const { lowMHz, highMHz } = SPANS[band];
  return minKHz <= lowMHz * 1000 && maxKHz >= highMHz * 1000 && maxSpanKHz >= (highMHz - lowMHz) * 1000;
}

export class RfExplorer implements Analyser {
  readonly name = 'RF Explorer';
  readonly #parser = new ExplorerParser();
  /** The commands that put the unit back, in the order to send them. */
  readonly #undo: string[] = [];
  #lastSweepMs = 0;
  /** Present once the unit has been put in max hold. */
  #holdDetector: HoldDetector | undefined;
  #hasLeftMaxHold = false;

  constructor(private readonly port: InstrumentPort) {}

  async tune(band: Band): Promise<void> {
    // The list of modules is a line of its own, which may come after the configuration.
    let config = await this.#ask('C0', () => this.#parser.models.length > 0);
    if (!covers(config, band) && this.#parser.models.length > 1) {
      const { isExpansion } = config;
      this.#undo.unshift(moduleCommand(isExpansion));
      config = await this.#ask(moduleCommand(!isExpansion), (next) => next.isExpansion !== isExpansion);
      await delay(SETTLE_MS);
    }
    if (!covers(config, band))
      throw new SextantError(
        'unsupported',
        describeMiss('This RF Explorer', band, { lowMHz: config.minKHz / 1000, highMHz: config.maxKHz / 1000 }),
        'Choose the other band, or another instrument.',
      );
    await this.#enterMaxHold(config);
    const { startKHz, stepHz, points, topDbm, bottomDbm } = config;
    const { lowMHz, highMHz } = SPANS[band];
    this.#undo.unshift(explorerSpanCommand(startKHz, startKHz + ((points - 1) * stepHz) / 1000, topDbm, bottomDbm));
    await this.#ask(
      explorerSpanCommand(lowMHz * 1000, highMHz * 1000, -10, -120),
      (next) => next.startKHz === lowMHz * 1000,
    );
    this.#lastSweepMs = performance.now();
  }

  async read(): Promise<Sweep[]> {
    const bytes = await this.port.readAny(SWEEP_MS);
    const sweeps = await this.#withoutHeld(this.#parser.push(bytes));
    const nowMs = performance.now();
    if (sweeps.length > 0) this.#lastSweepMs = nowMs;
    if (nowMs - this.#lastSweepMs > SWEEP_MS) throw this.#notSweeping();
    return sweeps.map((bins) => ({ timeS: nowMs / 1000, bins, rbwKHz: this.#parser.config?.rbwKHz }));
  }

  async restore(): Promise<void> {
    for (const command of this.#undo.splice(0)) {
      this.port.write(explorerFrame(command));
      await delay(SETTLE_MS);
    }
    if (this.#parser.config) this.port.write(explorerFrame('CH'));
  }

  /** The maker's library uses max hold to catch short bursts. A mode that cannot be read could not be put back. */
  async #enterMaxHold({ calculator }: ExplorerConfig): Promise<void> {
    if (calculator === undefined) return;
    this.#undo.unshift(explorerCalculatorCommand(calculator));
    this.#holdDetector = new HoldDetector();
    await this.#setCalculator(Calculator.maxHold);
  }

  /** Averages and scores need each sweep by itself. A unit that sends its running maximum is taken out of max hold. */
  async #withoutHeld(sweeps: Bin[][]): Promise<Bin[][]> {
    const detector = this.#holdDetector;
    if (!detector) return sweeps;
    const fresh = sweeps.filter((bins) => detector.admits(bins));
    if (detector.isHeld && !this.#hasLeftMaxHold) {
      this.#hasLeftMaxHold = true;
      await this.#setCalculator(Calculator.normal);
    }
    return fresh;
  }

  async #setCalculator(calculator: number): Promise<void> {
    this.port.write(explorerFrame(explorerCalculatorCommand(calculator)));
    await delay(SETTLE_MS);
  }

  /** Sweeps that come before the wanted configuration belong to the old one, and are dropped. */
  async #ask(command: string, isWanted: (config: ExplorerConfig) => boolean): Promise<ExplorerConfig> {
    const before = this.#parser.config;
    const giveUpMs = performance.now() + REPLY_MS;
    this.port.write(explorerFrame(command));
    while (performance.now() < giveUpMs) {
      this.#parser.push(await this.port.readAny(REPLY_MS));
      const { config, isGenerator } = this.#parser;
      if (isGenerator)
        throw new SextantError('unsupported', 'This RF Explorer is a signal generator, not an analyser.');
      if (config && config !== before && isWanted(config)) return config;
    }
    throw this.#notSweeping();
  }

  #notSweeping(): SextantError {
    return new SextantError(
      'garbled',
      `The device on ${this.port.path} does not sweep as an RF Explorer would.`,
      'On the unit, choose the spectrum analyser mode and a USB rate of 500 kbps.',
    );
  }
}
