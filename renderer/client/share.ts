import { create } from 'zustand';
import { SHARE_OFF, type ShareStatus } from '#shared/api/share';
import { api } from './api';
import { raiseProblem } from './problems';

/** A mirror of the engine's pose server. */
export const useShare = create<ShareStatus>(() => SHARE_OFF);

function showStatus(status: ShareStatus): void {
  useShare.setState(status, true);
}

api.on('share', showStatus);
api.call('share.status').then(showStatus, raiseProblem);
