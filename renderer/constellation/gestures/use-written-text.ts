import { useLayoutEffect, useRef, type RefObject } from 'react';
import type { StoreApi } from 'zustand';

/** Keeps an element's text up with a store that changes in every frame, without rendering. */
export function useWrittenText<State>(
  store: StoreApi<State>,
  textOf: (state: State) => string,
): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    function write(state: State): void {
      const text = textOf(state);
      if (element.current && element.current.textContent !== text) element.current.textContent = text;
    }
    write(store.getState());
    return store.subscribe(write);
  });
  return element;
}
