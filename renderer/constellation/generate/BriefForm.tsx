import { NativeSelect, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { HEIGHT_RANGE_M, MOUNTINGS, SIDE_RANGE_M, type Brief } from '#shared/generator/brief';
import { MAX_STRIPS } from '#shared/mounting/parts-list';
import { LengthBox } from '../../kit/inputs';
import { useLengthUnit } from '../../kit/length-unit';
import type { ProposalRequest } from './use-proposal';

const SIZES = [
  { name: 'lengthM', label: 'Length, along X', rangeM: SIDE_RANGE_M },
  { name: 'widthM', label: 'Width, along Y', rangeM: SIDE_RANGE_M },
  { name: 'heightM', label: 'Height of the ceiling or screen', rangeM: HEIGHT_RANGE_M },
] as const;
const AS_IN_GUIDE = 'guide';
const AIMS = [
  ...[1, 0.95, 0.9, 0.8].map((share) => ({ value: String(share), label: `Fewest that cover ${share * 100} %` })),
  { value: AS_IN_GUIDE, label: "As in the guide's example" },
];
const PROCESSORS = Object.entries(MAX_STRIPS).map(([name, count]) => ({
  value: String(count),
  label: `${name}, up to ${count} strips`,
}));
export const USUAL_SHARE = 0.95;

const isWithin = (value: number, [min, max]: readonly [number, number]): boolean => value >= min && value <= max;

export function isComplete(brief: Brief): boolean {
  return SIZES.every(({ name, rangeM }) => isWithin(brief[name], rangeM));
}

interface Props {
  request: ProposalRequest;
  onChange: (request: ProposalRequest) => void;
}

export function BriefForm({ request: { brief, followsGuide }, onChange }: Props): ReactElement {
  const length = useLengthUnit();
  const change = (changed: Partial<Brief>): void => onChange({ followsGuide, brief: { ...brief, ...changed } });
  const aimAt = (aim: string): void => {
    const wantedShare = aim === AS_IN_GUIDE ? USUAL_SHARE : Number(aim);
    onChange({ followsGuide: aim === AS_IN_GUIDE, brief: { ...brief, wantedShare } });
  };
  return (
    <Stack gap="xs" w={230} flex="none">
      <NativeSelect
        label="Mounting"
        data={[...MOUNTINGS]}
        value={brief.mounting}
        onChange={({ target }) => change({ mounting: MOUNTINGS[target.selectedIndex] })}
      />
      {SIZES.map(({ name, label, rangeM }) => (
        <LengthBox
          key={name}
          data-autofocus
          label={label}
          value={brief[name]}
          error={
            !isWithin(brief[name], rangeM) &&
            `From ${length.figure(rangeM[0], 0.01)} to ${length.text(rangeM[1], 0.01)}`
          }
          onChange={(metres) => change({ [name]: metres })}
        />
      ))}
      <NativeSelect
        label="Strips"
        data={AIMS}
        value={followsGuide ? AS_IN_GUIDE : String(brief.wantedShare)}
        onChange={({ target }) => aimAt(target.value)}
      />
      <NativeSelect
        label="Processor"
        data={PROCESSORS}
        value={String(brief.maxStrips)}
        onChange={({ target }) => change({ maxStrips: Number(target.value) })}
      />
    </Stack>
  );
}
