import { useState } from 'react';
import { attempt } from './notify';

/** Like `attempt`, and also tells whether one of its jobs is running. */
export function useBusy(): [isBusy: boolean, whileBusy: (job: () => Promise<unknown>) => () => void] {
  const [isBusy, setIsBusy] = useState(false);
  const whileBusy = (job: () => Promise<unknown>): (() => void) =>
    attempt(() => {
      setIsBusy(true);
      return job().finally(() => setIsBusy(false));
    });
  return [isBusy, whileBusy];
}
