import { useFrame } from '@react-three/fiber';
import type { RefObject } from 'react';
import { Vector3, type Camera } from 'three';
import type { Vec3 } from '#shared/common/vector';
import { chainsOf } from '#shared/site/chain';
import type { Scenery } from '#shared/site/scenery';
import { freshSurface, writeText, type Surface } from '../../kit/canvas';
import type { Palette } from '../../kit/palette';
import { PERSON_HEIGHT_M } from '../../scene/shapes';
import { useSite } from '../../site/site-store';
import { factsOfStation } from '../../site/use-station-facts';
import { shownSite, useEditor } from '../editor-store';
import { startOf } from './cable-route';
import { cableColour } from './CableMeshes';
import { avoidDiscs, labelDiscs } from './disc-labels';
import { LabelPlacer, type Spot } from './labels';
import { gridStepM } from './room-geometry';
import { drawnStations, sceneryFor, STATION_M } from './room-state';
import { showsIds } from './shows-ids';

const DISC_RADIUS_M = 0.075;
const CABLE_START_RADIUS_M = 0.05;
const FEW_STATIONS = 3;
const CAPTION = { marginPx: 10, linePx: 14, descentPx: 3 };
/** Leaves the view cube its corner. */
const CUBE_CORNER_PX = 104;

const scratch = new Vector3();

/** Where a ball is seen. One behind the camera is not. */
function spotOf(camera: Camera, { width, height }: Surface, centre: Vec3, radiusM: number): Spot | undefined {
  const depthM = -scratch.fromArray(centre).applyMatrix4(camera.matrixWorldInverse).z;
  if (depthM <= radiusM) return undefined;
  const { x, y } = scratch.applyMatrix4(camera.projectionMatrix);
  const focalPx = (camera.projectionMatrix.elements[5] * height) / 2;
  return { at: [((x + 1) * width) / 2, ((1 - y) * height) / 2], radiusPx: (radiusM * focalPx) / depthM };
}

function captionOf({ floor, isFloorAssumed, screens }: Scenery): string[] {
  const guesses = [
    ...(isFloorAssumed ? ['Floor assumed'] : []),
    ...(screens.length > 0 ? [`${screens.length > 1 ? 'Screens' : 'Screen'} guessed from the strips`] : []),
  ];
  const scales = `Grid ${gridStepM(floor)} m, person ${PERSON_HEIGHT_M} m`;
  return guesses.length > 0 ? [guesses.join('. '), scales] : [scales];
}

function writeCaption({ context, height }: Surface, labels: LabelPlacer, lines: string[], palette: Palette): void {
  const { marginPx, linePx, descentPx } = CAPTION;
  lines.forEach((line, index) => {
    const baseline = height - marginPx - (lines.length - 1 - index) * linePx;
    const right = marginPx + context.measureText(line).width;
    labels.reserve({ left: 0, top: baseline - linePx, right, bottom: height });
    context.fillStyle = `${palette.surface}c0`;
    context.fillRect(marginPx, baseline + descentPx - linePx, right - marginPx, linePx);
    writeText(context, line, marginPx, baseline, palette.muted, 'left');
  });
}

/** Written on a flat canvas over the scene, which costs no draw calls and stays sharp. */
export function SpaceLabels({
  canvas,
  palette,
}: {
  canvas: RefObject<HTMLCanvasElement | null>;
  palette: Palette;
}): null {
  useFrame(({ camera }) => {
    const surface = freshSurface(canvas.current);
    if (!surface) return;
    camera.updateMatrixWorld();
    const site = shownSite();
    const { shows, selection } = useEditor.getState();
    const labels = new LabelPlacer(surface.context, palette, surface.width, surface.height);
    const tag = (text: string, centre: Vec3, radiusM: number, colour: string): void => {
      const spot = spotOf(camera, surface, centre, radiusM);
      if (spot) labels.tag(text, spot, colour);
    };

    labels.reserve({ left: surface.width - CUBE_CORNER_PX, top: 0, right: surface.width, bottom: CUBE_CORNER_PX });
    const scenery = sceneryFor(useSite.getState().site);
    if (scenery) writeCaption(surface, labels, captionOf(scenery), palette);
    const spots = avoidDiscs(labels, site, ({ position }) => spotOf(camera, surface, position, DISC_RADIUS_M));
    if (showsIds()) labelDiscs(labels, site, spots, { keys: selection, colour: palette.warning });
    for (const { port, pieces } of shows.includes('cable') ? chainsOf(site) : [])
      if (pieces[0] && port > 0) tag(`Port ${port}`, startOf(pieces[0]), CABLE_START_RADIUS_M, cableColour(palette));
    // Last, so that a moving station does not push the IDs about.
    for (const [station, { position, isTracking }] of drawnStations) {
      const facts = factsOfStation(station);
      const label = drawnStations.size > FEW_STATIONS ? facts.shortLabel : facts.label;
      tag(isTracking ? label : `${label}: lost`, position, STATION_M / 2, isTracking ? palette.good : palette.error);
    }
  });
  return null;
}
