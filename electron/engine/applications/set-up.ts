import { formatAddress, parseAddress } from '#shared/api/address';
import { APPLICATIONS, type ApplicationId, type ApplicationSetUp, type SetUpRequest } from '#shared/api/applications';
import { isense } from '#shared/applications/isense';
import type { Program } from '#shared/applications/set-up';
import { vrpn } from '#shared/applications/vrpn';
import { vrui } from '#shared/applications/vrui';
import { likelyWands, wandsAssumed } from '#shared/applications/wands';
import {
  namedFindings,
  stationFacts,
  withStationNames,
  type StationFacts,
  type StationStatements,
} from '#shared/commissioning/station-notes';
import { bySeverity } from '#shared/common/finding';
import { enabledStations, NO_SETTINGS, type Settings } from '#shared/config/settings';
import type { Connection } from '../connection/connection';
import { chooseRoute } from './route';

const PROGRAMS: Record<ApplicationId, Program> = { vrpn, vrui, isense };
const COMMENT_LINE = /^[ \t]*#.*$/gm;

/** Works from the last reading and sends nothing, so it never interrupts a live view or those who share it. */
export function setUpApplication(connection: Connection, request: SetUpRequest): ApplicationSetUp {
  const { application, port, stated = {} } = request;
  const { source, request: link, unsaved } = connection.status;
  if (source === 'broadcast' && link && application === 'isense' && !port) return setUpListener(link.address);

  const program = PROGRAMS[application];
  const { settings, identity, target, serial } = connection.session().tracker;
  const { route, findings } = chooseRoute(program, request, { address: target.address, serial });
  const known = wandsOf(settings, stated);
  const wands = request.wands ? [...new Set(request.wands)] : known.wands;
  // The maker's library finds wands by itself.
  if (!request.wands && known.isGuess && application !== 'isense') findings.push(wandsAssumed(wands));
  const { model, firmware } = identity;
  const setUp = program.setUp({ model, firmware, settings, isUnsaved: unsaved, route, wands });
  return {
    ...setUp,
    config: setUp.config.replace(COMMENT_LINE, (comment) => withStationNames(comment, stated)),
    application,
    fileName: APPLICATIONS[application].fileName,
    port: formatAddress(route),
    stations: enabledStations(settings),
    wands,
    findings: namedFindings(bySeverity([...setUp.findings, ...findings]), stated),
  };
}

/** A stated kind counts, and the rest are guessed. */
function wandsOf(settings: Settings, stated: StationStatements): { wands: number[]; isGuess: boolean } {
  const likely = likelyWands(settings);
  const stations = enabledStations(settings).map((station) => stationFacts(stated, station));
  const isWand = ({ station, kind, isKindStated }: StationFacts): boolean =>
    isKindStated ? kind === 'wand' : likely.includes(station);
  return {
    wands: stations.filter(isWand).map(({ station }) => station),
    isGuess: stations.length === 0 || stations.some(({ isKindStated }) => !isKindStated),
  };
}

/** A broadcast tells nothing of the tracker's settings, and a program that listens to it needs none. */
function setUpListener(address: string): ApplicationSetUp {
  const request = { application: 'isense' } as const;
  const { route } = chooseRoute(isense, request, { address: parseAddress(address) });
  const { config } = isense.setUp({
    model: '',
    firmware: '',
    settings: NO_SETTINGS,
    isUnsaved: false,
    route,
    wands: [],
  });
  const message = "A broadcast carries no settings, so the tracker's were not checked.";
  return {
    ...request,
    config,
    fileName: APPLICATIONS.isense.fileName,
    port: formatAddress(route),
    stations: [],
    wands: [],
    findings: [{ severity: 'info', code: 'settings-unread', message }],
    overwrites: [],
    carried: [],
  };
}
