import { onTestFinished } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { openSimulatorLink } from '#electron/links/simulator';
import { systemClock } from '#electron/links/system-clock';
import { createApi } from '#shared/api/client';
import { SextantError } from '#shared/common/errors';
import { toBytes } from '#shared/common/text';
import { SITES } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { scratchFolder } from './environment';

export const QUICK = {
  replyMs: 240,
  probeMs: 100,
  silenceMs: 500,
  busyMs: 3000,
  applyMs: 400,
  reacquireMs: 240,
  shutdownMs: 50,
  saveErrorMs: 20,
  listenMs: 20,
  quietMs: 150,
  restartMs: 20_000,
  recoveryMs: 100,
  redialMs: 20,
  baudChangeMs: 20,
  retryPausesMs: [0, 1],
  heartbeatMs: 100,
};

export function quickSimulator({ site = 'ceiling', pace, ...options } = {}) {
  const tracker = new SimulatedTracker({
    clock: systemClock,
    site: typeof site === 'string' ? SITES[site] : site,
    pace: { applyMs: 1, restartMs: 60, selfTestMs: 20, radioMs: 20, ...pace },
    ...options,
  });
  onTestFinished(() => tracker.dispose());
  return tracker;
}

/** Sends raw bytes to a simulator as another program would. */
export function tell(tracker, text) {
  const port = tracker.attach({ send() {} });
  port.receive(toBytes(text));
  port.detach();
}

/**
 * The real engine on a cable that a test can tamper with and cut. Like a serial port, the cable stays plugged into the
 * tracker between connections, so a half-sent command is still there for the next one.
 */
export function rig({ tracker, home = scratchFolder(), timing, ...options } = {}) {
  tracker ??= quickSimulator(options);
  let listener;
  const cable = {
    /** Every byte that the engine wrote. */
    sent: '',
    isCut: false,
    toTracker: (text) => text,
    toHost: (text) => text,
    cut() {
      cable.isCut = true;
      queueMicrotask(() => listener?.onLost('cut by the test'));
    },
  };
  const tamper = {
    toTracker: (text) => (cable.isCut ? '' : cable.toTracker(text)),
    toHost: (text) => (cable.isCut ? '' : cable.toHost(text)),
  };
  let line;
  let lineBaud;

  async function openLink(address, serial, newListener) {
    if (cable.isCut) throw new SextantError('port-missing', 'The cable is cut.');
    const baud = address.kind === 'serial' ? serial.baud : undefined;
    if (!line || baud !== lineBaud) {
      await line?.close();
      line = openSimulatorLink(tracker, { onData: (bytes) => listener?.onData(bytes) }, { ...tamper, baud });
    }
    [listener, lineBaud] = [newListener, baud];
    return {
      write(bytes) {
        cable.sent += Buffer.from(bytes).toString('latin1');
        line.write(bytes);
      },
      close: async () => void (listener = undefined),
    };
  }

  const engine = createEngine({ home, timing: { ...QUICK, ...timing }, openLink });
  const api = createApi(engine);
  onTestFinished(async () => {
    await engine.dispose();
    await line?.close();
  });

  return {
    tracker,
    cable,
    engine,
    api,
    home,
    /** Puts bytes on this very cable, as the program that had the port before. */
    async leaveBehind(text) {
      await (await openLink({ kind: 'tcp' }, {}, undefined)).close();
      line.write(toBytes(text));
    },
    connect: (request) => api.call('link.connect', { address: 'tcp://127.0.0.1', ...request }),
    status: async () => (await api.call('link.snapshot')).status,
    settings: async () => (await api.call('link.snapshot')).settings,
    async send(script, { save = false, chooseAll = false, skipLines, ...choices } = {}) {
      const review = await api.call('scripts.review', { script, title: 'test', skipLines });
      return api.call('scripts.send', {
        reviewId: review.id,
        chosenLines: chooseAll ? review.guarded.map(({ line }) => line) : [],
        save,
        ...choices,
      });
    },
  };
}

export async function connectedRig(options) {
  const made = rig(options);
  await made.connect(options?.request);
  return made;
}
