import type { SelfTestLevel } from '#shared/api/diagnostics';
import { hasCode, SextantError } from '#shared/common/errors';
import { fromBytes } from '#shared/common/text';
import { command } from '#shared/protocol/commands';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import type { LinkTraffic } from '../runtime/link-traffic';
import { observeOnlyError } from './not-sent';
import type { Tracker } from './tracker';

/** Far beyond any report, and only there to end a unit that never stops talking. */
const MAX_REPORT_LENGTH = 20_000_000;
/** A unit may stop for several seconds in mid-report while it tests something, and its complaints come last. */
const QUIET_TIMES_IN_LONGEST_PAUSE = 12;

/**
 * The form of a report is unpublished: it may be one record, several, or a record followed by plain lines.
 * So all text from the first report record on is kept, until the line has been quiet for longer than a pause.
 */
export async function runSelfTest(
  { channel, timing, target }: Tracker,
  traffic: LinkTraffic,
  level: SelfTestLevel,
  operation: Operation,
): Promise<string> {
  // These pause the discs or disturb the radios, which a running simulation would notice.
  if (target.observeOnly) throw observeOnlyError('A self-test');
  const { signal } = operation;
  const report = { text: '', hasBegun: false, lastHeardMs: 0 };
  const append = (text: string): void => {
    if (report.text.length > MAX_REPORT_LENGTH) return;
    report.text += text;
    report.hasBegun = true;
    report.lastHeardMs = performance.now();
  };
  const subscriptions = [
    traffic.on('reply', (reply) => {
      if (reply.kind === 'self-test') append(reply.isCutShort ? reply.value : `${reply.value}\n`);
      else if (reply.kind === 'other' && report.hasBegun) append(`${reply.text}\n`);
    }),
    traffic.on('skipped', (bytes) => {
      if (report.hasBegun) append(fromBytes(bytes));
    }),
  ];
  const ignoreTimeout = (error: unknown): [] => {
    if (hasCode(error, 'timeout')) return [];
    throw error;
  };

  try {
    operation.report(
      level === 3 ? 'Searching for wireless stations, which takes about a minute' : `Running self-test ${level}`,
    );
    const patienceMs = level === 3 ? timing.radioMs : timing.selfTestMs;
    const giveUpMs = performance.now() + patienceMs;
    const replies = await channel
      .exchange([command(`MSystemTest${level}`)], { signal, patienceMs })
      .catch(ignoreTimeout);
    const isRefused = replies.some(({ kind }) => kind === 'command-error');
    const longestPauseMs = timing.quietMs * QUIET_TIMES_IN_LONGEST_PAUSE;
    if (report.hasBegun) operation.report('Waiting in case the report goes on');
    const isWaiting = (): boolean =>
      performance.now() < (report.hasBegun ? report.lastHeardMs + longestPauseMs : giveUpMs);
    while (!isRefused && isWaiting()) await delay(timing.quietMs / 4, signal);
    // One more reply pushes out any text that the framer still holds as the possible start of a record.
    await channel.exchange([command('MP')], { signal }).catch(ignoreTimeout);
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
  }
  if (!report.hasBegun)
    throw new SextantError(
      'unsupported',
      `This tracker gave no report for self-test ${level}.`,
      'Its firmware may lack that level.',
    );
  return report.text.replace(/\r\n?/g, '\n').trimEnd();
}
