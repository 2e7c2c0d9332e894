import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { ActionId, ScreenId } from '#shared/api/navigation';

export const useScreen = create<ScreenId>(() => 'connect');

export function goTo(screen: ScreenId): void {
  useScreen.setState(screen);
}

const handlers = new Map<ActionId, () => void>();

export function runAction(id: ActionId): void {
  handlers.get(id)?.();
}

export function canRun(id: ActionId): boolean {
  return handlers.has(id);
}

/** Says what a menu item and its shortcut do while this component is shown. */
export function useAction(id: ActionId, handler: () => void, isOffered = true): void {
  const latest = useEffectEvent(handler);
  useEffect(() => {
    if (!isOffered) return;
    handlers.set(id, () => {
      latest();
    });
    return () => void handlers.delete(id);
  }, [id, isOffered]);
}
