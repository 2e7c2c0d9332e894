import * as z from 'zod';
import { SextantError } from '../common/errors';
import type { Finding } from '../common/finding';

/** The spectrum from which the RF scope chose a channel. */
export const channelSource = z.object({
  kind: z.enum(['analyser', 'file', 'simulated']),
  /** Of the analyser or the file. */
  name: z.string(),
  /** Of the last sweep, or when the file was read. */
  time: z.iso.datetime(),
});
export type ChannelSource = z.infer<typeof channelSource>;

interface Sourced {
  port: number;
  source?: ChannelSource;
}

function describeSource({ kind, name, time }: ChannelSource): string {
  // Swedish writes local time as 2026-01-31 14:05.
  const when = new Date(time).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });
  if (kind === 'simulated') return `a simulated spectrum (${when}), not for a real tracker`;
  return kind === 'file' ? `the file ${name}, read ${when}` : `${name}, measured ${when}`;
}

function namePorts(ports: readonly Sourced[]): string {
  return `${ports.length > 1 ? 'Ports' : 'Port'} ${ports.map(({ port }) => port).join(', ')}`;
}

/** A sentence for each source. Channels that were chosen by hand have none. */
export function describeSources(ports: readonly Sourced[]): string[] {
  const bySource = new Map<string, Sourced[]>();
  for (const port of ports) {
    if (!port.source) continue;
    const words = describeSource(port.source);
    bySource.set(words, [...(bySource.get(words) ?? []), port]);
  }
  return [...bySource].map(([words, group]) => `${namePorts(group)}: chosen from ${words}.`);
}

/** The error in giving these ports to a real tracker, if there is one. */
export function findSimulatedChannels(ports: readonly Sourced[]): Finding | undefined {
  const simulated = ports.filter(({ source }) => source?.kind === 'simulated');
  if (simulated.length === 0) return undefined;
  return {
    severity: 'error',
    code: 'simulated-spectrum',
    message: `${namePorts(simulated)}: chosen from a simulated spectrum, and this tracker is real.`,
    remedy: 'Measure the site in the RF scope, or choose other channels by hand.',
  };
}

export function refuseSimulatedChannels(ports: readonly Sourced[], tracker: { isSimulator: boolean }): void {
  const finding = tracker.isSimulator ? undefined : findSimulatedChannels(ports);
  if (finding) throw new SextantError('not-written', finding.message, finding.remedy);
}
