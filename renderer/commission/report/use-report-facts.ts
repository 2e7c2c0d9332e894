import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { ReportFacts } from '#shared/commissioning/acceptance';
import { toProblem, type Problem } from '#shared/common/errors';
import { api } from '../../client/api';
import { useIsConnected, useTracker } from '../../client/tracker-store';
import { useSite } from '../../site/site-store';

interface ReportReading {
  /** Of the tracker that is connected now. */
  facts?: ReportFacts;
  problem?: Problem;
  /** Reads the tracker afresh. Gives nothing if that fails, and `problem` then says why. */
  read: () => Promise<ReportFacts | undefined>;
}

/** Reads the tracker for a report, and again when something changes that the report judges. */
export function useReportFacts(): ReportReading {
  const [reading, setReading] = useState<Omit<ReportReading, 'read'>>({});
  const latestRequest = useRef(0);
  const isConnected = useIsConnected();
  const trackerKey = useTracker((state) => state.tracker?.key);
  const isUnsaved = useTracker((state) => state.unsaved);
  const { site, record } = useSite();

  async function read(): Promise<ReportFacts | undefined> {
    const request = ++latestRequest.current;
    const { site, record } = useSite.getState();
    const outcome: Omit<ReportReading, 'read'> = await api.call('commissioning.reportFacts', { site, record }).then(
      (facts) => ({ facts }),
      (error: unknown) => ({ problem: toProblem(error) }),
    );
    if (request === latestRequest.current) setReading(outcome);
    return outcome.facts;
  }

  const readForPreview = useEffectEvent(read);
  useEffect(() => {
    if (isConnected) void readForPreview();
  }, [isConnected, trackerKey, isUnsaved, site.discs, site.room, site.floorZ, record.evidence, record.skipped]);

  const isCurrent = isConnected && reading.facts?.tracker.identity.key === trackerKey;
  return { facts: isCurrent ? reading.facts : undefined, problem: reading.problem, read };
}
