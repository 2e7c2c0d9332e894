import { incomplete, pass } from '../verdict';
import type { Step } from './step';

export const backup: Step = {
  title: 'Back up',
  judge({ tracker: { lastBackupTime } }) {
    if (lastBackupTime === undefined) return incomplete('No backup has been made.');
    return pass(`Backed up on this computer, last on ${lastBackupTime.slice(0, 10)}.`);
  },
};
