import * as z from 'zod';
import { takes, takesNothing } from './call';

export const DEFAULT_VRPN_PORT = 3883;
export const DEFAULT_DEVICE_NAME = 'Tracker0';
export const SHARE_FRAMES = ['tracker', 'y-up'] as const;
export type ShareFrame = (typeof SHARE_FRAMES)[number];

const port = z.number().int().min(0).max(65535);

const shareRequest = z.object({
  /** 0 for any free one. With neither port, VRPN is served on its usual one. */
  vrpnPort: port.optional(),
  /** Where the maker's packets are sent. */
  udpPort: port.optional(),
  /** The address of this computer that VRPN listens on, and on whose network the packets go. Loopback when absent. */
  host: z.string().trim().min(1).max(260).optional(),
  /** Of VRPN's poses. The maker's packets are always in the tracker's frame. */
  frame: z.enum(SHARE_FRAMES).optional(),
  /** What VRPN clients put before the @. */
  name: z
    .string()
    .regex(/^[\w.-]{1,60}$/, 'a device name has 1 to 60 letters, digits, dots, hyphens or underscores')
    .optional(),
});
export type ShareRequest = z.output<typeof shareRequest>;

export interface OutletStatus {
  protocol: 'vrpn' | 'udp';
  /** Where VRPN listens, or where the packets go. The port is the real one, never 0. */
  host: string;
  port: number;
  /** Each as `address:port`. Nobody knows who hears UDP packets, so that list is empty. */
  clients: string[];
  /** Samples left out because a client or the network could not take them, summed over all clients so far. */
  drops: number;
}

export interface ShareStatus {
  state: 'off' | 'starting' | 'running' | 'stopping';
  /**
   * Nothing is sent unless it is `live`. Clients stay connected throughout.
   * - `busy`: a write, backup or test has the tracker.
   * - `lost`: Sextant is trying to get the link back.
   * - `unrecognised`: the unit that answers may be another, and the user has not yet said.
   */
  link: 'live' | 'busy' | 'lost' | 'unrecognised';
  outlets: (OutletStatus & {
    /** What the other program is given: `Tracker0@127.0.0.1:3883` or `udp://127.0.0.1:5001`. */
    address: string;
  })[];
  frame?: ShareFrame;
  /** Over all outlets. */
  clientCount: number;
  drops: number;
  /** Poses a second, of all stations together. */
  rateHz: number;
  /** The stations whose poses go out, and those that are heard but not tracking. */
  stations: number[];
  lostStations: number[];
  /** What the user should know while it runs. Once it is off, why it ended by itself. */
  warnings: string[];
}

export const SHARE_OFF: ShareStatus = {
  state: 'off',
  link: 'live',
  outlets: [],
  clientCount: 0,
  drops: 0,
  rateHz: 0,
  stations: [],
  lostStations: [],
  warnings: [],
};

export const shareCalls = {
  /** Serves the poses of the connected tracker, broadcast or replay, until `share.stop` or a disconnection. */
  'share.start': takes(shareRequest).returns<ShareStatus>(),
  'share.stop': takesNothing.returns(),
  'share.status': takesNothing.returns<ShareStatus>(),
};

export interface ShareEvents {
  /** At every change of state, and about twice a second while it runs. */
  share: ShareStatus;
}
