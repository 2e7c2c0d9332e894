import type { RadioReading } from '#shared/api/wireless';
import { SextantError } from '#shared/common/errors';
import { BANDS, type Band } from '#shared/wireless/bands';
import { describePort, stationsOfPort } from '#shared/wireless/plan';
import { HOW_TO_GET_A_PROFILE, obstacleTo } from '#shared/wireless/profile';
import { readsPortValue } from '#shared/wireless/unread-values';
import { warnOfRunningStream } from '../neighbours';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { requireWayToConfirm } from '../terminal';
import { withTracker } from '../with-tracker';
import { confirmAndSend, type SendOptions } from './send';

export interface SetOptions extends SendOptions {
  port: number;
  channel: number;
  linkId: number;
  secondLinkId?: number;
  band?: string;
}

export function show(options: GlobalOptions): Promise<ExitCode> {
  return withTracker(options, async ({ api }) => {
    const { profile, lostProfile, state } = await api.call('wireless.read');
    if (lostProfile) note(lostProfile);
    const ports = state.ports?.map((port) => ({ ...port, stations: stationsOfPort(port.port, state.ports ?? []) }));
    if (!ports)
      throw new SextantError(
        'unsupported',
        obstacleTo('readPorts', profile) ?? 'The ports could not be read.',
        `"sextant selftest --level 3" lists the receivers of any tracker. ${HOW_TO_GET_A_PROFILE}`,
      );
    const rows = ports.map((port) => [
      port.port,
      port.isBandAssumed ? 'unknown' : BANDS[port.band].label,
      describePort(port),
      readsPortValue('reportedChannel', profile)
        ? describePort({ channel: port.reportedChannel, linkIds: port.reportedLinkIds })
        : 'unknown',
      port.status,
      port.stations.join(', '),
    ]);
    printResult(options, { profile: profile?.name, ...state, ports }, () => [
      `Mode: ${state.mode ?? 'unknown'}`,
      ...(rows.length > 0
        ? table([['Port', 'Band', 'Configured', 'Reported', 'Status', 'Stations'], ...rows])
        : ['No receivers.']),
    ]);
    return Exit.done;
  });
}

export function set(options: SetOptions): Promise<ExitCode> {
  const { port, channel, linkId, secondLinkId } = options;
  return withTracker(options, async (connected) => {
    const reading = await connected.api.call('wireless.read');
    const linkIds = secondLinkId === undefined ? [linkId] : [linkId, secondLinkId];
    const review = await connected.api.call('wireless.review', {
      ports: [{ port, band: bandOf(options, reading), channel, linkIds }],
    });
    requireWayToConfirm(options);
    warnOfRunningStream(connected.settings, options);
    return confirmAndSend(review, options, connected);
  });
}

function bandOf({ band, port, secondLinkId }: SetOptions, { state }: RadioReading): Band {
  if (band) return band === '900' ? 900 : 2400;
  const receiver = state.ports?.find((each) => each.port === port);
  if (receiver && !receiver.isBandAssumed) return receiver.band;
  return secondLinkId === undefined ? (receiver?.band ?? 2400) : 900;
}
