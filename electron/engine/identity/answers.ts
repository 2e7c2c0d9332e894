import type { EngineContext } from '../engine-context';

// What the user can say about the connected tracker.

export async function nameTracker({ connection }: EngineContext, name: string): Promise<void> {
  const { acquaintance, tracker } = connection.session();
  await acquaintance.rename(name);
  connection.update({ tracker: tracker.identity });
}

export async function keepChangedConstellation({ connection, visits }: EngineContext): Promise<void> {
  const { tracker } = connection.session();
  await visits.remember(tracker.identity.key, tracker.settings);
  connection.update({ notice: undefined });
}

export async function keepInterruptedSend({ connection, visits, pendingWrites }: EngineContext): Promise<void> {
  const { tracker } = connection.session();
  await visits.remember(tracker.identity.key, tracker.settings);
  await pendingWrites.end(tracker);
  connection.update({ interrupted: undefined });
}
