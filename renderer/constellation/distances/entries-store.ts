import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { toProblem, type Problem } from '#shared/common/errors';
import { NOISE_MM } from '#shared/locate/limits';
import { readDistances, readMarks, type Distance, type Mark } from '#shared/locate/read-tables';
import { textSource } from '#shared/survey/source';
import type { Unit } from '#shared/survey/survey';
import { draftStorage } from '../../client/draft-storage';

export interface Entries {
  marks: string;
  distances: string;
  units: Unit;
  noiseMm: number;
  moved: string;
  isMirrored: boolean;
}

const NO_ENTRIES: Entries = {
  marks: '',
  distances: '',
  units: 'm',
  noiseMm: NOISE_MM.usual,
  moved: '',
  isMirrored: false,
};

/** What was typed outlasts the panel and the window, since each measurement may have cost a trip up a ladder. */
export const useEntries = create<Entries>()(
  persist((): Entries => NO_ENTRIES, { name: 'distances', version: 1, storage: draftStorage() }),
);

export type Outcome<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: Problem };

export function outcomeOf<Value>(job: () => Value): Outcome<Value> {
  try {
    return { value: job() };
  } catch (error) {
    return { problem: toProblem(error) };
  }
}

export function marksIn(text: string, units: Unit): Mark[] {
  return text.trim() ? readMarks(textSource(text, 'Marks'), units) : [];
}

export function distancesIn(text: string, units: Unit): Distance[] {
  return text.trim() ? readDistances(textSource(text, 'Distances'), units) : [];
}
