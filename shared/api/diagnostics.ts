import * as z from 'zod';
import type { CheckResult } from '../diagnostics/findings';
import type { ProbeReport } from '../diagnostics/probe';
import { takes, takesNothing } from './call';

export interface TrackerError {
  code: string;
  /** The record as the tracker sent it, since its layout is only assumed. */
  text: string;
  meaning: string;
}

export interface TrafficEntry {
  id: number;
  timeMs: number;
  direction: 'sent' | 'received';
  /** `routine` is Sextant's own polling and fences. */
  kind: 'command' | 'reply' | 'error' | 'record' | 'noise' | 'routine';
  text: string;
  meaning: string;
  hex: string;
  /** It is another program's, and passed through the relay. */
  isRelayed?: boolean;
}

const selfTestLevel = z.literal([1, 2, 3]);
export type SelfTestLevel = z.infer<typeof selfTestLevel>;

export const diagnosticCalls = {
  /** Sextant's own checks. */
  'diagnostics.check': takesNothing.returns<CheckResult>(),
  /** Queries alone, so it also works observe-only. */
  'diagnostics.probe': takesNothing.returns<ProbeReport>(),
  /** The tracker's own report, whole. */
  'diagnostics.selfTest': takes(z.object({ level: selfTestLevel })).returns<string>(),
  'diagnostics.errors': takesNothing.returns<TrackerError[]>(),
  'diagnostics.commandLog': takesNothing.returns<{ timeMs: number; command: string }[]>(),
  /** Settings, reports, errors, the probe and recent traffic as one text. */
  'diagnostics.supportBundle': takesNothing.returns<string>(),
  /** Sends one line of queries and returns the replies. Anything else goes through a review. */
  'console.ask': takes(z.object({ line: z.string().max(300) })).returns<string[]>(),
  /** Turns `traffic` events on or off, and returns what has been kept so far. */
  'console.watch': takes(z.object({ isOn: z.boolean() })).returns<TrafficEntry[]>(),
};

export interface DiagnosticEvents {
  traffic: TrafficEntry[];
}
