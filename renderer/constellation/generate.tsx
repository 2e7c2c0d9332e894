import type { ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import type { Box } from '#shared/common/vector';
import { TRACKER_CAPACITY } from '#shared/constellation/checks';
import {
  boosterCount,
  caveStrips,
  ceilingGridFor,
  ceilingStrips,
  needsLongRange,
  wallStrips,
  wireUp,
} from '#shared/constellation/layouts';
import type { StripPlacement } from '#shared/constellation/strips';
import { layoutFrom } from '#shared/site/layout';
import { askForm } from '../kit/ask-form';
import { Mark } from '../kit/Mark';
import { PointDrawing } from '../widgets/PointDrawing';
import { edit, focusOn, select } from './editor-store';

const MOUNTINGS = ['Staggered ceiling', 'Ceiling grid', 'Power wall', 'CAVE'] as const;
const SIMTRACKER_STRIPS = 12;
const SCREEN_SILL_M = 0.2;

// eslint-disable-next-line @typescript-eslint/consistent-type-definitions -- an interface has no index signature, which askForm needs
type Room = { mounting: string; lengthM: number; widthM: number; heightM: number };

function plan({ mounting, lengthM, widthM, heightM }: Room): { strips: StripPlacement[]; isLongRange: boolean } {
  if (mounting === 'CAVE') return { strips: caveStrips(lengthM, widthM, heightM), isLongRange: false };
  if (mounting === 'Power wall')
    return {
      strips: wallStrips(widthM, heightM - SCREEN_SILL_M, SCREEN_SILL_M, lengthM / 2),
      isLongRange: lengthM > 3,
    };
  return {
    strips: ceilingStrips(ceilingGridFor(lengthM, widthM, heightM, mounting === MOUNTINGS[0])),
    isLongRange: needsLongRange(heightM),
  };
}

function preview(room: Room): ReactElement {
  const { strips, isLongRange } = plan(room);
  const isTooLarge = strips.length * 3 > TRACKER_CAPACITY;
  const processor = isTooLarge
    ? 'That is more than any one tracker drives.'
    : strips.length > SIMTRACKER_STRIPS
      ? 'It needs the larger processor, a VETracker.'
      : 'The smaller processor, a SimTracker, is enough.';
  return (
    <>
      <PointDrawing
        points={wireUp(strips)}
        plane={room.mounting === 'Power wall' ? 'YZ' : 'XY'}
        width={428}
        height={170}
      />
      <Mark tone={isTooLarge ? 'error' : 'info'}>
        {countOf(strips.length, 'strip')} of {strips[0]?.feet ?? 6} ft and{' '}
        {countOf(boosterCount(strips, isLongRange), 'power booster')}. {processor}
      </Mark>
    </>
  );
}

export async function generateLayout(): Promise<void> {
  const size = (
    label: string,
    value: number,
    max: number,
  ): { label: string; value: number; unit: string; range: [number, number] } => ({
    label,
    value,
    unit: 'm',
    range: [1.5, max],
  });
  const room = await askForm<Room>({
    title: 'Generate a layout',
    help: 'A plan to mount by, in place of the present discs. Survey them once they are up.',
    action: 'Generate',
    questions: {
      mounting: { label: 'Mounting', value: MOUNTINGS[0], options: MOUNTINGS },
      lengthM: size('Length, along X', 4, 25),
      widthM: size('Width, along Y', 3, 25),
      heightM: size('Height of the ceiling or screen', 2.5, 5),
    },
    preview,
  });
  if (!room) return;
  const { strips, isLongRange } = plan(room);
  const box: Box = {
    min: [-room.lengthM / 2, -room.widthM / 2, -room.heightM],
    max: [room.lengthM / 2, room.widthM / 2, 0],
  };
  edit(() => ({ ...layoutFrom(wireUp(strips)), room: box, hasBoosters: isLongRange }));
  select([]);
  focusOn();
}
