import { create } from 'zustand';
import type { SpectrumSource } from '#shared/api/spectrum';
import { toProblem, type Problem } from '#shared/common/errors';
import { Accumulator } from '#shared/spectrum/accumulator';
import type { Sweep } from '#shared/spectrum/sweep';
import { SweepReader } from '#shared/spectrum/sweep-reader';
import type { Band } from '#shared/wireless/bands';
import type { ChannelSource } from '#shared/wireless/channel-source';
import { api } from '../client/api';
import { readSweepFile, type SweepFile } from './sweep-file';

export type SourceKind = SpectrumSource['kind'] | 'file';

interface Scope {
  kind: SourceKind;
  path: string;
  follows: boolean;
  band: Band;
  phase: 'idle' | 'starting' | 'running';
  isPaused: boolean;
  /** Where the sweeps on show came from. */
  sourceName?: string;
  sourceKind?: SourceKind;
  /** The band of the site's radios, when the scope last looked. */
  siteBand?: Band;
  reader?: SweepReader;
  problem?: Problem;
  /** Filled in place, so that a sweep renders nothing. */
  seen: Record<Band, Accumulator>;
  showsWifi: boolean;
  receivers: number;
  avoided: string;
}

const nothingSeen = (): Scope['seen'] => ({ 2400: new Accumulator(2400), 900: new Accumulator(900) });

export const useScope = create<Scope>(() => ({
  kind: 'simulated',
  path: '',
  follows: false,
  band: 2400,
  phase: 'idle',
  isPaused: false,
  seen: nothingSeen(),
  showsWifi: true,
  receivers: 2,
  avoided: '',
}));

let run = new AbortController();
let lastSweepMs = 0;

function add(sweep: Sweep): void {
  lastSweepMs = Date.now();
  for (const each of Object.values(useScope.getState().seen)) each.add(sweep);
}

function fail(problem: Problem): void {
  useScope.setState({ phase: 'idle', isPaused: false, problem });
}

/** Ends what was running, and returns the signal of what runs next. */
function enter(phase: Scope['phase']): AbortSignal {
  run.abort();
  run = new AbortController();
  setPaused(false);
  useScope.setState({ phase, problem: undefined });
  return run.signal;
}

api.on('spectrumLost', fail);
api.on('sweep', (sweep) => {
  const { phase, isPaused, kind } = useScope.getState();
  if (phase === 'running' && kind !== 'file' && !isPaused) add(sweep);
});

/** Of the sweeps on show, whatever has been chosen in the list of sources since. */
export function sourceOnShow(): ChannelSource {
  const { sourceKind, sourceName: name = '', reader } = useScope.getState();
  const time = new Date(lastSweepMs).toISOString();
  if (sourceKind === 'simulated' || reader?.isSimulated) return { kind: 'simulated', name, time };
  return { kind: sourceKind === 'file' ? 'file' : 'analyser', name, time };
}

/** Turns to the band of a site once, so that the user's own choice stands. A running source is left alone. */
export function followSiteBand(siteBand: Band | undefined): void {
  const scope = useScope.getState();
  if (siteBand === undefined || siteBand === scope.siteBand) return;
  useScope.setState({ siteBand, band: scope.phase === 'idle' ? siteBand : scope.band });
}

export function reset(): void {
  useScope.setState({ seen: nothingSeen(), reader: undefined });
}

export function setPaused(isPaused: boolean): void {
  for (const each of Object.values(useScope.getState().seen)) each.interrupt();
  useScope.setState({ isPaused });
}

export async function start(): Promise<void> {
  const { kind, path, band, sourceName: earlierName, sourceKind: earlierKind } = useScope.getState();
  if (kind === 'file') return;
  const signal = enter('starting');
  try {
    const source = kind === 'simulated' ? { kind } : { kind, path: path.trim() };
    const sourceName = await api.call('spectrum.start', { source, band });
    if (signal.aborted) return;
    // Levels from two sources cannot be compared.
    if (sourceName !== earlierName || kind !== earlierKind) reset();
    useScope.setState({ phase: 'running', sourceName, sourceKind: kind });
  } catch (error) {
    if (!signal.aborted) fail(toProblem(error));
  }
}

export async function stop(): Promise<void> {
  enter('idle');
  await api.call('spectrum.stop');
}

export async function setBand(band: Band): Promise<void> {
  useScope.setState({ band, problem: undefined });
  if (useScope.getState().phase !== 'idle') await start();
}

export async function showFile(file: SweepFile): Promise<void> {
  await stop();
  const signal = enter('running');
  useScope.setState({ kind: 'file', sourceName: file.name, sourceKind: 'file' });
  try {
    await readSweepFile(file, {
      follows: file.canGrow && useScope.getState().follows,
      signal,
      isPaused: () => useScope.getState().isPaused,
      newReader() {
        const reader = new SweepReader(file.name, add);
        useScope.setState({ seen: nothingSeen(), reader });
        return reader;
      },
    });
    if (!signal.aborted) enter('idle');
  } catch (error) {
    if (!signal.aborted) fail(toProblem(error));
  }
}
