import { systemField } from '#shared/config/fields';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { command } from '#shared/protocol/commands';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import type { Channel } from './channel';

/** The start of a data record, such as "01 ". */
const RECORD_HEADER = /0[1-8] /g;
const NOT_TEXT = /[^ -~\r\n]/g;
/** These put bytes that are not text into ASCII records too. */
const PACKED_ITEMS = [18, 19, 20];

export function countRecordsIn(heard: string): number {
  return heard.match(RECORD_HEADER)?.length ?? 0;
}

/** How the tracker's output looked before it was asked for its status. False also stands for "cannot tell". */
export interface Glimpse {
  isPolled: boolean;
  isBinary: boolean;
}

/**
 * MCF goes out before S, and without its M it is the commands C and F. So the mode and format that it could change
 * are first noted from the records themselves.
 */
export async function glimpseOutput(channel: Channel, { signal }: Operation): Promise<Glimpse> {
  const streamed = await channel.overhear(() => delay(channel.timing.listenMs, signal));
  const isStreaming = streamed.heard !== '';
  const poll = (): Promise<unknown> => channel.tryExchange([command('P')], { signal });
  const { heard: sample } = isStreaming ? streamed : await channel.overhear(poll);
  return {
    isPolled: !isStreaming && countRecordsIn(sample) > 0,
    isBinary: (sample.match(NOT_TEXT)?.length ?? 0) > sample.length / 10,
  };
}

/** The mode and format that the glimpse showed, where `read` has instead what a damaged query would have set. */
export function contradictedBy({ isPolled, isBinary }: Glimpse, read: Settings): Settings {
  if (read.system.outputMode !== 'continuous') return NO_SETTINGS;
  const items = Object.values(read.stations).flatMap((station) => station?.outputList ?? []);
  const wasBinary = isBinary && !items.some((item) => PACKED_ITEMS.includes(item));
  const mode = isPolled ? systemField('outputMode').set(NO_SETTINGS, 'polled') : NO_SETTINGS;
  return wasBinary && read.system.format === 'ascii' ? systemField('format').set(mode, 'binary') : mode;
}
