import { create } from 'zustand';
import { useScreen } from '../kit/actions';

/** Whether the user has gone from the checklist to do a step, and so is offered the way back. */
export const useIsOnErrand = create<boolean>(() => false);

useScreen.subscribe((screen) => {
  if (screen === 'commission') useIsOnErrand.setState(false);
});
