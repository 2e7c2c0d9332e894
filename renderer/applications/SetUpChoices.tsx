import { Checkbox, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useState, type ReactElement } from 'react';
import type { ApplicationSetUp } from '#shared/api/applications';
import { BAUD_RATES } from '#shared/protocol/command-table';
import { useStationFacts } from '../site/use-station-facts';
import { useSetUpRequest } from './use-set-up';

const TYPING_PAUSE_MS = 400;
const choose = useSetUpRequest.setState;

/** What the tracker cannot tell: how the program's computer reaches it, and which stations are wands. */
export function SetUpChoices({ setUp }: { setUp?: ApplicationSetUp }): ReactElement {
  const { application, baud } = useSetUpRequest();
  const isBaudUnknown = baud !== undefined || setUp?.findings.some(({ code }) => code === 'baud-assumed');
  return (
    <Group className="list-row" display="flex" gap="6px 18px">
      <PortChoice portInUse={setUp?.port} />
      {isBaudUnknown && (
        <NativeSelect
          aria-label="The tracker's serial rate"
          data={[
            { value: '', label: 'Factory rate' },
            ...BAUD_RATES.map((rate) => ({ value: String(rate), label: `${rate} baud` })),
          ]}
          value={baud ?? ''}
          ml={-10}
          onChange={({ target }) => choose({ baud: Number(target.value) || undefined })}
        />
      )}
      {/* The maker's library finds wands by itself. */}
      {setUp && application !== 'isense' && <WandChoice {...setUp} />}
    </Group>
  );
}

function PortChoice({ portInUse }: { portInUse?: string }): ReactElement {
  const [typed, setTyped] = useState(useSetUpRequest.getState().port ?? '');
  const choosePort = useDebouncedCallback(
    (text: string) => choose({ port: text.trim() || undefined }),
    TYPING_PAUSE_MS,
  );
  return (
    <Group gap={6} wrap="nowrap">
      <Text component="label" htmlFor="program-port">
        Port on its computer
      </Text>
      <TextInput
        id="program-port"
        title="A serial port, or tcp://address"
        w={170}
        maxLength={260}
        placeholder={portInUse ?? 'COM1 or tcp://address'}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          choosePort(target.value);
        }}
        onBlur={choosePort.flush}
      />
    </Group>
  );
}

function WandChoice({ stations, wands: guessed }: ApplicationSetUp): ReactElement {
  const wands = useSetUpRequest((request) => request.wands) ?? guessed;
  const factsOf = useStationFacts();
  const ascending = (list: number[]): number[] => [...new Set(list)].sort((a, b) => a - b);
  return (
    <Group gap="4px 10px" role="group" aria-label="Stations that are wands">
      <Text aria-hidden>Wands</Text>
      {ascending([...stations, ...wands]).map((station) => (
        <Checkbox
          key={station}
          label={factsOf(station).cellLabel}
          styles={{ label: { paddingLeft: 4 } }}
          checked={wands.includes(station)}
          onChange={({ target }) =>
            choose({
              wands: target.checked ? ascending([...wands, station]) : wands.filter((each) => each !== station),
            })
          }
        />
      ))}
    </Group>
  );
}
