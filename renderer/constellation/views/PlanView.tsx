import { useEffect, useRef, type ReactElement } from 'react';
import { PLANES, type PlaneName } from '#shared/constellation/planes';
import { UNIT_NAMES, useLengthUnit } from '../../kit/length-unit';
import { usePalette } from '../../kit/palette';
import { controlPlan, type PlanControl } from './plan-controller';

export function PlanView({ plane }: { plane: PlaneName }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const unit = useLengthUnit();
  const control = useRef<PlanControl>(null);
  useEffect(() => {
    const started = canvas.current && controlPlan(canvas.current, PLANES[plane]);
    control.current = started;
    return () => started?.stop();
  }, [plane]);
  useEffect(() => control.current?.paint(palette), [plane, palette]);
  return (
    <div className="view">
      <canvas ref={canvas} className="fill" role="img" aria-label={`${plane} view`} tabIndex={0} />
      <span className="view-name">
        <b>{plane}</b> {PLANES[plane].viewpoint}, in {UNIT_NAMES[unit.name].toLowerCase()}
      </span>
    </div>
  );
}
