import { Button, Group, NativeSelect, Progress, SegmentedControl, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Results } from '#shared/commissioning/results';
import { countOf } from '#shared/common/text';
import { api } from '../client/api';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { useChain } from './use-chain';
import { answer, forgetLit, light, PACES_MS, useWiring, WAYS } from './wiring-store';

type Ids = readonly number[];

interface WayProps {
  strips: readonly Ids[];
  answers: Results['wiring'];
}

const NAMINGS = [
  { value: 'id', label: 'ID' },
  { value: 'number', label: 'Row number' },
];

const describeRun = (ids: Ids): string => (ids.length > 1 ? `${ids[0] ?? ''} to ${ids.at(-1) ?? ''}` : ids.join());

export function WiringControls({ answers }: Pick<WayProps, 'answers'>): ReactElement {
  const { way, pace, by, isLighting } = useWiring();
  const strips = useChain().map((discs) => discs.map(({ id }) => id));
  const ids = strips.flat();
  const rightCount = ids.filter((id) => answers[id]).length;
  return (
    <Stack gap="sm">
      <SegmentedControl
        aria-label="Way"
        data={[...WAYS]}
        disabled={isLighting}
        value={way}
        onChange={(chosen) => useWiring.setState({ way: chosen, litIds: [] })}
      />
      {ids.length === 0 && <Text c="dimmed">Only discs that the tracker holds can be lit. Send them first.</Text>}
      {ids.length > 0 && way === 'Running light' && <RunningLight strips={strips} answers={answers} />}
      {ids.length > 0 && way === 'Strip by strip' && <StripByStrip strips={strips} answers={answers} />}
      <Progress value={(100 * rightCount) / (ids.length || 1)} aria-label="Discs confirmed" />
      <Group grow gap="xs">
        <NativeSelect
          label="Pace"
          data={Object.keys(PACES_MS)}
          disabled={isLighting}
          value={pace}
          onChange={({ target }) => useWiring.setState({ pace: target.value as keyof typeof PACES_MS })}
        />
        <NativeSelect
          label="Name a disc by"
          data={NAMINGS}
          disabled={isLighting}
          value={by}
          onChange={({ target }) => useWiring.setState({ by: target.value === 'id' ? 'id' : 'number' })}
        />
      </Group>
      <Text c="dimmed" fz={12}>
        Each disc stays lit for about 7 s. If nothing lights, this firmware may want the row number.
      </Text>
    </Stack>
  );
}

function RunningLight({ strips, answers }: WayProps): ReactElement {
  const { litIds, isLighting } = useWiring();
  const left = strips.flat().filter((id) => !answers[id]);
  const isBegun = left.length > 0 && left.length < strips.flat().length;

  if (isLighting)
    return (
      <>
        <div className="lit-disc figures">{litIds.at(-1) ?? '…'}</div>
        <Button variant="default" onClick={attempt(() => api.call('wiring.stop'))}>
          Pause
        </Button>
      </>
    );
  if (litIds.length > 0)
    return (
      <>
        <Text fw={600}>Did the light run from {describeRun(litIds)} just as it did in the drawing?</Text>
        <Button onClick={attempt(() => answer(true))}>Yes, {countOf(litIds.length, 'disc')} in order</Button>
        <Button variant="default" onClick={() => useWiring.setState({ way: 'Strip by strip', litIds: [] })}>
          No, go strip by strip
        </Button>
        <Button variant="default" onClick={forgetLit}>
          I missed it
        </Button>
      </>
    );
  return (
    <>
      <Text>The discs light one after another along the chain. Pause whenever you need to move or to answer.</Text>
      <TrackerButton
        variant={left.length > 0 ? 'filled' : 'default'}
        onClick={attempt(() => light(left.length > 0 ? left : strips.flat()))}
      >
        {isBegun ? `Go on from ${left[0] ?? ''}` : 'Start the running light'}
      </TrackerButton>
    </>
  );
}

function StripByStrip({ strips, answers }: WayProps): ReactElement {
  const { litIds, isLighting } = useWiring();
  const isOpen = (ids: Ids): boolean => ids.some((id) => !answers[id]);
  const isUnseen = (ids: Ids): boolean => ids.some((id) => !(id in answers));
  const litIndex = strips.findIndex((ids) => ids.some((id) => litIds.includes(id)));
  const current = strips[litIndex] ?? strips.find(isUnseen) ?? strips.find(isOpen) ?? strips[0] ?? [];
  const canAnswer = litIds.length > 0 && !isLighting;

  const answerAndGoOn = attempt(async (isRight: boolean) => {
    await answer(isRight);
    const next = strips.slice(litIndex + 1).find(isOpen);
    if (next) await light(next);
  });
  return (
    <>
      <Group gap={6} wrap="nowrap" align="flex-end">
        <NativeSelect
          flex={1}
          label="Strip"
          data={strips.map((ids, index) => ({ value: String(index), label: describeRun(ids) }))}
          value={strips.indexOf(current)}
          onChange={attempt(({ target }) => light(strips[Number(target.value)] ?? []))}
        />
        <TrackerButton variant={canAnswer ? 'default' : 'filled'} onClick={attempt(() => light(current))}>
          Light it
        </TrackerButton>
      </Group>
      <Text>Is it the strip in the drawing, and did it light from the same end?</Text>
      <Group grow gap={6}>
        <Button disabled={!canAnswer} onClick={() => answerAndGoOn(true)}>
          Right
        </Button>
        <Button variant="default" disabled={!canAnswer} onClick={() => answerAndGoOn(false)}>
          Wrong or dark
        </Button>
      </Group>
    </>
  );
}
