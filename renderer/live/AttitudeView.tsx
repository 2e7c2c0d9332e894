import { useThree } from '@react-three/fiber';
import { useRef, type ReactElement } from 'react';
import type { Group } from 'three';
import { usePalette, type Palette } from '../kit/palette';
import { historyOf, isStale, useFrames } from '../client/samples';
import { Axes, StationModel } from '../scene/parts';
import { turnLike } from '../scene/pose';
import { Scene } from '../scene/Scene';

export default function AttitudeView({ station }: { station: number }): ReactElement {
  const palette = usePalette();
  return (
    <Scene label={`Attitude of station ${station}, seen from behind`} eye={[-2.3, 0.9, -1.3]}>
      <Axes lengthM={0.8} palette={palette} />
      <TurningModel station={station} palette={palette} />
    </Scene>
  );
}

function TurningModel({ station, palette }: { station: number; palette: Palette }): ReactElement {
  const model = useRef<Group>(null);
  const invalidate = useThree((state) => state.invalidate);
  useFrames(() => {
    const sample = historyOf(station).at(-1);
    if (!sample || !model.current || isStale(sample)) return;
    turnLike(model.current, sample.record);
    invalidate();
  });
  return <StationModel ref={model} colour={palette.accent} finColour={palette.warning} />;
}
