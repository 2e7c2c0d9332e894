import { Group, Modal, Text, Title } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useAction } from '../kit/actions';
import { Keys } from './Keys';
import { SHORTCUTS } from './shortcut-list';

export function Shortcuts(): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  useAction('shortcuts', () => setIsOpen(true));
  return (
    <Modal title="Keyboard shortcuts" size={940} opened={isOpen} onClose={() => setIsOpen(false)}>
      <div className="shortcut-groups">
        {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
          <section key={place} aria-label={place}>
            <Title order={3} pb={4} mb={4} c="var(--accent)" style={{ borderBottom: '1px solid var(--line)' }}>
              {place}
            </Title>
            {shortcuts.map(([does, keys]) => (
              <Group key={does} justify="space-between" wrap="nowrap" gap="xs" mih={27}>
                <Text>{does}</Text>
                <Keys keys={keys} />
              </Group>
            ))}
          </section>
        ))}
      </div>
    </Modal>
  );
}
