import type { Handlers } from '#shared/api/call';
import type { constellationCalls } from '#shared/api/constellation';
import type { EngineContext } from '../engine-context';
import { ArmFollower } from '../instruments/arm-follower';
import { lightDisc } from '../tracker/light-disc';

export function constellationHandlers(context: EngineContext): Handlers<typeof constellationCalls> {
  const arm = new ArmFollower(context);
  context.onDispose(() => arm.disconnect());
  return {
    'discs.light': ({ id, by }) => context.connection.beside((tracker) => lightDisc(tracker, id, by)),
    'arm.connect': ({ path, hasBallTip }) => arm.connect(path, hasBallTip),
    'arm.disconnect': () => arm.disconnect(),
  };
}
