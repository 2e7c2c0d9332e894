import type { ConnectRequest } from '#shared/api/connection';
import { api } from '../client/api';
import { useRecording } from '../client/capture-state';
import { useTracker } from '../client/tracker-store';
import { confirm } from '../kit/confirm';

/** The link whose place the running replay took. */
let displaced: ConnectRequest | undefined;

/** What letting go of the link would put at risk, a sentence each. */
function risksOfLeaving(): string[] {
  return [
    useTracker.getState().unsaved && 'Changes are not saved in the tracker, and its next restart loses them.',
    useRecording.getState()?.isRunning && 'A recording is running, and will stop.',
  ].filter((risk) => typeof risk === 'string');
}

/** Every way to let go of the link asks this first. Where nothing is at risk, the user is not troubled. */
export async function mayLeaveTracker(action = 'Disconnect'): Promise<boolean> {
  const risks = risksOfLeaving();
  if (risks.length === 0) return true;
  const title = useTracker.getState().unsaved ? 'Disconnect without saving?' : 'Disconnect while recording?';
  return confirm(title, risks.join(' '), action);
}

export async function leaveTracker(): Promise<void> {
  if (await mayLeaveTracker()) await api.call('link.disconnect');
}

/** A replay takes the place of the link. False if the user would rather keep the tracker. */
export async function startReplay(handle: string): Promise<boolean> {
  const { source, request } = useTracker.getState();
  const risks = risksOfLeaving();
  if (source === 'tracker' || risks.length > 0) {
    const text = ['Sextant disconnects, and connects again when you end the replay.', ...risks].join(' ');
    if (!(await confirm('Play in place of the tracker?', text, 'Disconnect and play'))) return false;
  }
  if (source !== 'replay') displaced = source && request;
  await api.call('capture.play', { handle });
  return true;
}

export async function endReplay(): Promise<void> {
  await (displaced ? api.call('link.connect', displaced) : api.call('link.disconnect'));
}
