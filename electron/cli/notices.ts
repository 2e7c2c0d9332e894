import {
  labelOf,
  type ConstellationNotice,
  type IdentityQuestion,
  type InterruptedSend,
  type KnownTracker,
  type Status,
} from '#shared/api/connection';
import { countOf } from '#shared/common/text';
import { note, type GlobalOptions } from './output';
import { ask, isInteractive } from './terminal';
import type { Running } from './with-tracker';

/** Which known tracker it is. Without a key, it is none of them. */
interface Answer {
  key?: string;
}

export interface NoticeOptions extends GlobalOptions {
  /** Given on the command line, so that nothing need be asked. */
  answer?: Answer;
}

const DOUBTS: Record<IdentityQuestion['holds'], string> = {
  nothing: 'this tracker holds no discs',
  unreadable: "this tracker's constellation cannot be read",
  discs: 'what this tracker holds is not enough to go by',
};

/** What the user must know about a tracker that has just been connected, whatever the command. */
export async function mentionNotices(running: Running, options: NoticeOptions): Promise<void> {
  const { api } = running;
  const { tracker: address = '', yes } = options;
  const currentStatus = async (): Promise<Status> => (await api.call('link.snapshot')).status;
  const restoring = (backupId: string): string => `  sextant send -t ${address} "${running.backupPath(backupId)}"`;

  const asked = (await currentStatus()).question;
  const answer = options.answer ?? (asked && isInteractive() && !yes ? await askWhich(asked) : undefined);
  if (answer) await api.call('trackers.identify', answer);

  const { question, interrupted, predecessor, notice } = await currentStatus();
  if (predecessor) note(newcomerNote(predecessor, address));
  if (question) note(doubtWarning(question, address, restoring));
  if (interrupted) note(interruptionWarning(interrupted, restoring));
  // What is harmless or may be deliberate is mentioned once. The rest is mentioned until it is put right.
  if (interrupted?.isSettled) await api.call('link.dismissInterrupted').catch(() => undefined);
  if (!notice || question) return;
  note(changeWarning(notice, restoring));
  if (notice.kind === 'changed') await api.call('link.dismissNotice');
}

async function askWhich({ holds, candidates }: IdentityQuestion): Promise<Answer | undefined> {
  note(`Sextant cannot tell which tracker this is: ${DOUBTS[holds]}.`);
  for (const [index, candidate] of candidates.entries()) note(`  ${index + 1}  ${describe(candidate)}`);
  note('  n  another tracker');
  for (;;) {
    const reply = (await ask('Which is it? (Enter leaves it open) '))?.trim().toLowerCase();
    if (!reply) return undefined;
    if (reply === 'n') return {};
    const chosen = candidates[Number(reply) - 1];
    if (chosen) return { key: chosen.key };
  }
}

function describe(tracker: KnownTracker): string {
  const seen = tracker.lastSeen ? ` on ${tracker.lastSeen}` : '';
  return `${labelOf(tracker)} (${countOf(tracker.discCount, 'disc')}${seen})`;
}

type Restoring = (backupId: string) => string;

function doubtWarning({ holds, candidates }: IdentityQuestion, address: string, restoring: Restoring): string {
  const possibilities = candidates.flatMap((candidate) => {
    const { key, backupId, discCount } = candidate;
    if (holds === 'nothing' && discCount > 0 && backupId)
      return [`If it is ${describe(candidate)}, the constellation has vanished. To restore it:`, restoring(backupId)];
    return [`If it is ${describe(candidate)}:`, `  sextant name -t ${address} --same-as ${key}`];
  });
  return [
    `Warning: ${DOUBTS[holds]}, so Sextant cannot tell which it is and applies nothing that it remembers.`,
    ...possibilities,
    'If it is another tracker:',
    `  sextant name -t ${address} --new`,
  ].join('\n');
}

function newcomerNote(predecessor: KnownTracker, address: string): string {
  return (
    `This tracker holds other discs than ${describe(predecessor)}, so it gets backups of its own. If it is that one:\n` +
    `  sextant name -t ${address} --same-as ${predecessor.key}`
  );
}

function interruptionWarning(send: InterruptedSend, restoring: Restoring): string {
  const warning = `Warning: sending "${send.title}" on ${send.time} was interrupted. ${send.explanation}`;
  return send.holds === 'before' ? warning : `${warning} To restore the backup:\n${restoring(send.backupId)}`;
}

function changeWarning({ kind, summary, lastSeen, backupId }: ConstellationNotice, restoring: Restoring): string {
  return `Warning: the constellation has ${kind} since ${lastSeen} (${summary}). To restore it:\n${restoring(backupId)}`;
}
