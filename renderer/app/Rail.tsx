import { Group, Text, UnstyledButton } from '@mantine/core';
import { IconKeyboard, IconMoon, IconSearch, IconSun } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { ACTIONS, SCREEN_GROUPS, SCREENS, type ScreenId } from '#shared/api/navigation';
import logo from '../../assets/icon.svg';
import { goTo, runAction, useScreen } from '../kit/actions';
import { useTheme } from '../kit/preferences';
import { keyNames } from './Keys';
import { SCREEN_VIEWS } from './screens';

export function Rail(): ReactElement {
  const isDark = useTheme() === 'dark';
  return (
    <nav className="rail" aria-label="Screens">
      <Group gap={9} mih={52} px={7}>
        <img src={logo} alt="" width={24} height={24} />
        <Text fw={700} fz={15}>
          Sextant
        </Text>
      </Group>
      {SCREEN_GROUPS.map(({ name, ids }) => (
        <div key={ids[0]} className="rail-group" role="group" aria-label={name}>
          {name && (
            <div className="rail-heading" aria-hidden>
              {name}
            </div>
          )}
          {ids.map((id) => (
            <ScreenButton key={id} id={id} />
          ))}
        </div>
      ))}
      <UnstyledButton className="rail-item" mt="auto" c="dimmed" onClick={() => runAction('palette')}>
        <IconSearch size={18} stroke={1.6} />
        Find
        <Text span fz={11} ml="auto" aria-hidden>
          {keyNames(ACTIONS.palette.keys ?? '').join(' ')}
        </Text>
      </UnstyledButton>
      <UnstyledButton className="rail-item" c="dimmed" onClick={() => runAction('shortcuts')}>
        <IconKeyboard size={18} stroke={1.6} />
        Shortcuts
      </UnstyledButton>
      <UnstyledButton className="rail-item" c="dimmed" onClick={() => runAction('toggleTheme')}>
        {isDark ? <IconSun size={18} stroke={1.6} /> : <IconMoon size={18} stroke={1.6} />}
        {isDark ? 'Light theme' : 'Dark theme'}
      </UnstyledButton>
    </nav>
  );
}

function ScreenButton({ id }: { id: ScreenId }): ReactElement {
  const isCurrent = useScreen() === id;
  const { icon: Symbol } = SCREEN_VIEWS[id];
  return (
    <UnstyledButton className="rail-item" aria-current={isCurrent ? 'page' : undefined} onClick={() => goTo(id)}>
      <Symbol size={18} stroke={1.6} />
      {SCREENS[id]}
    </UnstyledButton>
  );
}
