import * as z from 'zod';
import type { SettingChange } from '../config/diff';
import type { UnlistedCommand } from '../protocol/commands';
import type { Band } from './bands';
import { describePort, portPlan, radioMode, type PortPlan, type RadioMode } from './plan';
import { commandsFor, type Profile, type ReplyName } from './profile';
import { matchTemplate, type Values } from './template';

export const VOLUME_NAMES = ['0 Off', '1 Low', '2 Medium', '3 Maximum'] as const;

/** A row of the table on guide p117. */
export interface PortState extends PortPlan {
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

export function matchReplies(
  profile: Profile,
  name: ReplyName,
  lines: readonly string[],
): { values: Values; text: string }[] {
  const pattern = profile.replies[name];
  return pattern ? lines.flatMap((line) => matchTemplate(pattern, line) ?? []) : [];
}

/** In replies, a negative channel or a link ID of 0 means none, and a band of 0 that the port has no receiver. */
export function portStateFrom(
  {
    port = 0,
    band = 2400,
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
  if (band !== 2400 && band !== 900) return [];
  return [
    {
      port,
      band,
      channel: channel < 0 ? undefined : channel,
      linkIds: ids(linkId, linkId2),
      reportedChannel: reportedChannel < 0 ? undefined : reportedChannel,
      reportedLinkIds: ids(reportedLinkId, reportedLinkId2),
      status: profile.statuses?.[String(status)] ?? 'unknown',
    },
  ];
}

/** The part of `change` that `held` does not show to be so already. */
export function outstanding(change: RadioChange, held: RadioState): RadioChange {
  const isSet = (wanted: PortPlan): boolean =>
    !!held.ports?.some((port) => port.port === wanted.port && describePort(port) === describePort(wanted));
  return {
    mode: change.mode === held.mode ? undefined : change.mode,
    ports: change.ports?.filter((port) => !isSet(port)),
    volume: change.volume === held.volume ? undefined : change.volume,
  };
}

export function describeChange({ mode, ports = [], volume }: RadioChange, held: RadioState): SettingChange[] {
  const portBefore = (number: number): string | undefined =>
    held.ports && describePort(held.ports.find(({ port }) => port === number) ?? { linkIds: [] });
  return [
    ...(mode ? [{ id: 'radio.mode', label: 'Wireless mode', before: held.mode, after: mode }] : []),
    ...ports.map((port) => ({
      id: `radio.port.${port.port}`,
      label: `Port ${port.port}`,
      before: portBefore(port.port),
      after: describePort(port),
    })),
    ...(volume === undefined
      ? []
      : [
          {
            id: 'radio.volume',
            label: 'Ultrasonic volume',
            before: VOLUME_NAMES[held.volume ?? -1],
            after: VOLUME_NAMES[volume] ?? '',
          },
        ]),
  ];
}

/** Throws unless the profile can do all of it. */
export function commandsForChange(
  { mode, ports = [], volume }: RadioChange,
  profile: Profile | undefined,
): UnlistedCommand[] {
  const portCommands = ({ port, channel, linkIds: [linkId = 0, linkId2] }: PortPlan): UnlistedCommand[] =>
    commandsFor(channel === undefined ? 'clearPort' : linkId2 === undefined ? 'setPort' : 'setSharedPort', profile, {
      port,
      channel,
      linkId,
      linkId2,
    });
  const radios = [...(mode ? commandsFor(`${mode}Mode`, profile) : []), ...ports.flatMap(portCommands)];
  const apply = radios.length > 0 && profile?.commands.apply ? commandsFor('apply', profile) : [];
  return [...radios, ...apply, ...(volume === undefined ? [] : commandsFor('setVolume', profile, { volume }))];
}
