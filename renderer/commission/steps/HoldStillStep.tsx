import type { ReactElement } from 'react';
import { judgeStationStillness } from '#shared/commissioning/hold-still/judge';
import { isPassed } from '#shared/commissioning/verdict';
import { useLiveData, useStation } from '../../client/samples';
import { stillnessByStation, useHoldStill } from '../../hold-still/hold-still-store';
import { HoldStillControls } from '../../hold-still/HoldStillControls';
import { StillnessTable } from '../../hold-still/StillnessTable';
import { StreamAsFound } from '../../widgets/StreamAsFound';
import type { StepProps } from './step-props';

export function HoldStillStep({ checklist: { results } }: StepProps): ReactElement {
  const isRunning = useHoldStill(({ running }) => running !== undefined);
  const { stations } = useStation();
  const byStation = stillnessByStation(results);
  const measured = stations.flatMap((station) => byStation.get(station) ?? []);
  const passed = measured.filter((found) => isPassed(judgeStationStillness(found))).map(({ station }) => station);
  const retryStations = passed.length > 0 ? stations.filter((station) => !passed.includes(station)) : [];
  useLiveData();
  return (
    <>
      <StreamAsFound>Holding still needs positions and orientations in it.</StreamAsFound>
      <HoldStillControls hasResult={passed.length > 0} retryStations={retryStations} isUnhurried />
      {!isRunning && <StillnessTable stations={stations} byStation={byStation} />}
    </>
  );
}
