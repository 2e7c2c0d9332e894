import * as z from 'zod';
import type { Band } from './bands';
import { portPlan, radioMode, type PortPlan, type RadioMode } from './plan';
import type { Profile, ReplyName } from './profile';
import { matchRows } from './reply-rows';
import { placeholdersOf, type Match, type Values } from './template';

export const VOLUME_NAMES = ['0 Off', '1 Low', '2 Medium', '3 Maximum'] as const;

/** A row of the table on guide p117. */
export interface PortState extends PortPlan {
  /** The profile cannot read the band. */
  isBandAssumed?: true;
  reportedChannel?: number;
  reportedLinkIds: number[];
  status: string;
}

/** What a profile's queries can tell. Each part is absent where it has no query for it. */
export interface RadioState {
  mode?: RadioMode;
  /** Those with a receiver. */
  ports?: PortState[];
  volume?: number;
}

export interface Device {
  linkId: number;
  channel: number;
  band?: Band;
}

export const radioChange = z.object({
  mode: radioMode.optional(),
  ports: z.array(portPlan).max(8).optional(),
  volume: z.int().min(0).max(3).optional(),
});
export type RadioChange = z.infer<typeof radioChange>;

/** The rows in `lines`, which are the whole answer to the queries that `commandsFor` gives for one ability. */
export function matchReplies(
  { commands, replies }: Pick<Profile, 'commands' | 'replies'>,
  name: ReplyName,
  lines: readonly string[],
): Match[] {
  const pattern = replies[name];
  if (!pattern) return [];
  const rows = lines.flatMap((line) => matchRows(pattern, line, name === 'port' ? replies.unsetPort : undefined));
  if (name !== 'port' || placeholdersOf(pattern).includes('port')) return rows;
  // Only its place tells whose a row is, so one that is missing or unreadable would shift the rest to other ports.
  const queryCount = commands.readPorts?.length ?? 1;
  const header = pattern.slice(0, pattern.indexOf('{'));
  const lineCount = lines.filter((line) => line.startsWith(header)).length;
  const isWhole = queryCount > 1 ? rows.length === queryCount : rows.length >= lineCount;
  return isWhole ? rows.map(({ values, text }, index) => ({ values: { port: index + 1, ...values }, text })) : [];
}

/** In replies, a negative channel or a link ID of 0 means none, and a band of 0 that the port has no receiver. */
export function portStateFrom(
  {
    port = 0,
    band: readBand,
    channel = -1,
    linkId,
    linkId2,
    reportedChannel = -1,
    reportedLinkId,
    reportedLinkId2,
    status,
  }: Values,
  profile: Profile,
): PortState[] {
  const ids = (...values: (number | undefined)[]): number[] => values.filter((id): id is number => !!id && id > 0);
  const band = readBand ?? (linkId2 && linkId2 > 0 ? 900 : 2400);
  if (band !== 2400 && band !== 900) return [];
  return [
    {
      port,
      band,
      ...(readBand === undefined && { isBandAssumed: true as const }),
      channel: channel < 0 ? undefined : channel,
      linkIds: ids(linkId, linkId2),
      reportedChannel: reportedChannel < 0 ? undefined : reportedChannel,
      reportedLinkIds: ids(reportedLinkId, reportedLinkId2),
      status: profile.statuses?.[String(status)] ?? 'unknown',
    },
  ];
}
