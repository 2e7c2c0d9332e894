import { create } from 'zustand';
import type { Vec3 } from '#shared/common/vector';
import type { Coverage } from '#shared/constellation/coverage';
import type { Walk } from '#shared/constellation/walk-test';

export interface CoverageOverlay {
  coverage: Coverage;
  /** Every view shows the slice through this point. */
  through: Vec3;
  measure: 'Discs in view' | 'Precision';
}

/** What the side panels ask the views to draw beneath and over the discs. */
interface Overlays {
  coverage?: CoverageOverlay;
  walk?: { walk: Walk; measure: 'Quality' | 'Rejects' };
  /** From a station to what it points at. */
  aim?: readonly [Vec3, Vec3];
}

export const useOverlays = create<Overlays>(() => ({}));
