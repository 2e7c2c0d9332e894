import { Emitter } from '../common/emitter';
import { SextantError } from '../common/errors';
import type { Api, CallResult, EventName, Events, Outcome } from './contract';

/** The engine as plain messages, which is how it looks through IPC or a socket. */
export interface Transport {
  invoke(name: string, input: unknown): Promise<Outcome>;
  subscribe(listener: (name: string, payload: unknown) => void): () => void;
}

/** What `serve` sends to a page. */
export type SocketMessage = { id: number; outcome: Outcome } | { event: string; payload: unknown };

function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (outcome.ok) return outcome.value;
  const { code, message, remedy } = outcome.problem;
  throw new SextantError(code, message, remedy);
}

/** Puts the contract's types on a transport. The engine at the other end is built from the same contract. */
export function createApi(transport: Transport): Api {
  const events = new Emitter<Events>();
  transport.subscribe((name, payload) => {
    events.emit(name as EventName, payload as Events[EventName]);
  });
  return {
    call: async (name, ...[input]) => unwrap(await transport.invoke(name, input)) as CallResult<typeof name>,
    on: (name, listener) => events.on(name, listener),
  };
}

/** Ends the streams that a page asked for, when it is no longer there to end them itself. */
export async function stopWatching(engine: Transport): Promise<void> {
  await Promise.all([
    engine.invoke('live.stop', undefined),
    engine.invoke('console.watch', { isOn: false }),
    engine.invoke('spectrum.stop', undefined),
    engine.invoke('arm.disconnect', undefined),
  ]);
}
