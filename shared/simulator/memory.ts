import { range } from '../common/numbers';
import { assignmentOf, editDiscs, isSessionEdit } from '../config/effects';
import { factorySettings, stationField, systemField } from '../config/fields';
import type { Settings, StationSettings, SystemSettings } from '../config/settings';
import type { NumberedDisc } from '../protocol/disc';
import type { Command } from '../protocol/commands';
import { MAX_STATION } from '../protocol/station';

/** A simulated tracker's current, saved and factory settings, and its open configuration session. */
export class Memory {
  readonly factory: Settings;
  saved: Settings;
  current: Settings;
  #sessionDiscs: readonly NumberedDisc[] | undefined;

  constructor(connectedStations: number, discs: readonly NumberedDisc[]) {
    this.factory = range(1, connectedStations).reduce(
      (settings, station) => stationField(station, 'enabled').set(settings, true),
      factorySettings(range(1, MAX_STATION)),
    );
    this.saved = { ...this.factory, discs };
    this.current = this.saved;
  }

  // Both start from the factory settings, which name every value, and no command takes one away.
  get system(): SystemSettings {
    return this.current.system as SystemSettings;
  }

  station(number: number): StationSettings {
    return this.current.stations[number] as StationSettings;
  }

  get discs(): readonly NumberedDisc[] {
    return this.current.discs ?? [];
  }

  /** The constellation that the next MCe would put into effect. */
  get sessionDiscs(): readonly NumberedDisc[] {
    return this.#sessionDiscs ?? this.discs;
  }

  /** Guide p74. Which commands mode 2 lets through is assumed: without C and c no driver could run. */
  isLockedAgainst(sent: Command): boolean {
    const { lockMode } = this.system;
    if (sent.name === '^K' || sent.name === 'W') return lockMode > 0;
    if (lockMode < 2 || ['MConfigLockMode', 'C', 'c'].includes(sent.name)) return false;
    return sent.name === '^Y' || isSessionEdit(sent) || assignmentOf(sent, this.current) !== undefined;
  }

  /** Closes the configuration session without applying it. Returns its discs, if one was open. */
  endSession(): readonly NumberedDisc[] | undefined {
    const discs = this.#sessionDiscs;
    this.#sessionDiscs = undefined;
    return discs;
  }

  apply(sent: Command): void {
    if (isSessionEdit(sent)) this.#sessionDiscs = editDiscs(this.sessionDiscs, sent);
    if (sent.name === 'MCe') this.current = { ...this.current, discs: this.sessionDiscs };
    if (sent.name === '^K') this.saved = this.current;
    if (sent.name === 'W') this.saved = this.factory;
    if (sent.name === 'W' || sent.name === '^Y') this.current = this.saved;
    if (['MCe', 'MCx', 'W', '^Y'].includes(sent.name)) this.#sessionDiscs = undefined;

    const assignment = assignmentOf(sent, this.current);
    if (assignment) this.current = assignment.field.set(this.current, assignment.value);
    // The lock is stored at once, without the other settings.
    if (sent.name === 'MConfigLockMode') this.saved = systemField('lockMode').set(this.saved, this.system.lockMode);
  }
}
