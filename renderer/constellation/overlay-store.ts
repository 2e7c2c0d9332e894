import { create } from 'zustand';
import type { WalkResult } from '#shared/commissioning/walk/result';
import type { Vec3 } from '#shared/common/vector';
import type { Coverage } from '#shared/constellation/coverage';

/** The dark end of the walk's colours. */
export const POOREST_SHOWN_PERCENT = 60;

export interface CoverageOverlay {
  coverage: Coverage;
  /** Every view shows the slice through this point. */
  through: Vec3;
  measure: 'Discs in view' | 'Precision';
}

/** What the side panels ask the views to draw beneath and over the discs. */
interface Overlays {
  coverage?: CoverageOverlay;
  walk?: { walk: Pick<WalkResult, 'map' | 'losses' | 'unenteredIds'>; measure: 'tq' | 'mq' };
  /** From a station to what it points at. */
  aim?: readonly [Vec3, Vec3];
}

export const useOverlays = create<Overlays>(() => ({}));
