import { useFrame, useThree } from '@react-three/fiber';
import type { RefObject } from 'react';
import { Vector3 } from 'three';
import { freshSurface } from '../../kit/canvas';
import type { Palette } from '../../kit/palette';
import { shownSite, useEditor } from '../editor-store';
import { LabelPlacer } from './labels';

/** Written on a flat canvas over the scene, which costs no draw calls and stays sharp. */
export function SpaceLabels({
  canvas,
  palette,
}: {
  canvas: RefObject<HTMLCanvasElement | null>;
  palette: Palette;
}): null {
  const camera = useThree((state) => state.camera);
  useFrame(() => {
    const surface = freshSurface(canvas.current);
    if (!surface || !useEditor.getState().shows.includes('ids')) return;
    const { context, width, height } = surface;
    const labels = new LabelPlacer(context, palette, width, height);
    camera.updateMatrixWorld();
    for (const { id, position } of shownSite().discs) {
      const { x, y, z } = new Vector3(...position).project(camera);
      if (z < 1) labels.place(String(id), [((x + 1) * width) / 2, ((1 - y) * height) / 2]);
    }
  });
  return null;
}
