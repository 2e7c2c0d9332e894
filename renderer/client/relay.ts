import { create } from 'zustand';
import { RELAY_OFF, type RelayStatus } from '#shared/api/relay';
import { api } from './api';
import { raiseProblem } from './problems';

/** A mirror of the engine's relay. */
export const useRelay = create<RelayStatus>(() => RELAY_OFF);

function showStatus(status: RelayStatus): void {
  useRelay.setState(status, true);
}

api.on('relay', showStatus);
api.call('relay.status').then(showStatus, raiseProblem);
