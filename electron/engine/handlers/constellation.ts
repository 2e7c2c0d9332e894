import type { Handlers } from '#shared/api/call';
import type { constellationCalls } from '#shared/api/constellation';
import { badInput, hasCode, SextantError, toProblem } from '#shared/common/errors';
import { BALL_TIP_INCHES, stylusTip } from '#shared/constellation/arm';
import { command } from '#shared/protocol/commands';
import { delay } from '../runtime/async';
import { InstrumentPort } from '../instruments/instrument-port';
import { ARM_BAUD, MicroScribe } from '../instruments/microscribe';
import type { EngineContext } from '../engine-context';

const ARM_POLL_MS = 30;

export function constellationHandlers({
  connection,
  openLink,
  publish,
  onDispose,
}: EngineContext): Handlers<typeof constellationCalls> {
  let arm: MicroScribe | undefined;

  async function disconnectArm(): Promise<void> {
    const leaving = arm;
    arm = undefined;
    await leaving?.end();
  }
  onDispose(disconnectArm);

  async function follow(current: MicroScribe, extraTipInches: number): Promise<void> {
    // A pedal that is already down at the start is no press.
    let wasDown = true;
    try {
      while (arm === current) {
        const joints = await current.poll();
        if (joints)
          publish('armTip', {
            position: stylusTip(current.calibration, joints.counts, extraTipInches),
            isPressed: joints.pedals !== 0 && !wasDown,
          });
        if (joints) wasDown = joints.pedals !== 0;
        await delay(ARM_POLL_MS);
      }
    } catch (error) {
      if (hasCode(error, 'cancelled')) return;
      publish('armLost', toProblem(error));
      await disconnectArm();
    }
  }

  return {
    'discs.light': ({ id, by }) =>
      connection.beside(async ({ channel, settings }) => {
        const disc = settings.discs?.find((each) => each.id === id);
        if (!disc) throw badInput(`Disc ${id} is not in the tracker.`, 'Send the constellation first.');
        const replies = await channel.exchange([command('MLB', disc[by])]);
        if (replies.some(({ kind }) => kind === 'command-error'))
          throw new SextantError(
            'unsupported',
            `The tracker refused to light disc ${id} by its ${by === 'id' ? 'ID' : 'number'}.`,
            'Try the other way of naming it.',
          );
      }),
    async 'arm.connect'({ path, hasBallTip }) {
      await disconnectArm();
      const port = await InstrumentPort.open(openLink, path, ARM_BAUD);
      arm = await MicroScribe.begin(port).catch(async (error: unknown) => {
        await port.close();
        throw error;
      });
      void follow(arm, hasBallTip ? BALL_TIP_INCHES : 0);
      return arm.name;
    },
    'arm.disconnect': disconnectArm,
  };
}
