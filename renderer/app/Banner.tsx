import { Alert, Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

export function Banner({
  color,
  title,
  text,
  children,
}: {
  color: string;
  title: string;
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Alert
      color={color}
      icon={<IconAlertTriangle />}
      radius={0}
      py={8}
      flex="none"
      styles={{ wrapper: { alignItems: 'center' } }}
    >
      <Group gap="xs" wrap="nowrap">
        <Text flex={1}>
          <b>{title}</b> {text}
        </Text>
        {children}
      </Group>
    </Alert>
  );
}
