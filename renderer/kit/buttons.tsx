import { ActionIcon, Button, Menu, Tooltip } from '@mantine/core';
import { IconChevronDown, type Icon } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

interface IconButtonProps {
  icon: Icon;
  label: string;
  /** More than the label says, such as its key. */
  hint?: string;
  onClick: () => void;
  /** For a button that stays down. */
  isOn?: boolean;
  disabled?: boolean;
}

export function IconButton({ icon: Symbol, label, hint, onClick, isOn, disabled }: IconButtonProps): ReactElement {
  return (
    <Tooltip label={hint ? `${label}: ${hint}` : label}>
      <ActionIcon
        size={30}
        variant={isOn ? 'filled' : 'default'}
        aria-label={label}
        aria-pressed={isOn}
        disabled={disabled}
        onClick={onClick}
      >
        <Symbol size={16} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}

export function MenuButton({
  label,
  disabled,
  children,
}: {
  label: string;
  disabled?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button
          variant="default"
          px={8}
          disabled={disabled}
          rightSection={<IconChevronDown size={13} />}
          styles={{ section: { marginLeft: 4 } }}
        >
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>{children}</Menu.Dropdown>
    </Menu>
  );
}
