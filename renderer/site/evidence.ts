import { NO_PROGRESS, type Progress, type WitnessedStep } from '#shared/site/progress';
import { stamped } from '#shared/commissioning/stamps';
import type { SiteRecord } from '#shared/site/site-file';
import { useTracker } from '../client/tracker-store';
import { updateRecord, useSite } from './site-store';

/** Keeps a result in the site, stamped with the tracker that gave it. A replay or a broadcast vouches for nothing. */
export function keepResult(
  step: WitnessedStep,
  result: (record: SiteRecord) => Partial<SiteRecord> = () => ({}),
): void {
  const { tracker: identity, settings, source } = useTracker.getState();
  useSite.setState(({ site, record, isEdited }) => {
    const ready =
      identity && settings && source === 'tracker'
        ? stamped(record, step, { identity, settings }, new Date().toISOString())
        : unstamped(record, step);
    // Someone who only runs a self-test has no site to be warned about.
    return { record: { ...ready, ...result(ready) }, isEdited: isEdited || site.discs.length > 0 };
  });
}

function unstamped(record: SiteRecord, step: WitnessedStep): SiteRecord {
  const progress = record.commissioning ?? NO_PROGRESS;
  const stamps = Object.fromEntries(Object.entries(progress.stamps).filter(([id]) => id !== step));
  return { ...record, commissioning: { ...progress, stamps } };
}

export function keepMeasurement(
  step: 'self-test' | 'hold-still',
  result: (progress: Progress) => Partial<Progress>,
): void {
  if (useTracker.getState().source !== 'tracker') return;
  keepResult(step, ({ commissioning = NO_PROGRESS }) => ({
    commissioning: { ...commissioning, ...result(commissioning) },
  }));
}

export function updateProgress(change: Partial<Progress>): void {
  updateRecord({ commissioning: { ...(useSite.getState().record.commissioning ?? NO_PROGRESS), ...change } });
}
