import type { Api } from '#shared/api/contract';
import { SextantError } from '#shared/common/errors';
import { round } from '#shared/common/numbers';
import { enabledStations } from '#shared/config/settings';
import { describeRecord, orientationOf, type DataRecord } from '#shared/protocol/data-record';
import { warnOfRunningStream } from '../neighbours';
import { Exit, note, type ExitCode, type GlobalOptions } from '../output';
import { untilAborted } from '../terminal';
import { withTracker } from '../with-tracker';

export interface MonitorOptions extends GlobalOptions {
  count?: number;
  patience: number;
}

export function monitor(options: MonitorOptions): Promise<ExitCode> {
  return withTracker(options, async ({ api, signal, settings }) => {
    if (settings && enabledStations(settings).length === 0)
      throw new SextantError(
        'unsupported',
        'No station is on, so there are no records.',
        'Turn one on with a script line such as l1,1.',
      );
    const format = options.json ? asJson : describeRecord;
    let remaining = options.count ?? Infinity;
    const counted = new Promise<void>((resolve) => {
      api.on('samples', ({ records }) => {
        const shown = records.slice(0, remaining);
        remaining -= shown.length;
        if (shown.length > 0 && !signal.aborted)
          process.stdout.write(shown.map((record) => `${format(record)}\n`).join(''));
        if (remaining === 0) resolve();
      });
    });
    warnOfRunningStream(settings, options);
    await api.call('live.start', { detail: 'pose' });
    await whileDataFlows(api, options.patience, Promise.race([counted, untilAborted(signal)]));
    await api.call('live.stop');
    return Exit.done;
  });
}

/** Waits for `done`, and fails if no record arrives for `patienceS`. The engine reconnects by itself meanwhile. */
async function whileDataFlows(api: Api, patienceS: number, done: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const starved = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(
        new SextantError(
          'silent',
          `No record has arrived for ${patienceS} s.`,
          'Check the cable and that the tracker is on.',
        ),
      );
    }, patienceS * 1000);
  });
  let wasDown = false;
  const subscriptions = [
    api.on('samples', () => timer?.refresh()),
    api.on('status', ({ link, problem }) => {
      const isDown = link === 'reconnecting';
      if (isDown !== wasDown) note(isDown ? `${problem?.message ?? ''} Reconnecting.` : 'Reconnected.');
      wasDown = isDown;
    }),
  ];
  try {
    await Promise.race([done, starved]);
  } finally {
    clearTimeout(timer);
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}

function asJson(record: DataRecord): string {
  const position = record.position?.map((metres) => round(metres, 6)) ?? null;
  return JSON.stringify({ ...record, position, euler: orientationOf(record)?.map((angle) => round(angle, 4)) ?? null });
}
