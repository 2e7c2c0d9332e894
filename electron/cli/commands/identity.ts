import { labelOf } from '#shared/api/connection';
import type { Api } from '#shared/api/contract';
import { badInput } from '#shared/common/errors';
import type { NoticeOptions } from '../notices';
import { Exit, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { withEngine, withTracker } from '../with-tracker';

export interface NameOptions extends GlobalOptions {
  sameAs?: string;
  new?: boolean;
}

export function trackers(options: GlobalOptions): Promise<ExitCode> {
  return withEngine(async ({ api }) => {
    const known = await api.call('trackers.list');
    const rows = known.map(({ name = '', key, address = '', discCount, lastSeen = '', isInDoubt }) => [
      isInDoubt ? `${name} (in doubt)`.trim() : name,
      key,
      address,
      discCount,
      lastSeen,
    ]);
    printResult(options, { trackers: known }, () =>
      rows.length > 0 ? table([['Name', 'Key', 'Address', 'Discs', 'Last seen'], ...rows]) : ['No trackers met yet.'],
    );
    return Exit.done;
  });
}

export async function name(newName: string, options: NameOptions): Promise<ExitCode> {
  const { sameAs } = options;
  const key = sameAs === undefined ? undefined : await withEngine(({ api }) => keyOf(api, sameAs));
  const connecting: NoticeOptions = { ...options, answer: key !== undefined || options.new ? { key } : undefined };
  return withTracker(connecting, async ({ api }) => {
    if (newName) await api.call('trackers.name', { name: newName });
    const { tracker } = (await api.call('link.snapshot')).status;
    if (!tracker) throw badInput('Only a tracker on a serial port or TCP can be named.');
    printResult(options, { key: tracker.key, name: tracker.name ?? null }, () => [`This is ${labelOf(tracker)}.`]);
    return Exit.done;
  });
}

async function keyOf(api: Api, label: string): Promise<string> {
  const known = await api.call('trackers.list');
  const found = known.find((each) => each.key === label || each.name?.toLowerCase() === label.toLowerCase());
  if (!found) throw badInput(`Sextant knows no tracker "${label}".`, '"sextant trackers" lists those that it has met.');
  return found.key;
}
