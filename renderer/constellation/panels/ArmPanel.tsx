import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { SextantError } from '#shared/common/errors';
import { add, ORIGIN, type Vec3 } from '#shared/common/vector';
import { replaceDiscs } from '#shared/site/edits';
import { inChainOrder } from '#shared/site/layout';
import { markedAs } from '#shared/site/survey-marks';
import { PointInput } from '../../kit/inputs';
import { useLengthUnit } from '../../kit/length-unit';
import { Mark } from '../../kit/Mark';
import { attempt, showProblem } from '../../kit/notify';
import { PortInput } from '../../widgets/PortInput';
import { useBusy } from '../../kit/use-busy';
import { api } from '../../client/api';
import { useSite } from '../../site/site-store';
import { edit, select, useEditor } from '../editor-store';

export function ArmPanel(): ReactElement {
  const [path, setPath] = useState('');
  const [hasBallTip, setHasBallTip] = useState(false);
  const [base, setBase] = useState<Vec3>(ORIGIN);
  const [name, setName] = useState<string>();
  const [tip, setTip] = useState<Vec3>();
  const length = useLengthUnit();
  const [isBusy, whileBusy] = useBusy();
  const chain = inChainOrder(useSite((state) => state.site.discs));
  const selectedKey = useEditor(({ selection }) => (selection.length === 1 ? selection[0] : undefined));
  const disc = chain.find(({ key }) => key === selectedKey);

  const record = useEffectEvent((fromBase: Vec3) => {
    if (!disc || !base.every(Number.isFinite)) return;
    edit((site) => replaceDiscs(site, [markedAs({ ...disc, position: add(base, fromBase) }, 'arm')]));
    select(chain.filter((_, place) => chain[place - 1] === disc).map(({ key }) => key));
  });
  useEffect(() => {
    const subscriptions = [
      api.on('armTip', ({ position, isPressed }) => (isPressed ? record(position) : setTip(position))),
      api.on('armLost', ({ code, message, remedy }) => {
        setName(undefined);
        showProblem(new SextantError(code, message, remedy));
      }),
    ];
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
      api.call('arm.disconnect').catch(showProblem);
    };
  }, []);

  const connect = whileBusy(async () => setName(await api.call('arm.connect', { path, hasBallTip })));
  const disconnect = attempt(() => api.call('arm.disconnect').then(() => setName(undefined)));
  return (
    <Stack gap="xs">
      <Text fw={600}>Measure with a MicroScribe</Text>
      <Text c="dimmed">Switch the arm on in its home position, on a level surface, with its X axis forward.</Text>
      <Group gap="xs" wrap="nowrap">
        <PortInput label="The arm's serial port" value={path} onChange={setPath} disabled={name !== undefined} />
        <Checkbox
          label="Ball tip"
          checked={hasBallTip}
          disabled={name !== undefined}
          onChange={({ target }) => setHasBallTip(target.checked)}
        />
        <Button
          variant="default"
          loading={isBusy}
          disabled={!path.trim()}
          onClick={name === undefined ? connect : disconnect}
        >
          {name === undefined ? 'Connect arm' : 'Disconnect'}
        </Button>
      </Group>
      <PointInput label="Base at" value={base} onChange={setBase} />
      {name !== undefined && (
        <Mark tone="good">
          {name}: tip at {length.text(add(base, tip ?? ORIGIN))}.{' '}
          {disc ? `Touch disc ${disc.id} and press the pedal.` : 'Select one disc to record.'}
        </Mark>
      )}
    </Stack>
  );
}
