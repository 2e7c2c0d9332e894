import { hasCode, toProblem } from '#shared/common/errors';
import { BALL_TIP_INCHES, stylusTip } from '#shared/constellation/arm';
import { delay } from '../runtime/async';
import type { Environment } from '../runtime/environment';
import { InstrumentPort } from './instrument-port';
import { ARM_BAUD, MicroScribe } from './microscribe';

const ARM_POLL_MS = 30;

/** The one connected measuring arm, whose tip it publishes. */
export class ArmFollower {
  #arm: MicroScribe | undefined;

  constructor(private readonly environment: Environment) {}

  /** Returns the arm's name. */
  async connect(path: string, hasBallTip: boolean): Promise<string> {
    await this.disconnect();
    const port = await InstrumentPort.open(this.environment.openLink, path, ARM_BAUD);
    const arm = await MicroScribe.begin(port).catch(async (error: unknown) => {
      await port.close();
      throw error;
    });
    this.#arm = arm;
    void this.#follow(arm, hasBallTip ? BALL_TIP_INCHES : 0);
    return arm.name;
  }

  async disconnect(): Promise<void> {
    const leaving = this.#arm;
    this.#arm = undefined;
    await leaving?.end();
  }

  async #follow(arm: MicroScribe, extraTipInches: number): Promise<void> {
    const { publish } = this.environment;
    // A pedal that is already down at the start is no press.
    let wasDown = true;
    try {
      while (this.#arm === arm) {
        const joints = await arm.poll();
        if (joints) {
          const isDown = joints.pedals !== 0;
          const position = stylusTip(arm.calibration, joints.counts, extraTipInches);
          publish('armTip', { position, isPressed: isDown && !wasDown });
          wasDown = isDown;
        }
        await delay(ARM_POLL_MS);
      }
    } catch (error) {
      if (hasCode(error, 'cancelled')) return;
      publish('armLost', toProblem(error));
      await this.disconnect();
    }
  }
}
