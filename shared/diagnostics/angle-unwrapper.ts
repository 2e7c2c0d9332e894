import { wrapDegrees, type Euler } from '../common/rotation';

/** Lets yaw and roll run on past 180 degrees, so that a station that faces that way is not seen to swing through 360. */
export class AngleUnwrapper {
  #last: Euler | undefined;

  next([yaw, pitch, roll]: Euler): Euler {
    const [lastYaw, , lastRoll] = this.#last ?? [yaw, pitch, roll];
    this.#last = [lastYaw + wrapDegrees(yaw - lastYaw), pitch, lastRoll + wrapDegrees(roll - lastRoll)];
    return this.#last;
  }
}
