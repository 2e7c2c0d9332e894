import type { ReactElement } from 'react';
import type { TrackingState } from '#shared/protocol/replies';

export const STATE_NAMES: Record<TrackingState, string> = { T: 'Tracking', L: 'Lost', X: 'No device' };
const STATE_COLOURS: Record<TrackingState, string> = { T: 'var(--good)', L: 'var(--error)', X: 'var(--muted)' };

/** The letter that the tracker's own front panel shows. */
export function StateLetter({ state }: { state: TrackingState }): ReactElement {
  return (
    <span className="state-letter" style={{ color: STATE_COLOURS[state] }} title={STATE_NAMES[state]}>
      {state}
    </span>
  );
}
