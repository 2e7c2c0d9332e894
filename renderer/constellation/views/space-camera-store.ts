import { create } from 'zustand';
import type { Vec3 } from '#shared/common/vector';
import type { SpaceViewport } from './space-viewport';

interface SpaceCameraState {
  /** What the camera saw when the scene was last drawn. */
  view?: SpaceViewport;
  /** The viewpoint that the camera is turning to, until it is there. */
  heading?: Vec3;
  /** A gesture is under way, which would jump if the camera moved. */
  isHeld: boolean;
}

export const useSpaceCamera = create<SpaceCameraState>(() => ({ isHeld: false }));

export function turnCameraTo(heading: Vec3): void {
  // A copy, so that asking again for the same viewpoint is a change too.
  useSpaceCamera.setState({ heading: [...heading] });
}
