import { wirelessAmong, type StationStatements } from '#shared/commissioning/station-notes';
import { hasCode } from '#shared/common/errors';
import { enabledStations } from '#shared/config/settings';
import { diagnose, readStation, type CheckResult } from '#shared/diagnostics/findings';
import { command } from '#shared/protocol/commands';
import type { DataRecord } from '#shared/protocol/data-record';
import { repliesOfKind, type TrackingStatus } from '#shared/protocol/replies';
import type { RadioState } from '#shared/wireless/radio-state';
import type { EngineContext } from '../engine-context';
import { readRadios } from '../radio/read-radios';
import { delay } from '../runtime/async';
import { readErrors } from '../tracker/lists';

const POLLS_PER_CHECK = 10;

/** Sextant's own checks, from the settings, the stored errors and a second of watching. */
export async function checkTracker(
  { connection, operationQueue, traffic, profiles, timing }: EngineContext,
  stated?: StationStatements,
): Promise<CheckResult> {
  const settings = await connection.use((tracker, operation) => tracker.currentSettings(operation));
  const { tracker } = connection.session();
  const { ports } = await connection.beside(async (_, operation) =>
    readRadios(tracker, await profiles.for(tracker.identity), operation).catch((): RadioState => ({})),
  );
  const wirelessStations = wirelessAmong(enabledStations(settings), stated, ports);
  const errors = await connection.beside(readErrors).catch((error: unknown) => {
    if (hasCode(error, 'unsupported')) return [];
    throw error;
  });
  const records: DataRecord[] = [];
  const polls: TrackingStatus[] = [];
  // A stream that is already running may be another program's, so it is only listened to.
  const isListening = settings.system.outputMode === 'continuous' && !tracker.isStreamPaused;
  if (!isListening) await connection.setLive('check', 'full');
  const unsubscribe = traffic.on('record', ({ record }) => records.push(record));
  try {
    await operationQueue.run(async (operation) => {
      for (let poll = 0; poll < POLLS_PER_CHECK; poll++) {
        operation.report('Watching the stations', poll / POLLS_PER_CHECK);
        polls.push(
          ...repliesOfKind(await tracker.channel.exchange([command('MP')]), 'tracking').map(({ value }) => value),
        );
        await delay(timing.heartbeatMs / 5, operation.signal);
      }
    });
  } finally {
    unsubscribe();
    await connection.setLive('check', undefined);
  }
  return {
    time: new Date().toISOString(),
    findings: diagnose({
      firmware: tracker.identity.firmware,
      settings,
      baud: tracker.serial?.baud,
      polls,
      records,
      isOutputAsFound:
        settings.system.outputMode === 'continuous' || tracker.target.observeOnly || settings.system.lockMode === 2,
      wirelessStations,
      errorCodes: [...new Set(errors.flatMap(({ code }) => code || []))],
    }),
    stations: enabledStations(settings).map((station) => readStation(station, polls, records)),
    updateRateHz: polls.at(-1)?.updateRateHz,
  };
}
