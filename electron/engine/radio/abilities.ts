import type { CallResult } from '#shared/api/contract';
import type { Ability, Profile } from '#shared/wireless/profile';
import { matchReplies } from '#shared/wireless/radio-state';
import type { EngineContext } from '../engine-context';
import { readRadios, runAbility } from './read-radios';

// What a command profile lets Sextant ask of the radios, without changing a setting.

export function showRadios({ connection, profiles }: EngineContext): Promise<CallResult<'wireless.read'>> {
  return connection.beside(async (tracker, operation) => {
    const profile = await profiles.for(tracker.identity);
    const lostProfile = profile ? undefined : await profiles.noticeOfLoss(tracker.identity);
    const state = await readRadios(tracker, profile, operation);
    return { profile, lostProfile, isBuiltIn: tracker.identity.isSimulator, state };
  });
}

export async function searchForDevices(context: EngineContext): Promise<void> {
  await run(context, 'search', 'Searching for the devices, which can take a minute');
}

export async function enumerateDevices(context: EngineContext): Promise<CallResult<'wireless.enumerate'>> {
  const { lines, profile } = await run(context, 'enumerate', 'Listening on every channel, which can take a minute');
  const rows = profile ? matchReplies(profile, 'device', lines) : [];
  return {
    lines,
    devices: rows.map(({ values: { linkId = 0, channel = 0, band } }) => ({
      linkId,
      channel,
      band: band === 900 || band === 2400 ? band : undefined,
    })),
  };
}

export async function readSystemLog(context: EngineContext): Promise<string> {
  const { lines, profile } = await run(context, 'readSystemLog', 'Fetching the system log');
  const entries = profile?.replies.logLine ? matchReplies(profile, 'logLine', lines).map(({ text }) => text) : lines;
  return entries.join('\n');
}

function run(
  { connection, profiles, timing }: EngineContext,
  ability: Ability,
  step: string,
): Promise<{ lines: string[]; profile?: Profile }> {
  return connection.beside(async (tracker, operation) => {
    const profile = await profiles.for(tracker.identity);
    operation.report(step);
    return { profile, lines: await runAbility(tracker, profile, ability, operation, timing.radioMs) };
  });
}
