import { cancelGesture, enterValue, isGestureHeld, typeValue, useValue } from './gesture';

const STARTS_A_NUMBER = /^[\d.,-]$/;
const MAX_TYPED = 16;

export function isInField({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('input:not([type=radio], [type=checkbox]), textarea, select');
}

/** True if the key was for the gesture, and so is for nothing else. While the button is held, every key is. */
export function takeGestureKey(event: KeyboardEvent): boolean {
  const { quantity, typed } = useValue.getState();
  const isHeld = isGestureHeld();
  if (!quantity || (!isHeld && isInField(event))) return false;
  const { key, ctrlKey, metaKey } = event;
  if (!isHeld && (ctrlKey || metaKey || key === 'Tab')) return false;
  if (!isHeld && !typed && !STARTS_A_NUMBER.test(key)) return false;

  if (key === 'Enter') enterValue();
  else if (key === 'Backspace') typeValue(typed.slice(0, -1));
  else if (key === 'Escape' && typed && !isHeld) typeValue('');
  else if (key === 'Escape') cancelGesture();
  else if (typed ? key.length === 1 : STARTS_A_NUMBER.test(key)) typeValue((typed + key).slice(0, MAX_TYPED));
  return true;
}
