import { Text, type ScrollAreaProps } from '@mantine/core';
import { Spotlight, spotlight } from '@mantine/spotlight';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { useAction } from '../kit/actions';
import { showProblem } from '../kit/notify';
import { api, isDesktop } from '../client/api';
import { Keys } from './Keys';
import { paletteEntries, search, type Entry } from './palette-entries';

/** The list hands these to its scroll area, though its type does not say so. */
const KEYBOARD_SCROLLING: Pick<ScrollAreaProps, 'viewportProps'> = {
  viewportProps: { tabIndex: 0, role: 'group', 'aria-label': 'Results' },
};

export function Palette(): ReactElement {
  const [entries, setEntries] = useState<Entry[]>([]);
  const [query, setQuery] = useState('');
  useAction('palette', () => {
    setQuery('');
    setEntries(paletteEntries([]));
    spotlight.open();
    if (isDesktop) api.call('desktop.listRecent').then((recent) => setEntries(paletteEntries(recent)), showProblem);
  });

  const found = search(entries, query);
  return (
    <Spotlight.Root
      query={query}
      onQueryChange={setQuery}
      clearQueryOnClose={false}
      shortcut={null}
      scrollable
      maxHeight={460}
      transitionProps={{ duration: 0 }}
      overlayProps={{ blur: 0 }}
      attributes={{ content: { 'aria-label': 'Find' } }}
    >
      <Spotlight.Search
        aria-label="Find"
        placeholder="A screen, a task, or the name of an ISDEMO tool"
        size="md"
        leftSection={<IconSearch size={18} stroke={1.6} />}
      />
      {found.length === 0 ? (
        <Spotlight.Empty>Nothing has that name. Try fewer words.</Spotlight.Empty>
      ) : (
        <Spotlight.ActionsList {...KEYBOARD_SCROLLING}>
          {found.map(({ id, label, note, keys, icon: Symbol, run }) => (
            <Spotlight.Action
              key={id}
              label={label}
              onClick={run}
              dimmedSections={false}
              leftSection={<Symbol size={17} stroke={1.6} color="var(--muted)" />}
              rightSection={
                note ? (
                  <Text span c="dimmed" fz={12}>
                    {note}
                  </Text>
                ) : (
                  keys && <Keys keys={keys} />
                )
              }
            />
          ))}
        </Spotlight.ActionsList>
      )}
    </Spotlight.Root>
  );
}
