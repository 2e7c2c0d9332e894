import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { isFloorKnown, roomOf, withFloor } from '#shared/site/site';
import { askForm } from '../../kit/ask-form';
import { useLengthUnit } from '../../kit/length-unit';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { useSite } from '../../site/site-store';
import { edit } from '../editor-store';

async function askFloor(): Promise<void> {
  const { site } = useSite.getState();
  const answers = await askForm<{ floorZ: number }>({
    title: 'Where is the floor?',
    help: 'Its Z is 0 if the origin is on the floor. Z points down, so otherwise it is the height of the origin.',
    action: 'Set',
    questions: { floorZ: { label: 'Z of the floor', value: isFloorKnown(site) ? roomOf(site).max[2] : 0, unit: 'm' } },
  });
  if (answers) edit((current) => withFloor(current, answers.floorZ));
}

/** Says where the floor is, or asks. */
export function FloorSetting(): ReactElement {
  const site = useSite((state) => state.site);
  const length = useLengthUnit();
  const { min, max } = roomOf(site);
  const isKnown = isFloorKnown(site);
  return (
    <Group gap={6} wrap="nowrap">
      <Text flex={1}>
        {isKnown ? (
          <>
            <b>Floor</b> at Z {length.text(max[2], 0.01)}
          </>
        ) : (
          <Mark tone="warning">
            Where is the floor?
            {site.discs.length > 0 && ` Assumed ${length.text(max[2] - min[2], 0.01)} below the highest disc.`}
          </Mark>
        )}
      </Text>
      <Button variant={isKnown ? 'default' : 'filled'} onClick={attempt(askFloor)}>
        Set floor…
      </Button>
    </Group>
  );
}
