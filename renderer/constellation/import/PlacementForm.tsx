import { NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Vec3 } from '#shared/common/vector';
import type { SurveyPoint } from '#shared/survey/survey';
import { LengthBox, NumberBox, PointInput } from '../../kit/inputs';
import type { Choices, ImportMode } from '#shared/survey/import-plan';

const MODES: { value: ImportMode; label: string }[] = [
  { value: 'replace', label: 'Replace the constellation' },
  { value: 'add', label: 'Add to the constellation' },
  { value: 'resurvey', label: 'Re-survey: update positions by ID' },
];

const WORKING_HEIGHT: Vec3 = [0, 0, -1.3];

interface Props {
  points: readonly SurveyPoint[];
  choices: Choices;
  hasDiscs: boolean;
  onChange: (change: Partial<Choices>) => void;
}

export function PlacementForm({ points, choices, hasDiscs, onChange }: Props): ReactElement {
  const pointSelect = (key: 'origin' | 'forward', label: string, otherwise: string, prefix: string): ReactElement => (
    <NativeSelect
      label={label}
      data={[
        { value: '', label: otherwise },
        ...points.map(({ name }, place) => ({ value: String(place), label: `${prefix} ${name}` })),
      ]}
      value={typeof choices[key] === 'number' ? choices[key] : ''}
      onChange={({ currentTarget: { value } }) => onChange({ [key]: value ? Number(value) : undefined })}
    />
  );
  return (
    <Stack gap="xs" w={240} style={{ overflowY: 'auto' }}>
      {hasDiscs && (
        <NativeSelect
          label="Import as"
          data={MODES}
          value={choices.mode}
          onChange={({ currentTarget: { value } }) => onChange({ mode: value as ImportMode })}
        />
      )}
      {pointSelect('origin', 'Origin', "The survey's own zero", 'Point')}
      <LengthBox
        label="Lower the origin by"
        value={choices.originDropM}
        onChange={(originDropM) => onChange({ originDropM })}
      />
      {pointSelect('forward', 'Forward (X)', 'Along an azimuth', 'Towards point')}
      {choices.forward === undefined && (
        <NumberBox
          label="Azimuth, clockwise from north"
          unit="°"
          value={choices.azimuthDeg}
          onChange={(azimuthDeg) => onChange({ azimuthDeg })}
        />
      )}
      <NumberBox
        label="Count IDs from"
        placeholder="Automatic"
        allowDecimal={false}
        value={choices.firstId}
        onChange={(firstId) => onChange({ firstId, typedIds: new Map() })}
      />
      {choices.mode !== 'resurvey' && (
        <>
          <NativeSelect
            label="Normals"
            data={[
              { value: '', label: points[0]?.normal ? 'As in the file' : 'Proposed, strip by strip' },
              { value: 'down', label: 'All straight down' },
              { value: 'aimed', label: 'Aimed at a point' },
            ]}
            value={choices.aimAt ? 'aimed' : choices.facesDown ? 'down' : ''}
            onChange={({ currentTarget: { value } }) =>
              onChange({ aimAt: value === 'aimed' ? WORKING_HEIGHT : undefined, facesDown: value === 'down' })
            }
          />
          {choices.aimAt && (
            <>
              <PointInput label="Aim at" value={choices.aimAt} onChange={(aimAt) => onChange({ aimAt })} />
              <Text fz={12} c="dimmed">
                Z points down, so a point above the origin has a negative Z.
              </Text>
            </>
          )}
        </>
      )}
    </Stack>
  );
}
