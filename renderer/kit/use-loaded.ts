import { useEffect, useEffectEvent, useState } from 'react';
import { showProblem } from './notify';

/** The result of `load`, fetched again when `trigger` changes or on request. The old value shows meanwhile. */
export function useLoaded<Value>(
  load: () => Promise<Value>,
  trigger?: unknown,
): [value: Value | undefined, reload: () => void] {
  const [value, setValue] = useState<Value>();
  const [requests, setRequests] = useState(0);
  const loadLatest = useEffectEvent(load);
  useEffect(() => {
    let isCurrent = true;
    loadLatest().then((loaded) => {
      if (isCurrent) setValue(loaded);
    }, showProblem);
    return () => {
      isCurrent = false;
    };
  }, [trigger, requests]);
  return [
    value,
    (): void => {
      setRequests((count) => count + 1);
    },
  ];
}
