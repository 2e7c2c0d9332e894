import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';

export function confirm(title: string, text: ReactNode, action: string): Promise<boolean> {
  return new Promise((resolve) => {
    modals.openConfirmModal({
      title,
      children: text,
      labels: { confirm: action, cancel: 'Cancel' },
      confirmProps: { color: 'red.9' },
      onConfirm: () => {
        resolve(true);
      },
      onClose: () => {
        resolve(false);
      },
    });
  });
}
