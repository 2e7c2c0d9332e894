import { Menu, Portal } from '@mantine/core';
import { Fragment, useEffect, type ReactElement } from 'react';
import { attempt } from '../../kit/notify';
import { useEditor } from '../editor-store';
import { closeContextMenu, useContextMenu } from './context-menu';
import { menuFor } from './menu-items';

/** The one menu of all views. A view opens it with `openContextMenu`. */
export function ContextMenu(): ReactElement | null {
  const request = useContextMenu((state) => state.request);
  const isLocked = useEditor((state) => state.isLocked);
  useEffect(() => closeContextMenu, []);
  if (!request) return null;
  const { title, groups } = menuFor(request);
  const [left, top] = request.at;
  return (
    <Portal>
      <Menu
        key={request.at.join()}
        opened
        shadow="md"
        onClose={closeContextMenu}
        position="right-start"
        offset={2}
        returnFocus={false}
        middlewares={{ flip: true, shift: { padding: 8 } }}
      >
        <Menu.Target>
          <div aria-label={title} style={{ position: 'fixed', left, top, width: 1, height: 1 }} />
        </Menu.Target>
        <Menu.Dropdown onContextMenu={(event) => event.preventDefault()}>
          <Menu.Label>{isLocked ? `${title} (locked)` : title}</Menu.Label>
          {groups.map((items, index) => (
            <Fragment key={index}>
              {index > 0 && <Menu.Divider />}
              {items.map(({ label, run, isEdit }) => (
                <Menu.Item key={label} py={4} disabled={isEdit && isLocked} onClick={attempt(async () => run())}>
                  {label}
                </Menu.Item>
              ))}
            </Fragment>
          ))}
        </Menu.Dropdown>
      </Menu>
    </Portal>
  );
}
