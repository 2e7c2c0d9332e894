import { create } from 'zustand';
import type { SelfTestLevel } from '#shared/api/diagnostics';
import type { CheckResult } from '#shared/diagnostics/findings';
import type { StillnessMeasurement } from '#shared/diagnostics/hold-still';
import { api } from './api';

interface Measurements {
  check?: CheckResult;
  reports: Partial<Record<SelfTestLevel, string>>;
  /** By station. */
  stillness: Partial<Record<number, StillnessMeasurement>>;
}

const NONE: Measurements = { reports: {}, stillness: {} };

/** The latest results from the connected tracker, kept across screens. */
export const useMeasurements = create<Measurements>(() => NONE);

api.on('status', ({ link }) => {
  if (link === 'connecting') useMeasurements.setState(NONE, true);
});

export function noteStillness(measurement: StillnessMeasurement): void {
  useMeasurements.setState(({ stillness }) => ({ stillness: { ...stillness, [measurement.station]: measurement } }));
}

export async function runChecks(): Promise<void> {
  const { check } = await api.call('commissioning.selfTest', {});
  useMeasurements.setState({ check });
}

export async function runSelfTest(level: SelfTestLevel): Promise<void> {
  const text = await api.call('diagnostics.selfTest', { level });
  useMeasurements.setState(({ reports }) => ({ reports: { ...reports, [level]: text } }));
}
