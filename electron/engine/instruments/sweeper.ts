import { parseAddress } from '#shared/api/address';
import type { SpectrumSource } from '#shared/api/spectrum';
import { badInput, toProblem } from '#shared/common/errors';
import type { Band } from '#shared/wireless/bands';
import { Queue } from '../runtime/async';
import type { Environment } from '../runtime/environment';
import { simulatedAnalyser, type Analyser } from './analyser';
import { InstrumentPort } from './instrument-port';
import { EXPLORER_BAUD, RfExplorer } from './rf-explorer';
import { TINY_SA_BAUD, TinySa } from './tiny-sa';

const DRIVERS = {
  'rf-explorer': { Driver: RfExplorer, baud: EXPLORER_BAUD },
  'tiny-sa': { Driver: TinySa, baud: TINY_SA_BAUD },
};

interface Opened {
  analyser: Analyser;
  port?: InstrumentPort;
}

/** The one running spectrum analyser, whose sweeps it publishes. */
export class Sweeper {
  readonly #changes = new Queue();
  #current: Opened | undefined;
  #following = Promise.resolve();

  constructor(private readonly environment: Environment) {}

  /** Returns the analyser's name. */
  start(source: SpectrumSource, band: Band): Promise<string> {
    return this.#changes.run(async () => {
      await this.#stop();
      const opened = await this.#open(source);
      await opened.analyser.tune(band).catch(async (error: unknown) => {
        await leave(opened);
        throw error;
      });
      this.#current = opened;
      this.#following = this.#follow(opened);
      return opened.analyser.name;
    });
  }

  stop(): Promise<void> {
    return this.#changes.run(() => this.#stop());
  }

  /** Lets the sweep under way finish, since a busy instrument would miss the commands that restore it. */
  #stop(): Promise<void> {
    this.#current = undefined;
    return this.#following;
  }

  async #open(source: SpectrumSource): Promise<Opened> {
    if (source.kind === 'simulated') return { analyser: simulatedAnalyser() };
    // A tracker acts on single letters, so an analyser's commands must never go to a tracker's address.
    if (parseAddress(source.path).kind !== 'serial') throw badInput(`${source.path} is not a serial port.`);
    const { Driver, baud } = DRIVERS[source.kind];
    const port = await InstrumentPort.open(this.environment.openLink, source.path, baud);
    return { analyser: new Driver(port), port };
  }

  async #follow(opened: Opened): Promise<void> {
    const { publish } = this.environment;
    try {
      while (this.#current === opened)
        for (const sweep of await opened.analyser.read()) if (this.#current === opened) publish('sweep', sweep);
    } catch (error) {
      if (this.#current === opened) publish('spectrumLost', toProblem(error));
    }
    await leave(opened);
  }
}

async function leave({ analyser, port }: Opened): Promise<void> {
  // An instrument that was unplugged cannot be put back.
  await analyser.restore().catch(() => undefined);
  await port?.close();
}
