import type { ReactElement } from 'react';
import { useTracker } from '../../client/tracker-store';
import { useWalk } from '../../walk/walk-store';
import { WalkControls } from '../../walk/WalkControls';
import { WalkFigures } from '../../walk/WalkFigures';
import { WalkMapView } from '../../walk/WalkMapView';
import type { StepProps } from './step-props';

export function WalkStep({ checklist: { results } }: StepProps): ReactElement {
  const { running } = useWalk();
  const discs = useTracker(({ settings }) => settings?.discs) ?? [];
  const result = results.walk?.result;
  return (
    <>
      <WalkControls hasResult={!!result} />
      <div className="walk-board">
        <WalkMapView
          walk={running?.progress ?? result}
          discs={discs}
          suspectIds={running ? [] : result?.suspects.map(({ id }) => id)}
        />
        {running && <WalkFigures {...running} />}
      </div>
    </>
  );
}
