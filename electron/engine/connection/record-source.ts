import type { Address } from '#shared/api/address';
import type { Status } from '#shared/api/connection';
import type { Settings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import type { Environment } from '../runtime/environment';
import { packetReaderOn } from '../runtime/link-traffic';

/** A source of records that takes no commands. */
export interface RecordSource {
  source: Status['source'];
  /** Those that the records were made under, where they are known. */
  settings?: Settings;
  close(): Promise<void>;
}

export async function listenToBroadcast(address: Address, { traffic, openLink }: Environment): Promise<RecordSource> {
  const reader = packetReaderOn(traffic);
  const link = await openLink(address, FACTORY_SERIAL, {
    onData(bytes) {
      traffic.emit('received', bytes);
      reader.push(bytes);
    },
    // There is no connection to lose. Silence shows as stale data.
    onLost: () => undefined,
  });
  return { source: 'broadcast', close: () => link.close() };
}
