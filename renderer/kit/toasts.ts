import { notifications, type NotificationData } from '@mantine/notifications';
import type { ScreenId } from '#shared/api/navigation';
import { useScreen } from './actions';

/** A toast this young, with no click or key since, comes from the action that is changing the screen. */
const SAME_ACTION_MS = 1500;
/** An error that has shown for less has not been read. */
const READING_MS = 3000;

interface Toast {
  data: NotificationData;
  screen: ScreenId;
  raisedMs: number;
  /** Unset while it waits behind others. */
  shownMs?: number;
}

const showing = new Map<string, Toast>();
/** Those that stay until they are dismissed wait on their own screen. */
const waiting = new Set<Toast>();
let lastInputMs = 0;

/** A toast belongs to the screen on which it is raised. */
export function showToast(data: NotificationData): void {
  const toast: Toast = { data, screen: useScreen.getState(), raisedMs: performance.now() };
  const id = notifications.show({
    ...data,
    onOpen: () => (toast.shownMs ??= performance.now()),
    onClose: () => showing.delete(id),
  });
  showing.set(id, toast);
}

function comesAlong({ data, raisedMs, shownMs = Infinity }: Toast): boolean {
  const nowMs = performance.now();
  const isOfThisAction = raisedMs > lastInputMs && nowMs - raisedMs < SAME_ACTION_MS;
  const isUnreadError = data.color === 'red' && nowMs - shownMs < READING_MS;
  return isOfThisAction || isUnreadError;
}

function changeScreen(screen: ScreenId): void {
  for (const [id, toast] of [...showing]) {
    if (comesAlong(toast)) {
      toast.screen = screen;
      continue;
    }
    showing.delete(id);
    notifications.hide(id);
    if (toast.data.autoClose === false) waiting.add(toast);
  }
  for (const toast of waiting) {
    if (toast.screen !== screen) continue;
    waiting.delete(toast);
    showToast(toast.data);
  }
}

useScreen.subscribe(changeScreen);
for (const input of ['pointerdown', 'keydown'])
  window.addEventListener(input, () => (lastInputMs = performance.now()), { capture: true });
