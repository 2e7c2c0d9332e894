import type { Handlers } from '#shared/api/call';
import type { diagnosticCalls } from '#shared/api/diagnostics';
import type { TrafficLog } from '../connection/traffic-log';
import { checkTracker } from '../diagnostics/check';
import { TrackerConsole } from '../diagnostics/console';
import type { Diagnostics } from '../diagnostics/diagnostics';
import type { EngineContext } from '../engine-context';
import { readCommandLog, readErrors } from '../tracker/lists';

export function diagnosticHandlers(
  context: EngineContext,
  diagnostics: Diagnostics,
  trafficLog: TrafficLog,
): Handlers<typeof diagnosticCalls> {
  const { connection } = context;
  const trackerConsole = new TrackerConsole(context, trafficLog, diagnostics);
  return {
    'diagnostics.check': () => checkTracker(context),
    'diagnostics.probe': () => diagnostics.probe(),
    'diagnostics.selfTest': ({ level }) => diagnostics.selfTest(level),
    'diagnostics.errors': () => connection.beside(readErrors),
    'diagnostics.commandLog': () => connection.beside(readCommandLog),
    'diagnostics.supportBundle': () => diagnostics.supportBundle(),
    'console.ask': ({ line }) => trackerConsole.ask(line),
    'console.watch': ({ isOn }) => trackerConsole.watch(isOn),
  };
}
