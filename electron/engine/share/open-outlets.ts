import { LOOPBACK } from '#electron/links/loopback';
import { DEFAULT_DEVICE_NAME, DEFAULT_VRPN_PORT, type ShareRequest } from '#shared/api/share';
import type { Outlet } from './outlet';
import { openUdpOutlet } from './udp-outlet';
import { openVrpnServer } from './vrpn-server';

/** Opens all that are asked for, or none. */
export async function openOutlets(request: ShareRequest): Promise<Outlet[]> {
  const { udpPort, host = LOOPBACK, frame = 'tracker', name = DEFAULT_DEVICE_NAME } = request;
  const vrpnPort = request.vrpnPort ?? (udpPort === undefined ? DEFAULT_VRPN_PORT : undefined);
  const outlets: Outlet[] = [];
  try {
    if (vrpnPort !== undefined) outlets.push(await openVrpnServer({ host, port: vrpnPort, frame, name }));
    if (udpPort !== undefined) outlets.push(await openUdpOutlet(host, udpPort));
    return outlets;
  } catch (error) {
    await closeOutlets(outlets);
    throw error;
  }
}

export async function closeOutlets(outlets: readonly Outlet[]): Promise<void> {
  await Promise.all(outlets.map((outlet) => outlet.close()));
}
