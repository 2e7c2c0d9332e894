import { SextantError } from '#shared/common/errors';
import { fromBytes } from '#shared/common/text';
import { SimulatedLine } from '#shared/simulator/line';
import { virtualClock } from './virtual-time';

const intact = (text) => text;

/** The links to one simulator. It counts those that are open, and can be tampered with, cut and mended. */
export class Cable {
  links = new Set();
  isCut = false;
  toTracker = intact;
  toHost = intact;
  /** What the engine wrote, before any damage. */
  sent = '';
  #plugged;

  constructor(private readonly tracker) {}

  openLink = async (address, serial, listener) => {
    if (this.isCut) throw new SextantError('unreachable', 'The cable is cut.');
    const baud = address.kind === 'serial' ? serial.baud : undefined;
    // A serial cable stays plugged in, so a half-sent command is still there for the next connection.
    if (!baud || baud !== this.#plugged?.baud) this.#plugIn(baud);
    const plugged = this.#plugged;
    const link = { listener, isDead: false };
    plugged.link = link;
    this.links.add(link);
    return {
      write: (bytes) => {
        this.sent += fromBytes(bytes);
        if (!link.isDead) plugged.line.write(bytes);
      },
      close: async () => {
        link.isDead = true;
        this.links.delete(link);
        if (!baud) plugged.line.close();
      },
    };
  };

  cut({ comesBack }) {
    this.isCut = !comesBack;
    for (const link of this.links) {
      link.isDead = true;
      queueMicrotask(() => link.listener.onLost('cut by the soak'));
    }
  }

  mend() {
    Object.assign(this, { isCut: false, toTracker: intact, toHost: intact });
  }

  unplug() {
    this.#plugged?.line.close();
  }

  #plugIn(baud) {
    this.unplug();
    const options = { baud, toTracker: (text) => this.toTracker(text), toHost: (text) => this.toHost(text) };
    const line = new SimulatedLine(this.tracker, virtualClock, options, (bytes) => {
      if (!plugged.link.isDead) plugged.link.listener.onData(bytes);
    });
    const plugged = { baud, line, link: undefined };
    this.#plugged = plugged;
  }
}
