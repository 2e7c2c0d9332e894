import * as z from 'zod';
import { bySeverity, type Finding } from '../common/finding';
import { isAtLeast } from '../protocol/firmware';
import { BANDS, type Band } from './bands';
import { channelSource, type ChannelSource } from './channel-source';

export const PORT_COUNT = 8;
/** With receiver sharing every port has two stations, and there are only eight (guide p49). */
const LAST_SHARING_PORT = 4;
/** What a radio reports when it cannot reach the device that it is attached to (guide p123). */
export const BROKEN_LINK_ID = 65535;

export const radioMode = z.enum(['normal', 'anonymous']);
export type RadioMode = z.infer<typeof radioMode>;

export const portPlan = z.object({
  port: z.int().min(1).max(PORT_COUNT),
  band: z.literal([2400, 900]),
  /** Absent for a receiver that is cleared. */
  channel: z.int().optional(),
  /** A second one shares the receiver. */
  linkIds: z.array(z.int()).max(2),
  /** Kept by port, so that measuring for some receivers does not vouch for the others. */
  source: channelSource.optional(),
});
export type PortPlan = z.infer<typeof portPlan>;

export const radioPlan = z.object({ mode: radioMode, ports: z.array(portPlan).max(PORT_COUNT) });
export type RadioPlan = z.infer<typeof radioPlan>;

type Tuned = PortPlan & { channel: number };

const isTuned = (port: PortPlan): port is Tuned => port.channel !== undefined;

export function isSharing(ports: readonly PortPlan[]): boolean {
  return ports.some((port) => isTuned(port) && port.linkIds.length > 1);
}

/** One shared receiver renumbers every port, wired ones too: port p becomes stations 2p-1 and 2p. */
export function stationsOfPort(port: number, ports: readonly PortPlan[]): number[] {
  if (!isSharing(ports)) return [port];
  if (port > LAST_SHARING_PORT) return [];
  return isSharing(ports.filter((each) => each.port === port)) ? [2 * port - 1, 2 * port] : [2 * port - 1];
}

export function describePort({ channel, linkIds }: Pick<PortPlan, 'channel' | 'linkIds'>): string {
  return channel === undefined
    ? 'Not set'
    : `Channel ${channel}, ${linkIds.length > 0 ? `link ID ${linkIds.join(' and ')}` : 'any device'}`;
}

/** Gives the channels, best first, to the receivers of that band, and adds receivers on free ports for any left over. */
export function withChannels(
  plan: RadioPlan,
  band: Band,
  channels: readonly number[],
  freePorts: readonly number[],
  source?: ChannelSource,
): RadioPlan {
  const added = freePorts
    .filter((port) => !plan.ports.some((each) => each.port === port))
    .map((port): PortPlan => ({ port, band, linkIds: [] }));
  const ports = [...plan.ports.filter((each) => each.band === band), ...added].slice(0, channels.length);
  // A port that is already on a proposed channel stays there.
  const staying = channels.flatMap((channel) => ports.find((each) => each.channel === channel) ?? []);
  const unused = channels.filter((channel) => !staying.some((each) => each.channel === channel));
  const retuned = ports
    .filter((each) => !staying.includes(each))
    .map((each, index) => ({ ...each, channel: unused[index] }));
  return [...staying, ...retuned].map((each) => ({ ...each, source })).reduce(replacePort, plan);
}

/** A channel that is changed here no longer comes from a spectrum. */
export function withPort(plan: RadioPlan, changed: PortPlan): RadioPlan {
  const before = plan.ports.find(({ port }) => port === changed.port);
  const isRetuned = before !== undefined && !isOnSameChannel(before, changed);
  return replacePort(plan, isRetuned && changed.source ? { ...changed, source: undefined } : changed);
}

/** Gives back their sources to the ports that are still on the channels of an earlier plan. */
export function withSourcesOf(earlier: RadioPlan, plan: RadioPlan): RadioPlan {
  const ports = plan.ports.map((port) => {
    const same = earlier.ports.find((each) => each.port === port.port && isOnSameChannel(each, port));
    return { ...port, source: port.source ?? same?.source };
  });
  return { ...plan, ports };
}

function isOnSameChannel(a: PortPlan, b: PortPlan): boolean {
  return a.band === b.band && a.channel === b.channel;
}

function replacePort(plan: RadioPlan, changed: PortPlan): RadioPlan {
  return {
    ...plan,
    ports: [...plan.ports.filter(({ port }) => port !== changed.port), changed].sort((a, b) => a.port - b.port),
  };
}

/** The rules of guide p48-52, p118 and p123. */
export function checkRadioPlan({ mode, ports }: RadioPlan, firmware?: string): Finding[] {
  const tuned = ports.filter(isTuned);
  const pairs = tuned.flatMap((first, index) => tuned.slice(index + 1).map((second) => [first, second] as const));
  return bySeverity([
    ...tuned.flatMap((port) => [...portFindings(port, mode, firmware)]),
    ...pairs.flatMap((pair) => [...pairFindings(...pair)]),
    ...modeFindings(mode, tuned),
  ]);
}

const error = (code: string, message: string, remedy?: string): Finding => ({
  severity: 'error',
  code,
  message,
  remedy,
});

function* portFindings({ port, band, channel, linkIds }: Tuned, mode: RadioMode, firmware = ''): Generator<Finding> {
  const { channels, label } = BANDS[band];
  if (!channels.includes(channel))
    yield error(
      'channel-range',
      `Port ${port}: the ${label} channels are ${String(channels[0])} to ${String(channels.at(-1))}, not ${channel}.`,
    );
  if (mode === 'normal' && linkIds.length === 0)
    yield error('link-id-missing', `Port ${port} has no link ID.`, "It is the 4 or 5 digits on the device's label.");
  for (const id of linkIds) {
    if (id === BROKEN_LINK_ID)
      yield error(
        'link-id-broken',
        `Port ${port}: 65535 is not a link ID.`,
        'A radio reports it when it cannot reach its own device. Reseat the device and search again.',
      );
    else if (id < 1 || id > 99_999)
      yield error('link-id-range', `Port ${port}: ${id} is not a link ID of up to five digits.`);
  }
  if (linkIds.length > 1 && band !== 900)
    yield error('sharing-band', `Port ${port}: only a 900 MHz receiver can be shared.`);
  if (linkIds.length > 1 && linkIds[0] === linkIds[1])
    yield error('duplicate-link-id', `Port ${port} has link ID ${String(linkIds[0])} twice.`);
  if (band === 900 && !isAtLeast(firmware, '4.29'))
    yield {
      severity: 'warning',
      code: 'old-firmware',
      message: `Port ${port}: 900 MHz needs firmware 4.29, and this is ${firmware}.`,
    };
}

function* pairFindings(a: Tuned, b: Tuned): Generator<Finding> {
  const ports = `Ports ${a.port} and ${b.port}`;
  const apart = a.band === b.band ? Math.abs(a.channel - b.channel) : Infinity;
  if (apart === 0)
    yield error(
      'duplicate-channel',
      `${ports} are both on ${BANDS[a.band].label} channel ${a.channel}.`,
      'Each receiver of a band needs its own.',
    );
  if (apart === 1)
    yield {
      severity: 'warning',
      code: 'adjacent-channels',
      message: `${ports} are on adjacent channels.`,
      remedy: 'Leave one free between them, unless the others are noisy.',
    };
  const shared = a.linkIds.find((id) => b.linkIds.includes(id));
  if (shared !== undefined) yield error('duplicate-link-id', `${ports} both have link ID ${shared}.`);
}

function* modeFindings(mode: RadioMode, tuned: readonly Tuned[]): Generator<Finding> {
  if (mode === 'anonymous')
    yield {
      severity: 'info',
      code: 'anonymous-mode',
      message:
        "A receiver in anonymous mode takes any device on its channel, even a neighbour's. Swapping a device needs a restart.",
    };
  if (!isSharing(tuned)) return;
  for (const { port } of tuned)
    if (port > LAST_SHARING_PORT)
      yield error(
        'sharing-port',
        `Port ${port} cannot be used while a receiver is shared: only ports 1 to ${LAST_SHARING_PORT} can.`,
      );
  yield {
    severity: 'info',
    code: 'receiver-sharing',
    message: 'Sharing renumbers the stations of every port, and lowers the update rate from about 120 to 110 Hz.',
    remedy: 'Turn on the stations shown in the table, and tell your applications.',
  };
}
