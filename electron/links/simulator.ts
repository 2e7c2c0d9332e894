import { SimulatedLine, type LineOptions } from '#shared/simulator/line';
import type { UnitOptions } from '#shared/simulator/options';
import { SITES, type SiteName } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import type { Link, LinkListener } from './link';
import { systemClock } from './system-clock';

export function createSimulator(site: SiteName, unit: UnitOptions = {}): SimulatedTracker {
  return new SimulatedTracker({ clock: systemClock, site: SITES[site], ...unit });
}

export function openSimulatorLink(tracker: SimulatedTracker, listener: LinkListener, options: LineOptions = {}): Link {
  const line = new SimulatedLine(tracker, systemClock, options, (bytes) => {
    listener.onData(bytes);
  });
  return {
    write(bytes) {
      line.write(bytes);
    },
    close() {
      line.close();
      return Promise.resolve();
    },
  };
}
