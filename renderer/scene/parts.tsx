import { useEffect, useMemo, type ReactElement, type Ref } from 'react';
import { CanvasTexture, type Group } from 'three';
import { scale, type Vec3 } from '#shared/common/vector';
import type { Palette } from '../kit/palette';
import { useStation } from '../client/samples';
import { useStationFacts } from '../site/use-station-facts';
import { STATION_SHAPES } from './shapes';

const AXES: [name: string, direction: Vec3][] = [
  ['X', [1, 0, 0]],
  ['Y', [0, 1, 0]],
  ['Z', [0, 0, 1]],
];

/** A head is so much bulkier than a wand that at the same length it would hide the axes. */
const HEAD_SCALE = 0.78;

export function Label({
  text,
  colour,
  position,
  size,
}: {
  text: string;
  colour: string;
  position: Vec3;
  size: number;
}): ReactElement {
  const texture = useMemo(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
    const context = canvas.getContext('2d');
    if (context)
      Object.assign(context, { font: "600 44px 'Inter Variable'", fillStyle: '#fff', textAlign: 'center' }).fillText(
        text,
        32,
        48,
      );
    return new CanvasTexture(canvas);
  }, [text]);
  useEffect(() => () => texture.dispose(), [texture]);
  return (
    <sprite position={position} scale={size}>
      <spriteMaterial map={texture} color={colour} depthTest={false} />
    </sprite>
  );
}

export function Axes({ lengthM, palette }: { lengthM: number; palette: Palette }): ReactElement {
  return (
    <>
      {AXES.map(([name, direction], index) => (
        <group key={name}>
          <mesh position={scale(direction, lengthM / 2)}>
            <boxGeometry
              args={[...scale(direction, lengthM)].map((side) => side || lengthM / 90) as [number, number, number]}
            />
            <meshBasicMaterial color={palette.axes[index]} />
          </mesh>
          <Label
            text={name}
            colour={palette.axes[index] ?? palette.text}
            position={scale(direction, lengthM * 1.14)}
            size={lengthM / 4}
          />
        </group>
      ))}
    </>
  );
}

/** A head, a wand or a dart, by the station's kind. It is about one unit long, and looks along +X. */
export function StationModel({
  ref,
  station,
  colour,
  finColour,
  size = 1,
}: {
  ref: Ref<Group>;
  /** Unless given, the one that the user is looking at. */
  station?: number;
  colour: string;
  finColour: string;
  size?: number;
}): ReactElement {
  const chosen = useStation().station;
  const { kind } = useStationFacts()(station ?? chosen);
  const { body, trim } = STATION_SHAPES[kind];
  return (
    <group ref={ref} scale={kind === 'head' ? HEAD_SCALE * size : size}>
      <mesh geometry={body}>
        <meshLambertMaterial color={colour} flatShading={kind === 'other'} />
      </mesh>
      <mesh geometry={trim}>
        <meshLambertMaterial color={finColour} />
      </mesh>
    </group>
  );
}
