import { Text } from '@mantine/core';
import { countOf } from '#shared/common/text';
import { showToast } from './toasts';

/** They stay until they are dismissed, since they may be all that tells of a row that was left out. */
export function showWarnings(fileName: string, warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  showToast({
    color: 'yellow',
    title: `${fileName} was read with ${countOf(warnings.length, 'warning')}`,
    message: (
      <Text span display="block" mah={160} tabIndex={0} style={{ whiteSpace: 'pre-line', overflowY: 'auto' }}>
        {warnings.join('\n')}
      </Text>
    ),
    autoClose: false,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}
