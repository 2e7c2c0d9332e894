import type { Trial, TrialRow } from '#shared/api/wireless';
import { hasCode } from '#shared/common/errors';
import { describePort } from '#shared/wireless/plan';
import type { Profile } from '#shared/wireless/profile';
import { VOLUME_NAMES, type RadioState } from '#shared/wireless/radio-state';
import type { Values } from '#shared/wireless/template';
import type { EngineContext } from '../engine-context';
import type { Operation } from '../runtime/operation-control';
import { observeOnlyError } from '../tracker/not-sent';
import type { Tracker } from '../tracker/tracker';
import { requireSameFirmware } from './learn-from-sitting';
import { readRadios } from './read-radios';

const READ_BACKS = [
  { ability: 'readPorts', reply: 'port', compare: comparePorts },
  { ability: 'readMode', reply: 'mode', compare: compareMode },
  { ability: 'readVolume', reply: 'volume', compare: compareVolume },
] as const;

type ReadBack = (typeof READ_BACKS)[number];

/** Replays each read-back of a candidate, and keeps only those that read what the user last set. */
export function tryProfile(
  { connection, profiles }: EngineContext,
  candidate: Profile,
  changes: readonly Values[],
): Promise<Trial> {
  return connection.beside(async (tracker, operation) => {
    requireSameFirmware('The profile', candidate.firmware, tracker.identity.firmware);
    if (tracker.target.observeOnly) throw observeOnlyError('Unpublished queries');
    const stored = await profiles.for(tracker.identity);
    const trial: Trial = { profile: candidate, rows: [], rejected: [] };
    operation.report('Replaying the queries that were learned');
    for (const readBack of READ_BACKS.filter(({ ability }) => candidate.commands[ability])) {
      const { state, failure } = await replay(readBack, candidate, tracker, operation);
      const rows = readBack.compare(state, changes);
      const reason = failure ?? objectionTo(rows);
      trial.rows.push(...rows);
      if (!reason) continue;
      const isKept = stored?.commands[readBack.ability] !== undefined;
      trial.profile = withReadBackOf(stored, readBack, trial.profile);
      trial.rejected.push({
        ability: readBack.ability,
        reason: isKept ? `${reason} The query that was stored earlier is kept.` : reason,
      });
    }
    return trial;
  });
}

async function replay(
  { ability }: ReadBack,
  candidate: Profile,
  tracker: Tracker,
  operation: Operation,
): Promise<{ state: RadioState; failure?: string }> {
  const queryAlone = { ...candidate, commands: { [ability]: candidate.commands[ability] } };
  try {
    return { state: await readRadios(tracker, queryAlone, operation) };
  } catch (error) {
    if (hasCode(error, 'unsupported')) return { state: {}, failure: error.message };
    throw error;
  }
}

function objectionTo(rows: readonly TrialRow[]): string | undefined {
  if (rows.every(({ read }) => read === undefined)) return 'Replayed, its query got no answer of the recorded form.';
  const wrong = rows.find(({ result }) => result === 'differs' || result === 'not-read');
  return wrong && `${wrong.label} was set to ${wrong.stated}, but the replayed query read ${wrong.read ?? 'nothing'}.`;
}

/** A failed trial takes away nothing that the user confirmed before. */
function withReadBackOf(stored: Profile | undefined, { ability, reply }: ReadBack, profile: Profile): Profile {
  return {
    ...profile,
    commands: withEntry(profile.commands, ability, stored?.commands[ability]),
    replies: withEntry(profile.replies, reply, stored?.replies[reply]),
  };
}

function withEntry<Value>(table: Partial<Record<string, Value>>, key: string, value?: Value): Record<string, Value> {
  const entries = Object.entries({ ...table, [key]: value });
  return Object.fromEntries(entries.filter((entry): entry is [string, Value] => entry[1] !== undefined));
}

function comparePorts({ ports = [] }: RadioState, changes: readonly Values[]): TrialRow[] {
  const read = new Map(ports.map((port) => [port.port, describePort(port)]));
  const stated = new Map<number, string>();
  for (const { port, channel, linkId, linkId2 } of changes) {
    const linkIds = [linkId, linkId2].filter((id) => id !== undefined);
    if (port !== undefined) stated.set(port, describePort({ channel, linkIds }));
  }
  const numbers = [...new Set([...read.keys(), ...stated.keys()])].sort((a, b) => a - b);
  return numbers.map((port) => row(`Port ${port}`, stated.get(port), read.get(port)));
}

function compareMode({ mode }: RadioState, changes: readonly Values[]): TrialRow[] {
  return [row('Wireless mode', ['normal', 'anonymous'][lastStated(changes, 'anonymous') ?? -1], mode)];
}

function compareVolume({ volume }: RadioState, changes: readonly Values[]): TrialRow[] {
  const nameOf = (level: number | undefined): string | undefined => VOLUME_NAMES[level ?? -1];
  return [row('Ultrasonic volume', nameOf(lastStated(changes, 'volume')), nameOf(volume))];
}

function lastStated(changes: readonly Values[], name: string): number | undefined {
  return changes.flatMap((change) => change[name] ?? []).at(-1);
}

function row(label: string, stated: string | undefined, read: string | undefined): TrialRow {
  if (read === undefined) return { label, stated, result: 'not-read' };
  if (stated === undefined) return { label, read, result: 'not-stated' };
  return { label, stated, read, result: stated === read ? 'agrees' : 'differs' };
}
