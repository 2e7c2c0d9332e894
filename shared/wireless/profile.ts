import * as z from 'zod';
import { SextantError } from '../common/errors';
import type { FileFormat } from '../common/versioned';
import type { UnlistedCommand } from '../protocol/commands';
import { PORT_COUNT } from './plan';
import { dangerOf, expandTemplate, placeholdersOf, type Values } from './template';

/** What a profile can teach Sextant to do, and the values that go into each. */
export const ABILITIES = {
  setPort: { label: "Set a port's channel and link ID", values: ['port', 'channel', 'linkId'] },
  setSharedPort: { label: 'Share a receiver', values: ['port', 'channel', 'linkId', 'linkId2'] },
  clearPort: { label: 'Clear a port', values: ['port'] },
  normalMode: { label: 'Choose normal mode', values: [] },
  anonymousMode: { label: 'Choose anonymous mode', values: [] },
  apply: { label: 'Apply the radio settings', values: [] },
  search: { label: 'RF search', values: [] },
  enumerate: { label: 'Enumerate devices', values: [] },
  setVolume: { label: 'Set the ultrasonic volume', values: ['volume'] },
  readPorts: { label: 'Read the ports', values: [] },
  readMode: { label: 'Read the mode', values: [] },
  readVolume: { label: 'Read the volume', values: [] },
  readSystemLog: { label: 'Fetch the system log', values: [] },
} as const satisfies Record<string, { label: string; values: readonly string[] }>;

export type Ability = keyof typeof ABILITIES;
export const ABILITY_NAMES = Object.keys(ABILITIES) as Ability[];

/**
 * What each reply pattern must hold. A port may also give `band`, `linkId2`, `status` and the reported values. Rows
 * without a `port` are numbered in order. `unsetPort` is the row of a port that has no settings.
 */
const REPLY_VALUES = {
  port: ['channel', 'linkId'],
  unsetPort: [],
  mode: ['anonymous'],
  device: ['linkId', 'channel'],
  volume: ['volume'],
  logLine: ['text'],
} as const;
export type ReplyName = keyof typeof REPLY_VALUES;

const commands = z
  .partialRecord(z.enum(ABILITY_NAMES), z.array(z.string().max(120)).min(1).max(PORT_COUNT))
  .superRefine((table, context) => {
    for (const ability of ABILITY_NAMES) {
      const templates = table[ability] ?? [];
      const allowed: readonly string[] = ABILITIES[ability].values;
      const used = templates.flatMap(placeholdersOf);
      const problems = [
        ...templates
          .map((template) => dangerOf(template))
          .map((danger) => danger && `a template is refused because ${danger}`),
        ...used.map((name) => !allowed.includes(name) && `{${name}} is not one of its values`),
        ...allowed.map(
          (name) => templates.length > 0 && name !== 'port' && !used.includes(name) && `{${name}} is missing`,
        ),
      ];
      for (const message of problems) if (message) context.addIssue({ code: 'custom', path: [ability], message });
    }
  });

const replies = z
  .partialRecord(z.enum(Object.keys(REPLY_VALUES) as ReplyName[]), z.string().max(200))
  .refine(
    (table) =>
      Object.entries(REPLY_VALUES).every(([name, needed]) =>
        needed.every((value) => placeholdersOf(table[name as ReplyName] ?? `{${value}}`).includes(value)),
      ),
    'a pattern lacks one of its values',
  );

export const profileSchema = z
  .object({
    name: z.string().min(1).max(120),
    /** It is used only with a tracker that reports exactly this version. */
    firmware: z.string().regex(/^\w[\w.-]{0,19}$/),
    /** Set when the evidence came from one port, so that the port's place in the commands is unknown. */
    onlyPort: z.int().optional(),
    commands,
    replies,
    /** The words for the values of `{status}`. */
    statuses: z.record(z.string(), z.string().max(60)).optional(),
  })
  .refine(
    ({ onlyPort, commands: { setPort, setSharedPort, clearPort } }) =>
      onlyPort !== undefined ||
      [setPort, setSharedPort, clearPort].every((templates) => !templates || templates.join().includes('{port')),
    'a port command has no {port}',
  );

/** Commands that the maker never published, for one firmware. */
export type Profile = z.infer<typeof profileSchema>;

export const PROFILE_FILE: FileFormat<Profile> = {
  name: 'sextant-profile',
  description: 'a command profile',
  version: 2,
  schema: profileSchema,
};

/** What the simulator's profile has for a firmware version. */
export const SIMULATOR_FIRMWARE = 'simulator';

export const HOW_TO_GET_A_PROFILE =
  'Teach Sextant once with ISDEMO (Wireless, Profile, Learn, or "sextant wireless learn"), or import a profile for this firmware.';

export function obstacleTo(ability: Ability, profile: Profile | undefined): string | undefined {
  if (profile?.commands[ability]) return undefined;
  const lack = profile ? "this firmware's profile lacks it" : 'there is no profile for this firmware';
  return `${ABILITIES[ability].label}: the maker never published this command, and ${lack}.`;
}

export function commandsFor(ability: Ability, profile: Profile | undefined, values: Values = {}): UnlistedCommand[] {
  const obstacle = obstacleTo(ability, profile);
  if (obstacle) throw new SextantError('unsupported', obstacle, HOW_TO_GET_A_PROFILE);
  if (values.port !== undefined && values.port !== (profile?.onlyPort ?? values.port)) {
    throw new SextantError(
      'unsupported',
      `This profile was learned from port ${String(profile?.onlyPort)} alone, so it cannot set port ${values.port}.`,
      'Learn it again with changes on two ports.',
    );
  }
  return (profile?.commands[ability] ?? []).map((template) => expandTemplate(template, values));
}
