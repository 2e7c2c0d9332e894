import { randomUUID } from 'node:crypto';
import type { Handlers } from '#shared/api/call';
import type { Review } from '#shared/api/scripts';
import type { wirelessCalls } from '#shared/api/wireless';
import { SextantError, toProblem } from '#shared/common/errors';
import { hasErrors, type Finding } from '#shared/common/finding';
import { command, formatCommand } from '#shared/protocol/commands';
import { BANDS } from '#shared/wireless/bands';
import { learn } from '#shared/wireless/learn';
import { checkRadioPlan, withPort } from '#shared/wireless/plan';
import type { Ability, Profile } from '#shared/wireless/profile';
import {
  commandsForChange,
  describeChange,
  matchReplies,
  outstanding,
  type RadioChange,
  type RadioState,
} from '#shared/wireless/radio-state';
import type { Operation } from '../runtime/operation-control';
import type { EngineContext } from '../engine-context';
import { readRadios, runAbility } from '../radio/read-radios';
import { writeRadios } from '../radio/write-radios';
import { observeOnlyError } from '../tracker/channel';
import { readCommandLog } from '../tracker/lists';
import type { Tracker } from '../tracker/tracker';
import { staleReview } from '../write/pending-review';

/** A harmless query that no other program sends, which shows in the log where a lesson began. */
const LOG_MARK = command('MCF', 1999);

export function wirelessHandlers({
  connection,
  profiles,
  pendingReview,
  backups,
  timing,
}: EngineContext): Handlers<typeof wirelessCalls> {
  function run(ability: Ability, step: string): Promise<{ lines: string[]; profile?: Profile }> {
    return connection.beside(async (tracker, operation) => {
      const profile = await profiles.for(tracker.identity);
      operation.report(step);
      return { profile, lines: await runAbility(tracker, profile, ability, operation, timing.radioMs) };
    });
  }

  async function review(asked: RadioChange, tracker: Tracker, reviewing: Operation): Promise<Review> {
    const profile = await profiles.for(tracker.identity);
    const before = await readRadios(tracker, profile, reviewing);
    const change = outstanding(asked, before);
    const commands = commandsForChange(change, profile);
    const settings = describeChange(change, before);
    const findings = change.mode || change.ports?.length ? checkChange(change, before, tracker.identity.firmware) : [];
    const obstacle = obstacleTo(findings, tracker);
    const id = randomUUID();

    pendingReview.hold({
      id,
      title: 'Radio settings',
      tracker,
      async send({ save }, operation) {
        if (obstacle) throw obstacle;
        const held = await tracker.currentSettings(operation);
        if (
          JSON.stringify(describeChange(change, await readRadios(tracker, profile, operation))) !==
          JSON.stringify(settings)
        )
          throw staleReview();
        const backup = await backups.create(
          tracker.identity.key,
          held,
          'before-write',
          commandsToRestore(before, profile),
        );
        const report = await writeRadios({ tracker, profile, change, before, save }, operation);
        if (report.outcome !== 'restored') await connection.setUnsaved(tracker, !report.saved);
        return { ...report, backupId: backup.id };
      },
    });
    const unverifiable = settings.some((each) => each.before === undefined) ? commands.map(formatCommand) : [];
    return {
      id,
      diagnostics: [],
      differences: { settings, discs: [] },
      unverifiable,
      guarded: [],
      confirmations: [],
      findings,
      asksToSave: false,
      blocked: obstacle && toProblem(obstacle),
    };
  }

  return {
    'wireless.read': () =>
      connection.beside(async (tracker, operation) => {
        const profile = await profiles.for(tracker.identity);
        return {
          profile,
          isBuiltIn: tracker.identity.isSimulator,
          state: await readRadios(tracker, profile, operation),
        };
      }),
    'wireless.review': (change) => connection.use((tracker, operation) => review(change, tracker, operation)),
    async 'wireless.search'() {
      await run('search', 'Searching for the devices, which can take a minute');
    },
    async 'wireless.enumerate'() {
      const { lines, profile } = await run('enumerate', 'Listening on every channel, which can take a minute');
      const rows = profile ? matchReplies(profile, 'device', lines) : [];
      return {
        lines,
        devices: rows.map(({ values: { linkId = 0, channel = 0, band } }) => ({
          linkId,
          channel,
          band: band === 900 || band === 2400 ? band : undefined,
        })),
      };
    },
    async 'wireless.systemLog'() {
      const { lines, profile } = await run('readSystemLog', 'Fetching the system log');
      return (profile?.replies.logLine ? matchReplies(profile, 'logLine', lines).map(({ text }) => text) : lines).join(
        '\n',
      );
    },
    async 'profiles.markLog'() {
      await connection.beside(({ channel }) => channel.exchange([LOG_MARK]));
    },
    'profiles.learn': ({ lesson, changes }) =>
      connection.beside(async (tracker, operation) => {
        const log = (await readCommandLog(tracker, operation)).map((entry) => entry.command);
        return learn(
          lesson,
          changes,
          log.slice(log.lastIndexOf(formatCommand(LOG_MARK)) + 1),
          await profiles.for(tracker.identity),
        );
      }),
    'profiles.store': (profile) => profiles.store(profile),
    'profiles.remove': ({ firmware }) => profiles.remove(firmware),
  };
}

/** The rules apply to all the ports as they will be, not only to those that change. */
function checkChange({ mode, ports = [] }: RadioChange, held: RadioState, firmware: string): Finding[] {
  const absent = ports.filter(({ port, band }) =>
    held.ports?.every((receiver) => receiver.port !== port || receiver.band !== band),
  );
  const plan = ports.reduce(withPort, { mode: mode ?? held.mode ?? 'normal', ports: held.ports ?? [] });
  return [
    ...absent.map(({ port, band }): Finding => ({
      severity: 'error',
      code: 'no-receiver',
      message: `Port ${port} has no ${BANDS[band].label} receiver.`,
    })),
    ...checkRadioPlan(plan, firmware),
  ];
}

function obstacleTo(findings: readonly Finding[], { target, settings }: Tracker): SextantError | undefined {
  if (target.observeOnly) return observeOnlyError();
  if (settings.system.lockMode === 2)
    return new SextantError(
      'locked',
      'The tracker is locked against all changes.',
      'Unlock it first, on the System screen.',
    );
  return hasErrors(findings)
    ? new SextantError('not-written', `Nothing can be sent. ${findings[0]?.message ?? ''}`, findings[0]?.remedy)
    : undefined;
}

/** For the backup. A profile that can read a setting and not write it leaves that backup without the radios. */
function commandsToRestore(held: RadioState, profile: Profile | undefined): ReturnType<typeof commandsForChange> {
  try {
    return commandsForChange(held, profile);
  } catch {
    return [];
  }
}
