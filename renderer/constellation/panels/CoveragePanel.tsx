import { Checkbox, Group, Loader, SegmentedControl, Slider, Stack, Text } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { Outcome } from '#shared/api/contract';
import { fixed } from '#shared/common/numbers';
import { add, centroid, scale, unitAlong, type Vec3 } from '#shared/common/vector';
import { MAX_USABLE_DILUTION, type Coverage, type CoverageRequest } from '#shared/constellation/coverage';
import {
  COVERAGE_STEP_M as STEP_M,
  coveredPercent,
  coveredShareOf,
  deadZones,
  sliceCoverage,
  WORKING_HEIGHT_M,
} from '#shared/constellation/coverage-slice';
import { AXIS_NAMES, PLANES } from '#shared/constellation/planes';
import { isFloorKnown, rangeOf, roomOf, type Site } from '#shared/site/site';
import { HeatLegend } from '../../kit/HeatLegend';
import { ProblemAlert } from '../../kit/layout';
import { useLengthUnit } from '../../kit/length-unit';
import { Mark } from '../../kit/Mark';
import { useSite } from '../../site/site-store';
import { edit } from '../editor-store';
import { useOverlays, type CoverageOverlay } from '../overlay-store';
import { MOST_DISCS_SHOWN } from '../views/heat-image';
import { FloorSetting } from './FloorSetting';

const ZONES_SHOWN = 4;

/** Computed off the interface thread. A newer site ends the work on an older one. */
function useCoverage(site: Site): Outcome<Coverage> | undefined {
  const [outcome, setOutcome] = useState<Outcome<Coverage>>();
  useEffect(() => {
    const worker = new Worker(new URL('../coverage.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Outcome<Coverage>>): void => setOutcome(data);
    worker.postMessage({
      discs: site.discs,
      box: roomOf(site),
      stepM: STEP_M,
      rangeM: rangeOf(site),
    } satisfies CoverageRequest);
    return () => worker.terminate();
  }, [site]);
  return outcome;
}

export function CoveragePanel(): ReactElement {
  const site = useSite((state) => state.site);
  const { min, max } = roomOf(site);
  const outcome = useCoverage(site);
  const coverage = outcome?.ok ? outcome.value : undefined;
  const length = useLengthUnit();
  const [measure, setMeasure] = useState<CoverageOverlay['measure']>('Discs in view');
  // The slices are kept from the middle of the floor, so that they follow when the floor or the origin moves.
  const [offset, setOffset] = useState<Vec3>([0, 0, -WORKING_HEIGHT_M]);
  const through = useMemo(() => {
    const room = roomOf(site);
    const [x, y] = centroid([room.min, room.max]);
    return add([x, y, room.max[2]], offset);
  }, [site, offset]);
  const moveSlice = (axis: 0 | 1 | 2, to: number): void =>
    setOffset(add(offset, scale(unitAlong(axis), to - through[axis])));
  const level = useMemo(() => coverage && sliceCoverage(coverage, PLANES.XY, through), [coverage, through]);

  useEffect(() => {
    useOverlays.setState({ coverage: coverage && { coverage, through, measure } });
    return () => useOverlays.setState({ coverage: undefined });
  }, [coverage, through, measure]);

  return (
    <Stack gap="sm" p="sm">
      {!outcome && (
        <Group gap="xs">
          <Loader size="xs" /> Working out the coverage…
        </Group>
      )}
      {outcome?.ok === false && <ProblemAlert problem={outcome.problem} />}
      {coverage && level && (
        <Text>
          <Text span fz={22} fw={600}>
            {coveredPercent(coveredShareOf(level))} %
          </Text>{' '}
          covered at {length.text(max[2] - through[2], STEP_M)} above the {!isFloorKnown(site) && 'assumed '}floor, and{' '}
          <b>{fixed(coverage.coveredShare * 100, 0)}&nbsp;%</b> of the whole volume.
        </Text>
      )}
      <FloorSetting />
      <SegmentedControl
        aria-label="Colour by"
        data={['Discs in view', 'Precision'] as const}
        value={measure}
        onChange={setMeasure}
      />
      {measure === 'Precision' ? (
        <HeatLegend low={`Dilution ${MAX_USABLE_DILUTION}`} high="1" />
      ) : (
        <HeatLegend low="3 discs" high={`${MOST_DISCS_SHOWN} or more`} />
      )}
      {([2, 0, 1] as const).map((axis) => (
        <Group key={axis} gap="xs" wrap="nowrap" className="figures">
          <Text w={132}>
            Slice at {AXIS_NAMES[axis]} {length.text(through[axis], STEP_M)}
          </Text>
          <Slider
            flex={1}
            size="sm"
            label={null}
            thumbLabel={`Slice ${AXIS_NAMES[axis]}`}
            min={min[axis]}
            max={max[axis]}
            step={STEP_M}
            value={through[axis]}
            onChange={(value) => moveSlice(axis, value)}
          />
        </Group>
      ))}
      <Checkbox
        label="Power boosters: a range of 4 m instead of 3 m"
        checked={site.hasBoosters}
        onChange={({ target }) => edit(() => ({ hasBoosters: target.checked }))}
      />
      <Stack gap={2}>
        {level &&
          deadZones(level, STEP_M)
            .slice(0, ZONES_SHOWN)
            .map(({ centre, areaM2 }, index) => (
              <Mark key={index} tone="warning">
                Dead zone of {fixed(areaM2, 2)} m² around X {length.figure(centre[0], STEP_M)}, Y{' '}
                {length.text(centre[1], STEP_M)}
              </Mark>
            ))}
      </Stack>
      <Text c="dimmed" fz={12}>
        An estimate from geometry. A point is covered by three discs, not in line, within range and their 70° cones. The
        red chequer is not. Set the room under Site.
      </Text>
    </Stack>
  );
}
