import { Button, Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Severity } from '#shared/common/finding';
import { printable, splitLines } from '#shared/common/text';
import { Empty } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { saveText } from '../client/files';

export function Toolbar({ children }: { children: ReactNode }): ReactElement {
  return (
    <Group className="list-row" display="flex" gap={6}>
      {children}
    </Group>
  );
}

interface MarkedLine {
  /** From 1. */
  line: number;
  severity: Severity;
}

const MAX_MARKED = 500;

/** The text between the marked lines stays in one piece, because a report can have thousands of lines. */
function withMarks(text: string, marks: readonly MarkedLine[]): ReactNode[] {
  const lines = splitLines(text);
  const plain = (from: number, to?: number): string =>
    lines
      .slice(from, to)
      .map((line) => `${printable(line)}\n`)
      .join('');
  const pieces = marks.flatMap(({ line, severity }, index) => [
    plain(marks[index - 1]?.line ?? 0, line - 1),
    <mark
      key={line}
      style={{
        display: 'block',
        color: `var(--${severity})`,
        background: `color-mix(in srgb, var(--${severity}) 10%, transparent)`,
      }}
    >
      <Mark tone={severity}>{printable(lines[line - 1] ?? '')}</Mark>
    </mark>,
  ]);
  return [...pieces, plain(marks.at(-1)?.line ?? 0)];
}

/** A tracker's own text, whole and never as markup, under the tools that fetch it. */
export function TextReport({
  name,
  text,
  marks = [],
  emptyText,
  children,
}: {
  name: string;
  text?: string;
  /** In the order of their lines. */
  marks?: readonly MarkedLine[];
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
          {marks.length > 0 ? withMarks(text, marks.slice(0, MAX_MARKED)) : printable(text)}
        </pre>
      ) : (
        <Empty title="Nothing fetched yet">{emptyText}</Empty>
      )}
    </>
  );
}
