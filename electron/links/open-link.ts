import type { SiteName } from '#shared/simulator/sites';
import type { SimulatedTracker } from '#shared/simulator/tracker';
import type { OpenLink } from './link';
import { openSerialLink } from './serial';
import { createSimulator, openSimulatorLink } from './simulator';
import { openTcpLink } from './tcp';
import { openUdpLink } from './udp';

/** Each simulated site keeps its settings for as long as the opener lives, like a tracker that stays switched on. */
export function createLinkOpener(): OpenLink {
  const simulators = new Map<SiteName, SimulatedTracker>();
  return async (address, serial, listener, signal) => {
    switch (address.kind) {
      case 'serial':
        return openSerialLink(address.path, serial, listener);
      case 'tcp':
        return openTcpLink(address.host, address.port, listener, signal);
      case 'udp':
        return openUdpLink(address.host, address.port, listener);
      case 'sim': {
        const simulator = simulators.get(address.site) ?? createSimulator(address.site);
        simulators.set(address.site, simulator);
        return openSimulatorLink(simulator, listener);
      }
    }
  };
}
