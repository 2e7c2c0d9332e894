import { randomUUID } from 'node:crypto';
import type { Review } from '#shared/api/scripts';
import { SextantError, toProblem } from '#shared/common/errors';
import { hasErrors, type Finding } from '#shared/common/finding';
import { formatCommand } from '#shared/protocol/commands';
import { BANDS } from '#shared/wireless/bands';
import { checkRadioPlan, withPort } from '#shared/wireless/plan';
import type { Profile } from '#shared/wireless/profile';
import {
  commandsForChange,
  describeChange,
  outstanding,
  type RadioChange,
  type RadioState,
} from '#shared/wireless/radio-state';
import type { EngineContext } from '../engine-context';
import type { Operation } from '../runtime/operation-control';
import { observeOnlyError } from '../tracker/channel';
import type { Tracker } from '../tracker/tracker';
import { staleReview } from '../write/pending-review';
import { readRadios } from './read-radios';
import { writeRadios } from './write-radios';

/** Reviews a change against the radios, and holds it until the user sends it. */
export async function offerRadioChange(
  { connection, profiles, pendingReview, backups }: EngineContext,
  asked: RadioChange,
  tracker: Tracker,
  reviewing: Operation,
): Promise<Review> {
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
