import { formatAddress } from '#shared/api/address';
import type { Api } from '#shared/api/contract';
import type { ShareFrame, ShareStatus } from '#shared/api/share';
import { SextantError } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import { Exit, note, print, printResult, type ExitCode, type GlobalOptions } from '../output';
import { untilAborted } from '../terminal';
import { withTracker } from '../with-tracker';

export interface ShareOptions extends GlobalOptions {
  vrpn?: number;
  udp?: number;
  host?: string;
  frame?: ShareFrame;
  name?: string;
}

/** In a log, figures that change all the time get a line this seldom. */
const LOG_INTERVAL_MS = 10_000;
const CLEAR_LINE = '\r\x1b[K';
const PAUSES: Record<Exclude<ShareStatus['link'], 'live'>, string> = {
  busy: 'Waiting for the tracker.',
  lost: 'The link to the tracker is lost. Reconnecting; clients stay connected.',
  unrecognised: 'The tracker that answers now may be another, so nothing is sent. To share it, start again.',
};

export function share({ vrpn, udp, host, frame, name, ...options }: ShareOptions): Promise<ExitCode> {
  return withTracker(options, async ({ api, signal }) => {
    const ended = untilEnded(api);
    const { outlets } = await api.call('share.start', { vrpnPort: vrpn, udpPort: udp, host, frame, name });
    // With --json, standard output holds the result alone.
    for (const outlet of outlets) (options.json ? note : print)(describeOutlet(outlet));
    const device = outlets.find(({ protocol }) => protocol === 'vrpn');
    note(`${device ? `VRPN clients connect to ${device.address}. ` : ''}Ctrl+C stops.`);

    const stopPrinting = api.on('share', statusPrinter());
    const endReason = await Promise.race([ended, untilAborted(signal)]);
    stopPrinting();
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    if (endReason) throw new SextantError('link-lost', `Sharing has ended. ${endReason}`);

    const last = await api.call('share.status');
    await api.call('share.stop');
    note(`Stopped sharing, with ${countOf(last.drops, 'sample')} dropped.`);
    if (options.json) printResult(options, { outlets: last.outlets, drops: last.drops }, () => []);
    return Exit.done;
  });
}

/** Resolves with the reason, should sharing end by itself. */
function untilEnded(api: Api): Promise<string> {
  return new Promise((resolve) => {
    api.on('share', ({ state, warnings }) => {
      if (state === 'off') resolve(warnings.join(' '));
    });
  });
}

function describeOutlet({ protocol, host, port, address }: ShareStatus['outlets'][number]): string {
  return protocol === 'vrpn' ? `listening on ${formatAddress({ kind: 'tcp', host, port })}` : `sending to ${address}`;
}

/** One line that rewrites itself on a terminal. Elsewhere, a line for each change and one now and then. */
function statusPrinter(): (status: ShareStatus) => void {
  const warned = new Set<string>();
  let logged = { gist: '', atMs: 0 };
  return (status) => {
    if (status.state !== 'running') return;
    const { isTTY, columns } = process.stderr;
    if (isTTY) process.stderr.write(CLEAR_LINE);
    for (const warning of status.warnings) {
      if (!warned.has(warning)) note(`Warning: ${warning}`);
      warned.add(warning);
    }
    const line = describeStatus(status);
    const gist = [status.link, status.clientCount, status.drops > 0, status.stations, status.lostStations].join('|');
    // A line that wraps could not be rewritten.
    if (isTTY) process.stderr.write(line.slice(0, columns ? columns - 1 : undefined));
    else if (gist !== logged.gist || performance.now() - logged.atMs >= LOG_INTERVAL_MS) {
      note(line);
      logged = { gist, atMs: performance.now() };
    }
  };
}

function describeStatus({ link, outlets, clientCount, rateHz, drops, stations, lostStations }: ShareStatus): string {
  if (link !== 'live') return PAUSES[link];
  return [
    outlets.some(({ protocol }) => protocol === 'vrpn') && countOf(clientCount, 'client'),
    `${Math.round(rateHz)} poses/s from ${countOf(stations.length, 'station')}`,
    `${drops} dropped`,
    lostStations.length > 0 && `not tracking: ${lostStations.join(' ')}`,
  ]
    .filter(Boolean)
    .join(', ');
}
