import { Button, NativeSelect, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { range } from '#shared/common/numbers';
import { BANDS } from '#shared/wireless/bands';
import {
  describePort,
  PORT_COUNT,
  stationsOfPort,
  withPort,
  type PortPlan,
  type RadioPlan,
} from '#shared/wireless/plan';
import type { PortState } from '#shared/wireless/radio-state';
import { DataTable } from '../kit/DataTable';
import { NumberBox } from '../kit/inputs';
import { Mark, type Tone } from '../kit/Mark';

interface Props {
  plan: RadioPlan;
  /** Undefined where the tracker's ports cannot be read. */
  held?: readonly PortState[];
  onChange: (plan: RadioPlan) => void;
}

const PLAN_HEAD = ['Port', 'Radio', 'Channel', 'Link ID', 'Second link ID', '', 'Stations'];
const HELD_HEAD = ['In the tracker', 'Reported', 'Status'];
const NONE = 'None';

/** A learned profile reads no status, and that is no fault of the link. */
function toneOf({ status, channel }: PortState): Tone {
  if (status === 'ok') return 'good';
  return channel === undefined || status === 'unknown' ? 'idle' : 'warning';
}

export function PortTable({ plan, held, onChange }: Props): ReactElement {
  function row(number: number): ReactNode[] {
    const port = plan.ports.find((each) => each.port === number);
    const receiver = held?.find((each) => each.port === number);
    const change = (changed: Partial<PortPlan>): void =>
      onChange(withPort(plan, { port: number, band: 2400, linkIds: [], ...port, ...changed }));
    const chooseBand = (label: string): void =>
      label === NONE
        ? onChange({ ...plan, ports: plan.ports.filter((each) => each !== port) })
        : change({ band: label === BANDS[900].label ? 900 : 2400, channel: undefined });
    const linkBox = (slot: 0 | 1): ReactElement => (
      <NumberBox
        aria-label={`Port ${number} ${slot === 0 ? 'link ID' : 'second link ID'}`}
        w={84}
        allowDecimal={false}
        allowNegative={false}
        maxLength={5}
        value={port?.linkIds[slot] ?? NaN}
        onChange={(id) =>
          change({
            linkIds: (slot === 0 ? [id, port?.linkIds[1]] : [port?.linkIds[0], id]).filter((each): each is number =>
              Number.isInteger(each),
            ),
          })
        }
      />
    );
    const planned = [
      number,
      <NativeSelect
        key="band"
        aria-label={`Port ${number} radio`}
        w={88}
        data={[NONE, BANDS[2400].label, BANDS[900].label]}
        value={port ? BANDS[port.band].label : NONE}
        onChange={({ target }) => chooseBand(target.value)}
      />,
      port && (
        <NativeSelect
          aria-label={`Port ${number} channel`}
          w={64}
          data={['–', ...BANDS[port.band].channels.map(String)]}
          value={port.channel ?? '–'}
          onChange={({ target }) => change({ channel: target.value === '–' ? undefined : Number(target.value) })}
        />
      ),
      port && linkBox(0),
      port && (port.band === 900 || port.linkIds.length > 1) && linkBox(1),
      port && (
        <Button
          variant="subtle"
          color="var(--accent)"
          size="compact-xs"
          aria-label={`Clear port ${number}`}
          onClick={() => change({ channel: undefined, linkIds: [] })}
        >
          Clear
        </Button>
      ),
      stationsOfPort(number, plan.ports).join(' and ') || 'Not usable',
    ];
    if (!held) return planned;
    return [
      ...planned,
      receiver && (
        <Text inherit c={port && describePort(port) !== describePort(receiver) ? 'var(--warning)' : undefined}>
          {describePort(receiver)}
        </Text>
      ),
      receiver?.reportedChannel !== undefined &&
        `${receiver.reportedChannel}, ${receiver.reportedLinkIds.join(' and ') || 'no device'}`,
      receiver ? (
        <Mark tone={toneOf(receiver)}>{receiver.status}</Mark>
      ) : (
        <Text inherit c="dimmed">
          no receiver
        </Text>
      ),
    ];
  }
  return (
    <DataTable
      label="Ports"
      verticalSpacing={1}
      horizontalSpacing={8}
      tabularNums={false}
      head={held ? [...PLAN_HEAD, ...HELD_HEAD] : PLAN_HEAD}
      rows={range(1, PORT_COUNT).map(row)}
    />
  );
}
