import { useState } from 'react';
import type { CaptureInfo } from '#shared/api/capture';
import type { Analysis } from '#shared/capture/analysis';
import type { DropOut } from '#shared/capture/drop-outs';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import type { Range } from './capture-store';

interface Analysed {
  question: string;
  station: number;
  range: Range;
  analysis: Analysis;
}

interface AnalysisState {
  /** The last answer, which stays on show until the next is in. */
  shown?: Analysed;
  isLoading: boolean;
  /** For the timeline, which shows the whole capture however far the plots are zoomed. */
  dropOuts: readonly DropOut[];
}

let latest: Promise<unknown> = Promise.resolve();

/** A new range cancels the analysis of the last, so whoever keeps changing it must wait for this. */
export function whenAnalysed(): Promise<unknown> {
  return latest.catch(() => undefined);
}

export function useAnalysis({ handle, durationS }: CaptureInfo, station: number, range: Range): AnalysisState {
  const [fromS, toS] = range;
  const question = `${station} ${fromS} ${toS}`;
  const [whole, setWhole] = useState<Analysed>();
  const [shown] = useLoaded(async (): Promise<Analysed> => {
    const answer = api.call('capture.analyse', { handle, station, fromS, toS });
    latest = answer;
    const analysis = await answer;
    const analysed = { question, station, range, analysis };
    if (fromS === 0 && toS === durationS) setWhole(analysed);
    return analysed;
  }, question);
  const isWholeCurrent = whole?.station === station && whole.range[1] === durationS;
  const widest = isWholeCurrent ? whole : shown;
  return { shown, isLoading: shown?.question !== question, dropOuts: widest?.analysis.dropOuts ?? [] };
}
