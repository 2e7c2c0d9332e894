import { Button, Tooltip, type ButtonProps } from '@mantine/core';
import type { ReactElement } from 'react';
import { useIsConnected } from '../client/tracker-store';

interface Props extends ButtonProps {
  onClick: () => void;
  /** Why it cannot be pressed, apart from there being no tracker. */
  obstacle?: string | false;
}

/** A button that needs a tracker, and says why when it cannot be pressed. */
export function TrackerButton({ onClick, obstacle, ...props }: Props): ReactElement {
  const reason = useIsConnected() ? obstacle : 'Connect to a tracker first.';
  return (
    <Tooltip label={reason} disabled={!reason}>
      <Button
        {...props}
        data-disabled={reason ? true : undefined}
        aria-disabled={!!reason}
        onClick={reason ? undefined : onClick}
      />
    </Tooltip>
  );
}
