import * as z from 'zod';
import { LOOPBACK } from '#electron/links/loopback';
import { createSimulator } from '#electron/links/simulator';
import { serveSimulator } from '#electron/links/simulator-server';
import { parseSiteName } from '#shared/api/address';
import { DEFAULT_SITE } from '#shared/simulator/sites';
import { parseArgument } from './parse-argument';

export interface SimulatorOptions {
  /** The default is `ceiling`, with two stations. `hall` has seven, and `empty` has no constellation. */
  site?: 'empty' | 'ceiling' | 'wall' | 'cave' | 'hall';
  /** The default is any free port. */
  port?: number;
}

/** A simulated tracker. It keeps its settings from one connection to the next, until it is closed. */
export interface Simulator {
  /** Such as `tcp://127.0.0.1:40123`, for `connect` or the command line. */
  readonly address: string;
  /** For any other program that speaks to an IS-900 over TCP. */
  readonly port: number;
  /** Cuts off its clients, and leaves the process free to exit. */
  close(): Promise<void>;
}

const OPTIONS = z.strictObject({
  site: z.string().default(DEFAULT_SITE),
  port: z.int().min(0).max(65_535).default(0),
});

/** Starts a simulated tracker on a loopback TCP port, as `sextant simulate` does. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const { site, port } = parseArgument(OPTIONS, options, 'options');
  const tracker = createSimulator(parseSiteName(site));
  const server = await serveSimulator(tracker, port).catch((error: unknown) => {
    tracker.dispose();
    throw error;
  });
  return {
    address: `tcp://${LOOPBACK}:${server.port}`,
    port: server.port,
    async close() {
      await server.close();
      tracker.dispose();
    },
  };
}
