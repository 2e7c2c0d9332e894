import { NativeSelect, Table, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  MAX_STATION_NAME_LENGTH,
  STATION_KINDS,
  WIRINGS,
  type StationFacts,
  type StationKind,
  type StationWiring,
} from '#shared/commissioning/station-notes';
import { useRadios } from '../client/radios';
import { noteStation, useStationFacts } from '../site/use-station-facts';

const WORDS: Record<StationKind | StationWiring, string> = {
  head: 'Head',
  wand: 'Wand',
  other: 'Other',
  wired: 'Wired',
  wireless: 'Wireless',
};
const NOT_STATED = { value: '', label: 'Not stated' };

export const NOTE_ROWS = {
  name: { label: 'Name', Cell: NameCell, help: 'Shown with its number on every screen and in the report.' },
  kind: {
    label: 'Kind',
    Cell: KindCell,
    help: 'Gives the station its shape in 3D, and wands their buttons and joystick in Applications.',
  },
  wiring: {
    label: 'Link',
    Cell: WiringCell,
    help:
      'A cable is held to a communication integrity of 100 % and a radio to 90 %, and their limits at rest differ. ' +
      'Where the radios can be read, the tracker says which it is. A link that is not stated counts as wired.',
  },
} as const;

export type NoteKey = keyof typeof NOTE_ROWS;

interface Props {
  stations: readonly number[];
  onFocus: (key: NoteKey) => void;
}

/** What the site file keeps of each station. It counts at once, and nothing is sent. */
export function StationNoteRows({ stations, onFocus }: Props): ReactElement {
  const factsOf = useStationFacts();
  useRadios();
  return (
    <Table.Tbody className="station-notes">
      {Object.entries(NOTE_ROWS).map(([key, { label, Cell }]) => (
        <Table.Tr key={key} h={34}>
          <Table.Th pl="sm" c="var(--text)" fz="sm">
            {label}
          </Table.Th>
          {stations.map((station) => (
            <Table.Td key={station} pr={21} onFocus={() => onFocus(key as NoteKey)}>
              <Cell {...factsOf(station)} />
            </Table.Td>
          ))}
        </Table.Tr>
      ))}
    </Table.Tbody>
  );
}

function NameCell({ station, name = '' }: StationFacts): ReactElement {
  // A stored name is trimmed, which would eat the space between two words as they are typed.
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      aria-label={`Name of station ${station}`}
      placeholder="No name"
      maxLength={MAX_STATION_NAME_LENGTH}
      value={typed ?? name}
      onChange={({ target }) => {
        setTyped(target.value);
        noteStation({ station, name: target.value });
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

function KindCell({ station, kind, isKindStated }: StationFacts): ReactElement {
  return (
    <NativeSelect
      aria-label={`Kind of station ${station}`}
      data={[NOT_STATED, ...STATION_KINDS.map((value) => ({ value, label: WORDS[value] }))]}
      value={isKindStated ? kind : ''}
      onChange={({ target }) => noteStation({ station, kind: STATION_KINDS.find((each) => each === target.value) })}
    />
  );
}

function WiringCell({ station, wiring, wiringSource }: StationFacts): ReactElement {
  if (wiringSource === 'tracker')
    return (
      <div
        className="fixed-cell"
        tabIndex={0}
        title={
          wiring === 'wired'
            ? 'The tracker reports no receiver, so a station here counts as wired'
            : 'As the tracker reports'
        }
      >
        {wiring === 'wired' ? 'No radio' : WORDS[wiring]} <span className="unit">(read)</span>
      </div>
    );
  return (
    <NativeSelect
      aria-label={`Link of station ${station}`}
      data={[NOT_STATED, ...WIRINGS.map((value) => ({ value, label: WORDS[value] }))]}
      value={wiringSource === 'stated' ? wiring : ''}
      onChange={({ target }) => noteStation({ station, wiring: WIRINGS.find((each) => each === target.value) })}
    />
  );
}
