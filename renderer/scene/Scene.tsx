import { Canvas } from '@react-three/fiber';
import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import type { Vec3 } from '#shared/common/vector';
import { Empty } from '../kit/layout';

/** The scene is in the tracker's own right-handed axes and only the camera is turned over, so nothing can be mirrored. */
const UP: [number, number, number] = [0, 0, -1];

export function Scene({
  label,
  eye,
  onMiss,
  children,
}: {
  label: string;
  eye: Vec3;
  onMiss?: (event: MouseEvent) => void;
  children: ReactNode;
}): ReactElement {
  return (
    <ErrorBoundary
      fallback={
        <Empty title="No 3D on this computer">
          Its graphics driver offers no WebGL. Everything else works without it.
        </Empty>
      }
    >
      <div className="fill" role="img" aria-label={label}>
        <Canvas
          frameloop="demand"
          flat
          camera={{ position: [...eye], up: UP, fov: 40, near: 0.05, far: 500 }}
          onPointerMissed={onMiss}
        >
          <ambientLight intensity={1.6} />
          <directionalLight position={[-2, 1, -4]} intensity={1.6} />
          {children}
        </Canvas>
      </div>
    </ErrorBoundary>
  );
}
