import type { Handlers } from '#shared/api/call';
import { parseAddress } from '#shared/api/address';
import type { spectrumCalls, SpectrumSource } from '#shared/api/spectrum';
import { badInput, toProblem } from '#shared/common/errors';
import { Queue } from '../runtime/async';
import { simulatedAnalyser, type Analyser } from '../instruments/analyser';
import { InstrumentPort } from '../instruments/instrument-port';
import { EXPLORER_BAUD, RfExplorer } from '../instruments/rf-explorer';
import { TINY_SA_BAUD, TinySa } from '../instruments/tiny-sa';
import type { EngineContext } from '../engine-context';

const DRIVERS = {
  'rf-explorer': { Driver: RfExplorer, baud: EXPLORER_BAUD },
  'tiny-sa': { Driver: TinySa, baud: TINY_SA_BAUD },
};

interface Opened {
  analyser: Analyser;
  port?: InstrumentPort;
}

export function spectrumHandlers({ openLink, publish, onDispose }: EngineContext): Handlers<typeof spectrumCalls> {
  const queue = new Queue();
  let current: Opened | undefined;
  let following = Promise.resolve();

  async function open(source: SpectrumSource): Promise<Opened> {
    if (source.kind === 'simulated') return { analyser: simulatedAnalyser() };
    // A tracker acts on single letters, so an analyser's commands must never go to a tracker's address.
    if (parseAddress(source.path).kind !== 'serial') throw badInput(`${source.path} is not a serial port.`);
    const { Driver, baud } = DRIVERS[source.kind];
    const port = await InstrumentPort.open(openLink, source.path, baud);
    return { analyser: new Driver(port), port };
  }

  async function leave({ analyser, port }: Opened): Promise<void> {
    // An instrument that was unplugged cannot be put back.
    await analyser.restore().catch(() => undefined);
    await port?.close();
  }

  async function follow(opened: Opened): Promise<void> {
    try {
      while (current === opened)
        for (const sweep of await opened.analyser.read()) if (current === opened) publish('sweep', sweep);
    } catch (error) {
      if (current === opened) publish('spectrumLost', toProblem(error));
    }
    await leave(opened);
  }

  /** Lets the sweep under way finish, since a busy instrument would miss the commands that restore it. */
  function stop(): Promise<void> {
    current = undefined;
    return following;
  }
  onDispose(() => queue.run(stop));

  return {
    'spectrum.start': ({ source, band }) =>
      queue.run(async () => {
        await stop();
        const opened = await open(source);
        await opened.analyser.tune(band).catch(async (error: unknown) => {
          await leave(opened);
          throw error;
        });
        current = opened;
        following = follow(opened);
        return opened.analyser.name;
      }),
    'spectrum.stop': () => queue.run(stop),
  };
}
