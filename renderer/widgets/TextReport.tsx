import { Button, Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { printable } from '#shared/common/text';
import { Empty } from '../kit/layout';
import { attempt } from '../kit/notify';
import { saveText } from '../client/files';

export function Toolbar({ children }: { children: ReactNode }): ReactElement {
  return (
    <Group className="list-row" display="flex" gap={6}>
      {children}
    </Group>
  );
}

/** A tracker's own text, whole and never as markup, under the tools that fetch it. */
export function TextReport({
  name,
  text,
  emptyText,
  children,
}: {
  name: string;
  text?: string;
  emptyText: string;
  children: ReactNode;
}): ReactElement {
  return (
    <>
      <Toolbar>
        {children}
        <Button variant="default" ml="auto" disabled={!text} onClick={attempt(() => saveText(name, text ?? ''))}>
          Save…
        </Button>
      </Toolbar>
      {text ? (
        <pre className="plain-text" tabIndex={0} style={{ padding: 12, flex: '1 1 0', overflow: 'auto' }}>
          {printable(text)}
        </pre>
      ) : (
        <Empty title="Nothing fetched yet">{emptyText}</Empty>
      )}
    </>
  );
}
