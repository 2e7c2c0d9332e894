import { subtract } from '../common/vector';
import type { PlaneName } from '../constellation/planes';
import type { MountedStrip } from './chains';

export interface MountingView {
  plane: PlaneName;
  strips: readonly MountedStrip[];
}

/** The part of a normal along the line of sight from which a strip counts as facing that way. */
const FACING = 0.3;

function isOverhead({ discs: [first, , last] }: MountedStrip): boolean {
  const [x, y, z] = subtract(last.position, first.position);
  return first.normal[2] > FACING && Math.hypot(x, y) > Math.abs(z);
}

const facesAlongX = ({ discs: [first] }: MountedStrip): boolean => Math.abs(first.normal[0]) > FACING;

/** The plan shows what hangs overhead. Strips on a wall would hide each other there, so they get an elevation. */
export function viewsOf(strips: readonly MountedStrip[]): MountingView[] {
  const onWalls = strips.filter((strip) => !isOverhead(strip));
  const overhead = strips.filter(isOverhead);
  const facingBack = onWalls.some(facesAlongX) ? strips.filter(facesAlongX) : [];
  const onlyOverhead = overhead.filter((strip) => !facingBack.includes(strip));
  const views: MountingView[] = [
    { plane: 'XY', strips: onlyOverhead.length > 0 ? onlyOverhead : overhead },
    { plane: 'YZ', strips: facingBack },
    { plane: 'XZ', strips: onWalls.filter((strip) => !facesAlongX(strip)) },
  ];
  return views.filter((view) => view.strips.length > 0);
}
