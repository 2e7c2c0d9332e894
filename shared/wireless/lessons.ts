import type { Ability } from './profile';

/** What can be learned from a command log, which holds commands and no replies, and how to do it in ISDEMO. */
export const LESSONS = {
  setPort: 'In Parameters, Wireless Configuration, edit a port and press Apply.',
  setSharedPort: 'In Parameters, Wireless Configuration, give a 900 MHz port two link IDs and press Apply.',
  clearPort: 'In Parameters, Wireless Configuration, clear a port and press Apply.',
  setVolume: 'In the Tracker System Parameters, set the Ultrasonic Volume and press OK.',
  anonymousMode: 'In Parameters, Wireless Configuration, choose anonymous mode and press Apply.',
  normalMode: 'In Parameters, Wireless Configuration, choose normal mode and press Apply.',
  search: 'In Parameters, Wireless Configuration, choose Search, RF Search.',
  enumerate: 'In Parameters, Wireless Configuration, choose Search, Enumerate Wireless Devices.',
  readSystemLog: 'In the System Self-Test, choose Log, Get System Log File.',
} as const satisfies Partial<Record<Ability, string>>;

export type Lesson = keyof typeof LESSONS;
export const LESSON_NAMES = Object.keys(LESSONS) as Lesson[];
