import { Button } from '@mantine/core';
import type { ComponentProps, ReactElement } from 'react';
import { useTracker } from '../client/tracker-store';
import { TrackerButton } from './TrackerButton';

/** A broadcast or a replay can be measured, but its results are no evidence. */
export function useIsOnlyListening(): boolean {
  return useTracker(({ link, source }) => link === 'connected' && source !== 'tracker');
}

/** A button that needs records, from a tracker, a broadcast or a replay. */
export function StreamButton({ obstacle, ...props }: ComponentProps<typeof TrackerButton>): ReactElement {
  if (useIsOnlyListening()) return <Button {...props} disabled={!!obstacle} />;
  return <TrackerButton {...props} obstacle={obstacle} />;
}
