import { create } from 'zustand';
import type { SelfTestLevel } from '#shared/api/diagnostics';
import { SextantError } from '#shared/common/errors';
import type { CheckResult } from '#shared/diagnostics/findings';
import { api } from '../client/api';
import { stationStatements } from './use-station-facts';

interface Measurements {
  check?: CheckResult;
  reports: Partial<Record<SelfTestLevel, string>>;
}

const NONE: Measurements = { reports: {} };

/** The latest results from the connected tracker, kept across screens. */
export const useMeasurements = create<Measurements>(() => NONE);

api.on('status', ({ link }) => {
  if (link === 'connecting') useMeasurements.setState(NONE, true);
});

export async function runChecks(): Promise<void> {
  const { check } = await api.call('commissioning.selfTest', { stated: stationStatements() });
  useMeasurements.setState({ check });
}

/** The tracker's own test, and Sextant's checks after it. */
export async function runSelfTest(level: SelfTestLevel): Promise<void> {
  const run = await api.call('commissioning.selfTest', { level, stated: stationStatements() });
  useMeasurements.setState(({ reports }) => ({ check: run.check, reports: { ...reports, ...run.reports } }));
  if (run.warning) throw new SextantError('unsupported', run.warning);
}
