import { sum } from '../common/numbers';
import { commandFor, stationField, systemField } from '../config/fields';
import { NOMINAL_RATE_HZ } from '../config/line-budget';
import { writeScript } from '../config/script-writer';
import { enabledStations, type Settings } from '../config/settings';
import { FACTORY_SERIAL, SYSTEM_SETTINGS } from '../config/system-settings';
import { command, type Command } from '../protocol/commands';
import { recordBytes } from '../protocol/output-items';
import { wireTimeMs } from '../protocol/serial-line';
import type { ApplicationFinding, Installation, Route } from './set-up';

/** Below a display's usual rate, tracking is seen to stutter. */
const SMOOTH_RATE_HZ = 60;

export const SHARE_INSTEAD = '"sextant share" serves every station to any number of programs.';

export function withFix(finding: ApplicationFinding, title: string, commands: readonly Command[]): ApplicationFinding {
  const remedy = [finding.remedy, 'The fix outlasts a restart only if it is saved.'].filter(Boolean).join(' ');
  return { ...finding, remedy, fix: { title, script: writeScript(commands) } };
}

/** "station 2" or "stations 5, 6, 7". */
export function nameStations(stations: readonly number[]): string {
  return `${stations.length === 1 ? 'station' : 'stations'} ${stations.join(', ')}`;
}

export function switchStations(stations: readonly number[], isOn: boolean): Command[] {
  return stations.map((station) => commandFor(stationField(station, 'enabled'), isOn));
}

/** What every program needs of a tracker. */
export function commonNeeds(name: string, installation: Installation): ApplicationFinding[] {
  const { settings, route } = installation;
  return [
    ...(route.kind === 'udp' ? [] : lockNeeds(name, settings)),
    ...constellationNeeds(settings),
    ...stationNeeds(name, installation),
    ...framingNeeds(name, route),
  ];
}

function lockNeeds(name: string, { system }: Settings): ApplicationFinding[] {
  if (system.lockMode !== 2) return [];
  return [
    {
      severity: 'error',
      code: 'locked',
      message: `All settings are locked, so ${name} cannot set the records that it expects.`,
      remedy: 'Lock only the saved settings, which a restart then brings back. The lock is stored at once.',
      fix: { title: 'Lock only the saved settings', script: writeScript([commandFor(systemField('lockMode'), 1)]) },
    },
  ];
}

function constellationNeeds({ discs }: Settings): ApplicationFinding[] {
  if (!discs) {
    const message = 'The constellation could not be read, so Sextant cannot tell whether the tracker has one.';
    return [{ severity: 'warning', code: 'constellation-unread', message }];
  }
  if (discs.length > 0) return [];
  return [
    {
      severity: 'error',
      code: 'no-constellation',
      message: 'The tracker has no constellation, so it cannot give a position.',
      remedy: 'Send one from the Constellation screen or with "sextant send", and save it.',
    },
  ];
}

function stationNeeds(name: string, { settings, wands }: Installation): ApplicationFinding[] {
  const enabled = enabledStations(settings);
  const needed = enabled.length === 0 && wands.length === 0 ? [1] : wands;
  const off = needed.filter((station) => !enabled.includes(station));
  if (off.length === 0) return [];
  const message =
    enabled.length === 0
      ? `No station is on, so ${name} gets no poses.`
      : `A wand is named on a station that is off, so ${name} gets nothing from ${nameStations(off)}.`;
  const finding: ApplicationFinding = { severity: 'error', code: 'stations-off', message };
  return [withFix(finding, `Turn on ${nameStations(off)}`, switchStations(off, true))];
}

function framingNeeds(name: string, route: Route): ApplicationFinding[] {
  if (route.kind !== 'serial') return [];
  const field = systemField('serial');
  const plain = { ...FACTORY_SERIAL, baud: route.line.baud };
  const [held, wanted] = [SYSTEM_SETTINGS.serial.describe(route.line), SYSTEM_SETTINGS.serial.describe(plain)];
  if (held === wanted) return [];
  const message = `The serial line is set to ${held}, but ${name} uses 8N1 without handshake.`;
  const finding: ApplicationFinding = { severity: 'error', code: 'serial-framing', message };
  return [withFix(finding, `Set the line to ${wanted}`, [commandFor(field, plain)])];
}

/** Whether a serial line carries the binary records that the program asks for: one output list a station. */
export function lineNeeds(route: Route, outputLists: readonly (readonly number[])[]): ApplicationFinding[] {
  if (route.kind !== 'serial') return [];
  const { baud } = route.line;
  const cycleBytes = sum(outputLists.map((list) => recordBytes(list, 'binary')));
  const rateHz = Math.floor(1000 / wireTimeMs(cycleBytes, baud));
  if (rateHz >= NOMINAL_RATE_HZ) return [];
  const finding: ApplicationFinding = {
    severity: rateHz < SMOOTH_RATE_HZ ? 'warning' : 'info',
    code: 'slow-line',
    message: `At ${baud} baud a station gets at most ${rateHz} of its ${NOMINAL_RATE_HZ} updates a second.`,
  };
  if (baud >= FACTORY_SERIAL.baud)
    return [{ ...finding, remedy: 'Ethernet carries them all, if need be by way of "sextant share".' }];
  const remedy = 'Raise the rate, then take the configuration again, since it names the rate.';
  const raise = commandFor(systemField('serial'), FACTORY_SERIAL);
  return [withFix({ ...finding, remedy }, `Set the line to ${FACTORY_SERIAL.baud} baud`, [raise])];
}

/** `when` completes "VRPN restarts the tracker ...". */
export function restartRisk(name: string, when: string, { isUnsaved }: Installation): ApplicationFinding {
  const message = `${name} restarts the tracker (^Y) ${when}, which loses whatever is not saved.`;
  if (!isUnsaved) return { severity: 'info', code: 'may-restart', message };
  return unsavedChanges(`${message} This tracker has unsaved changes.`);
}

export function unsavedChanges(message: string): ApplicationFinding {
  return {
    severity: 'warning',
    code: 'unsaved',
    message,
    remedy: 'Save before the program first runs. A later save would also store what the program has set.',
    fix: { title: 'Save the settings', script: writeScript([command('^K')]) },
  };
}
