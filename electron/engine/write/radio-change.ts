import type { Review } from '#shared/api/scripts';
import { SextantError } from '#shared/common/errors';
import { hasErrors, type Finding } from '#shared/common/finding';
import { differingSettings } from '#shared/config/diff';
import { asSettings, radioCommands } from '#shared/config/profile-commands';
import { needsApply, radioSettingsOf } from '#shared/config/radio-fields';
import { BANDS } from '#shared/wireless/bands';
import { checkRadioPlan, withPort } from '#shared/wireless/plan';
import type { RadioChange } from '#shared/wireless/radio-state';
import { withStatedBands } from '#shared/wireless/unread-values';
import type { EngineContext } from '../engine-context';
import { ProfiledTracker } from '../radio/profiled-tracker';
import { canRead } from '../radio/read-radios';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import { offer } from './script-write';

/** Makes a script of a change to the radios or the volume, and offers it like any other. */
export async function offerRadioChange(
  context: EngineContext,
  change: RadioChange,
  tracker: Tracker,
  operation: Operation,
): Promise<Review> {
  const unit = new ProfiledTracker(tracker, await context.profiles.for(tracker.identity));
  await unit.readRadios(operation);
  const wanted = asSettings(radioSettingsOf(change));
  const fields = differingSettings(unit.settings, wanted);
  const commands = radioCommands(wanted, fields, unit.profile);
  const script = { statements: commands.map((command, index) => ({ line: index + 1, command })), diagnostics: [] };

  const findings = fields.some(needsApply) ? checkChange(change, unit) : [];
  const unread = fields.find((field) => canRead(field, unit.profile) && field.get(unit.settings) === undefined);
  const veto = hasErrors(findings)
    ? new SextantError('not-written', `Nothing can be sent. ${findings[0]?.message ?? ''}`, findings[0]?.remedy)
    : unread && unreadError(unread.label);
  return offer(context, unit, { script, title: 'Radio settings', findings, veto }, operation);
}

function unreadError(label: string): SextantError {
  return new SextantError(
    'not-written',
    `${label} could not be read, so a change to it could be neither verified nor undone.`,
    'Check the cable, and that the profile is for this firmware.',
  );
}

/** The rules apply to all the ports as they will be, not only to those that change. */
function checkChange({ mode, ports = [] }: RadioChange, { radios: held, tracker }: ProfiledTracker): Finding[] {
  const receivers = held.ports && withStatedBands(held.ports, ports);
  const absent = ports.filter(({ port, band }) =>
    receivers?.every((receiver) => receiver.port !== port || receiver.band !== band),
  );
  const plan = ports.reduce(withPort, { mode: mode ?? held.mode ?? 'normal', ports: receivers ?? [] });
  return [
    ...absent.map(({ port, band }): Finding => ({
      severity: 'error',
      code: 'no-receiver',
      message: `Port ${port} has no ${BANDS[band].label} receiver.`,
    })),
    ...checkRadioPlan(plan, tracker.identity.firmware),
  ];
}
