import { Checkbox, Pagination, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { distance, type Vec3 } from '#shared/common/vector';
import { AXIS_NAMES } from '#shared/constellation/planes';
import { repeatedIn } from '#shared/survey/placement';
import type { SurveyPoint } from '#shared/survey/survey';
import { DataTable } from '../../kit/DataTable';
import { NumberBox } from '../../kit/inputs';
import { useLengthUnit } from '../../kit/length-unit';
import type { Choices, Plan } from '#shared/survey/import-plan';

const PAGE_SIZE = 50;

interface Props {
  points: readonly SurveyPoint[];
  choices: Choices;
  plan: Plan;
  /** For a re-survey: where each ID is now. */
  before?: ReadonlyMap<number, Vec3>;
  onChange: (change: Partial<Choices>) => void;
}

export function PointTable({ points, choices: { chosen, typedIds }, plan, before, onChange }: Props): ReactElement {
  const [page, setPage] = useState(1);
  const length = useLengthUnit();
  const start = (page - 1) * PAGE_SIZE;
  const repeated = new Set(repeatedIn(points.map(({ name }) => name)));
  const usable = points.flatMap(({ height }, place) => (height === null ? [] : [place]));

  const rows = points.slice(start, start + PAGE_SIZE).map(({ name, height }, offset) => {
    const place = start + offset;
    const disc = plan.discs.get(place);
    const old = disc && before?.get(disc.id);
    return [
      <Checkbox
        key="use"
        aria-label={`Use point ${name}`}
        disabled={height === null}
        checked={chosen.has(place)}
        onChange={() =>
          onChange({
            chosen: new Set(chosen.has(place) ? [...chosen].filter((each) => each !== place) : [...chosen, place]),
          })
        }
      />,
      `${name}${height === null ? ' (no height)' : repeated.has(name) ? ' (repeated)' : ''}`,
      chosen.has(place) && (
        <NumberBox
          key="id"
          w={68}
          aria-label={`ID of point ${name}`}
          allowDecimal={false}
          value={plan.ids.get(place) ?? NaN}
          onChange={(id) => onChange({ typedIds: new Map(typedIds).set(place, id) })}
        />
      ),
      ...(disc?.position.map((metres) => length.figure(metres)) ?? ['', '', '']),
      ...(before ? [disc && (old ? fixed(distance(old, disc.position) * 1000, 1) : 'no match')] : []),
    ];
  });
  const chooseAll = (
    <Checkbox
      key="all"
      aria-label="Use all points"
      checked={chosen.size === usable.length}
      indeterminate={chosen.size > 0 && chosen.size < usable.length}
      onChange={() => onChange({ chosen: new Set(chosen.size > 0 ? [] : usable) })}
    />
  );
  return (
    <Stack gap="xs" flex={1} miw={0}>
      <div className="panel" style={{ display: 'block', flex: 1, minHeight: 0, overflow: 'auto' }}>
        <DataTable
          label="Points"
          head={[
            chooseAll,
            'Point',
            'ID',
            ...AXIS_NAMES.map((axis) => `${axis} (${length.name})`),
            ...(before ? ['Moved (mm)'] : []),
          ]}
          rows={rows}
          numericFrom={3}
        />
      </div>
      {points.length > PAGE_SIZE && (
        <Pagination
          size="sm"
          withControls={false}
          total={Math.ceil(points.length / PAGE_SIZE)}
          value={page}
          onChange={setPage}
        />
      )}
    </Stack>
  );
}
