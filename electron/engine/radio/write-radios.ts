import type { WriteOutcome, WriteReport } from '#shared/api/scripts';
import { SextantError, toProblem } from '#shared/common/errors';
import { diffSettings, isSame, NO_DIFFERENCES, type SettingChange } from '#shared/config/diff';
import { formatCommand } from '#shared/protocol/commands';
import type { Profile } from '#shared/wireless/profile';
import {
  commandsForChange,
  describeChange,
  outstanding,
  type RadioChange,
  type RadioState,
} from '#shared/wireless/radio-state';
import { UNWATCHED, type Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import { saveSettings } from '../write/save';
import { transmit } from '../write/transmit';
import { WARNINGS } from '../write/warnings';
import { readRadios } from './read-radios';

export interface RadioWrite {
  tracker: Tracker;
  profile: Profile | undefined;
  change: RadioChange;
  before: RadioState;
  save: boolean;
}

const differences = (change: RadioChange, held: RadioState): SettingChange[] =>
  describeChange(outstanding(change, held), held);

/** The path of a script, for commands that only a profile knows: send, read back, retry, put back, and only then save. */
export async function writeRadios(write: RadioWrite, operation: Operation): Promise<WriteReport> {
  const { tracker, profile, change, before, save } = write;
  const unverified = describeChange(change, before)
    .filter((each) => each.before === undefined)
    .map(({ label, after }) => `${label}, ${after}: this profile cannot read it back`);
  const report = (outcome: WriteOutcome, summary: string, more: Partial<WriteReport>): WriteReport => ({
    outcome,
    summary,
    unverified,
    leftChanged: NO_DIFFERENCES,
    mismatches: NO_DIFFERENCES,
    kept: [],
    sideEffects: [],
    stuckLines: [],
    warnings: [],
    lines: [],
    saved: false,
    saveProof: 'none',
    ...more,
  });

  let after: RadioState;
  try {
    const settingsBefore = tracker.settings;
    after = await converge(tracker, profile, change, before, operation);
    // Nobody has published what else these commands touch. Linking a device may well turn its station on.
    const { settings, discs } = diffSettings(settingsBefore, await tracker.currentSettings(operation));
    if (!isSame({ settings: settings.filter(({ id }) => !id.endsWith('.enabled')), discs })) {
      throw new SextantError(
        'not-written',
        "The profile's commands also changed other settings.",
        'Restore the backup, and do not use this profile.',
      );
    }
  } catch (error) {
    const [outcome, summary] = await putBack(write);
    return report(outcome, `${summary} Nothing was saved.`, { problem: toProblem(error) });
  }

  const { saveProof, problem } = save ? await saveAll(tracker, operation) : NOT_SAVED;
  const unlinked = (after.ports ?? [])
    .filter(({ channel, status }) => channel !== undefined && status !== 'ok')
    .map(({ port, status }) => `Port ${port} reports "${status}".`);
  const saved = saveProof !== 'none';
  const notSaved = save ? 'The save was not confirmed.' : 'Not saved yet: a restart would undo it.';
  const summary = [
    unverified.length > 0 ? 'Sent without an error, but not read back.' : 'Written and read back equal.',
    ...unlinked,
    saved ? 'Saved in the tracker.' : notSaved,
  ].join(' ');
  return report('verified', summary, {
    problem,
    saved,
    saveProof,
    warnings: save && !saved && !problem ? [WARNINGS.lockUnread] : [],
    leftChanged: { settings: describeChange(change, before), discs: [] },
  });
}

async function converge(
  tracker: Tracker,
  profile: Profile | undefined,
  change: RadioChange,
  start: RadioState,
  operation: Operation,
): Promise<RadioState> {
  const readable: RadioChange = {
    mode: start.mode && change.mode,
    ports: start.ports && change.ports,
    volume: start.volume === undefined ? undefined : change.volume,
  };
  let toSend = outstanding(change, start);
  for (const pauseMs of [undefined, ...tracker.timing.retryPausesMs]) {
    const onBatch = (_: unknown, fraction: number): void =>
      operation.report('Setting up the radios, which can take a minute or two', fraction);
    const [refused] = await transmit(tracker, commandsForChange(toSend, profile), {
      signal: operation.signal,
      pauseMs,
      onBatch,
    });
    if (refused)
      throw new SextantError(
        'not-written',
        `The tracker refused ${formatCommand(refused[0])}.`,
        'Check that the port has a receiver of that band, and that the tracker is not locked.',
      );
    operation.report('Reading back');
    const held = await readRadios(tracker, profile, operation);
    if (differences(readable, held).length === 0) return held;
    toSend = outstanding(readable, held);
  }
  throw new SextantError(
    'not-written',
    'The radios did not read back as sent.',
    'Check the cable, and that the profile is for this firmware.',
  );
}

async function putBack({ tracker, profile, change, before }: RadioWrite): Promise<[WriteOutcome, string]> {
  if (describeChange(change, before).some((each) => each.before === undefined)) {
    return [
      'unknown',
      'Not written as asked. This profile cannot read the radios, so their old settings are unknown: restart the tracker to get its saved ones back.',
    ];
  }
  try {
    if (!tracker.channel.isOpen) await tracker.redial(tracker.timing.recoveryMs);
    await converge(tracker, profile, before, await readRadios(tracker, profile, UNWATCHED), UNWATCHED);
    return ['restored', 'Not written. The radios have their previous settings, confirmed by reading them back.'];
  } catch {
    return [
      'unknown',
      'Not written as asked, and the previous radio settings could not be put back. Restart the tracker to get its saved ones.',
    ];
  }
}

type Saving = Pick<WriteReport, 'saveProof' | 'problem'>;

const NOT_SAVED: Saving = { saveProof: 'none' };

async function saveAll(tracker: Tracker, operation: Operation): Promise<Saving> {
  try {
    return { saveProof: await saveSettings(tracker, operation) };
  } catch (error) {
    return { ...NOT_SAVED, problem: toProblem(error) };
  }
}
