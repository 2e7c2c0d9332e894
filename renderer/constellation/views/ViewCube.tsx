import './view-cube.css';
import { ActionIcon, Tooltip } from '@mantine/core';
import { IconHome } from '@tabler/icons-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { cross, dot, scale, type Vec3 } from '#shared/common/vector';
import { focusOn } from '../editor-store';
import { turnCameraTo, useSpaceCamera } from './space-camera-store';
import type { SpaceViewport } from './space-viewport';
import { FACES, faceToward, HOME_VIEWPOINT, neighbourOf, viewpointOf, type Face } from './viewpoints';

const SIDE_PX = 54;
/** The middle of a face with its edges and corners, as steps to the right and up, in reading order. */
const ZONES = [1, 0, -1].flatMap((up) => [-1, 0, 1].map((right) => [right, up] as const));
const ARROWS: Partial<Record<string, readonly [right: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Made of page elements, so it costs no draw calls and its names stay sharp. */
export function ViewCube(): ReactElement | null {
  const { view, heading } = useSpaceCamera();
  if (!view) return null;
  const viewpoint = scale(view.forward, -1);
  const nearest = faceToward(heading ?? viewpoint);

  function turnByKey(event: KeyboardEvent): void {
    const steps = ARROWS[event.key];
    if (steps) turnCameraTo(neighbourOf(nearest, ...steps).outward);
    else if (event.key === 'Enter') turnCameraTo(nearest.outward);
    else return;
    event.preventDefault();
  }

  return (
    <div className="view-cube-corner">
      <div
        className="view-cube"
        role="toolbar"
        aria-label={`View cube, at ${nearest.name}. The arrow keys turn it.`}
        aria-busy={!!heading}
        tabIndex={0}
        onKeyDown={turnByKey}
      >
        {FACES.filter(({ outward }) => dot(outward, viewpoint) > 0.02).map((face) => (
          <CubeFace key={face.name} face={face} view={view} />
        ))}
      </div>
      <Tooltip label="Home view">
        <ActionIcon size="sm" variant="subtle" color="gray" aria-label="Home view" onClick={goHome}>
          <IconHome size={15} />
        </ActionIcon>
      </Tooltip>
    </div>
  );
}

function goHome(): void {
  turnCameraTo(HOME_VIEWPOINT);
  focusOn();
}

function CubeFace({ face, view }: { face: Face; view: SpaceViewport }): ReactElement {
  const { name, outward, up } = face;
  const onScreen = (way: Vec3): number[] => [dot(way, view.right), -dot(way, view.up)];
  const matrix = [cross(up, outward), scale(up, -1), scale(outward, SIDE_PX / 2)].flatMap(onScreen);
  return (
    <div
      className="view-cube-face"
      style={{ width: SIDE_PX, height: SIDE_PX, margin: -SIDE_PX / 2, transform: `matrix(${matrix.join()})` }}
    >
      {ZONES.map(([stepsRight, stepsUp], index) => {
        const turn = (): void => turnCameraTo(viewpointOf(face, stepsRight, stepsUp));
        return stepsRight === 0 && stepsUp === 0 ? (
          <button key={index} type="button" tabIndex={-1} aria-label={`${name} view`} onClick={turn}>
            {name}
          </button>
        ) : (
          <span key={index} aria-hidden onClick={turn} />
        );
      })}
    </div>
  );
}
