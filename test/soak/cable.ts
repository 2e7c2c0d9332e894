import { openSimulatorLink } from '#electron/links/simulator';
import { SextantError } from '#shared/common/errors';

const intact = (text) => text;

/** The links to one simulator. It counts those that are open, and can be tampered with, cut and mended. */
export class Cable {
  links = new Set();
  isCut = false;
  toTracker = intact;
  toHost = intact;

  constructor(private readonly tracker) {}

  openLink = async (_address, _serial, listener) => {
    if (this.isCut) throw new SextantError('unreachable', 'The cable is cut.');
    const link = { listener, isDead: false };
    const line = openSimulatorLink(this.tracker, listener, {
      toTracker: (text) => (link.isDead ? '' : this.toTracker(text)),
      toHost: (text) => (link.isDead ? '' : this.toHost(text)),
    });
    this.links.add(link);
    // A fault strikes a turn later, so that it can be ended with a call and not hit what the engine sends next.
    const waiting = [];
    const flush = () => waiting.splice(0).forEach(line.write);
    return {
      write: (bytes) => void (waiting.push(bytes), setImmediate(flush)),
      close: () => (flush(), this.links.delete(link), line.close()),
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
}
