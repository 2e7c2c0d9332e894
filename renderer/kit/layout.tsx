import { Alert, Group, Stack, Text, Title } from '@mantine/core';
import { IconAlertTriangle, type Icon } from '@tabler/icons-react';
import { useState, type DragEvent, type ReactElement, type ReactNode } from 'react';
import type { Problem } from '#shared/common/errors';

interface ScreenProps {
  title: string;
  /** Beside the title, such as the name of the open file. */
  detail?: ReactNode;
  tools?: ReactNode;
  /** Makes the whole screen a drop target. */
  onDropFile?: (file: File) => void;
  children: ReactNode;
}

export function Screen({ title, detail, tools, onDropFile, children }: ScreenProps): ReactElement {
  const [isDropTarget, setIsDropTarget] = useState(false);
  const onDrag = (event: DragEvent): void => {
    if (!onDropFile || !event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    setIsDropTarget(event.type === 'dragover');
    const file = event.dataTransfer.files[0];
    if (event.type === 'drop' && file) onDropFile(file);
  };
  return (
    <div
      className="screen"
      data-drop-target={isDropTarget || undefined}
      onDragOverCapture={onDrag}
      onDragLeaveCapture={onDrag}
      onDropCapture={onDrag}
    >
      <div className="screen-header">
        <Title order={1}>{title}</Title>
        <Text c="dimmed" truncate flex={1} component="div">
          {detail}
        </Text>
        <Group gap="xs" wrap="nowrap">
          {tools}
        </Group>
      </div>
      <div className="screen-body">{children}</div>
    </div>
  );
}

interface PanelProps {
  title?: ReactNode;
  tools?: ReactNode;
  /** For content that reaches the edges, such as a table or a drawing. */
  flush?: boolean;
  /** Takes the space that is left, and scrolls inside it. */
  grow?: boolean;
  /** In pixels. */
  width?: number;
  children: ReactNode;
}

export function Panel({ title, tools, flush, grow, width, children }: PanelProps): ReactElement {
  return (
    <section
      className="panel"
      data-grow={grow}
      style={width ? { width } : undefined}
      aria-label={typeof title === 'string' ? title : undefined}
    >
      {title && (
        <div className="panel-header">
          {typeof title === 'string' ? <Title order={2}>{title}</Title> : title}
          <Group gap={6} wrap="nowrap">
            {tools}
          </Group>
        </div>
      )}
      <div className="panel-body" data-flush={flush} tabIndex={(grow ?? width) ? 0 : undefined}>
        {children}
      </div>
    </section>
  );
}

/** Every empty state says what to do next. */
export function Empty({
  icon: Symbol,
  title,
  children,
  action,
}: {
  icon?: Icon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}): ReactElement {
  return (
    <Stack align="center" justify="center" gap={6} p="lg" flex={1} ta="center">
      {Symbol && <Symbol size={30} stroke={1.3} color="var(--muted)" />}
      <Text fw={600}>{title}</Text>
      <Text c="dimmed" maw={440}>
        {children}
      </Text>
      {action && (
        <Group gap="xs" mt={6} justify="center">
          {action}
        </Group>
      )}
    </Stack>
  );
}

export function ProblemAlert({ problem, children }: { problem: Problem; children?: ReactNode }): ReactElement {
  return (
    <Alert color="red" icon={<IconAlertTriangle />} title={<span className="keep-lines">{problem.message}</span>}>
      {problem.remedy}
      {children}
    </Alert>
  );
}
