import { create } from 'zustand';
import { api } from '../client/api';

export const WAYS = ['Running light', 'Strip by strip'] as const;
/** The time from one disc to the next. */
export const PACES_MS = { Slow: 1500, Steady: 600, Fast: 200 } as const;

interface WiringState {
  way: (typeof WAYS)[number];
  pace: keyof typeof PACES_MS;
  by: 'id' | 'number';
  /** What has been lit since the last answer, in order. Only these can be answered for. */
  litIds: readonly number[];
  isLighting: boolean;
}

export const useWiring = create<WiringState>(() => ({
  way: 'Running light',
  pace: 'Steady',
  by: 'id',
  litIds: [],
  isLighting: false,
}));

/** Counts the runs of the light, so that one which was replaced does not end the next. */
let runCount = 0;

api.on('discLit', (lit) => {
  const { isLighting, litIds } = useWiring.getState();
  // In the desktop app, the last event can arrive after the answer that already lists its disc.
  if (lit && isLighting) useWiring.setState({ litIds: [...litIds, lit.id] });
});
api.on('status', ({ link }) => {
  if (link !== 'connected') forgetLit();
});

export function forgetLit(): void {
  useWiring.setState({ litIds: [] });
}

export async function light(ids: readonly number[]): Promise<void> {
  const run = ++runCount;
  const { by, pace } = useWiring.getState();
  useWiring.setState({ litIds: [], isLighting: true });
  try {
    const litIds = await api.call('wiring.light', { ids: [...ids], by, stepMs: PACES_MS[pace] });
    if (run === runCount) useWiring.setState({ litIds });
  } finally {
    if (run === runCount) useWiring.setState({ isLighting: false });
  }
}

export async function answer(isRight: boolean): Promise<void> {
  const ids = [...useWiring.getState().litIds];
  await api.call('wiring.confirm', isRight ? { rightIds: ids, wrongIds: [] } : { rightIds: [], wrongIds: ids });
  forgetLit();
}
