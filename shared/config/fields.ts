import type { Command } from '../protocol/commands';
import { radioFieldsOf } from './radio-fields';
import type { SettingSpec } from './setting-spec';
import { stationNumbers, type Settings, type StationSettings, type SystemSettings } from './settings';
import { STATION_SETTINGS } from './station-settings';
import { SYSTEM_SETTINGS } from './system-settings';

/** One setting of the system, a station or the radios, so that comparing and verifying need not know which. */
export interface Setting<Value = unknown> {
  /** Stable, such as `system.units` or `station.2.predictionMs`. */
  id: string;
  label: string;
  station?: number;
  spec: Pick<SettingSpec<Value>, 'read' | 'describe' | 'equal' | 'mayDiffer' | 'mayDrift' | 'caution'>;
  get(settings: Settings): Value | undefined;
  set(settings: Settings, value: Value | undefined): Settings;
}

/** A setting whose commands are published. */
export interface Field<Value = unknown> extends Setting<Value> {
  spec: SettingSpec<Value>;
}

export function isField(setting: Setting): setting is Field {
  return 'toCommand' in setting.spec;
}

export function systemField<Key extends keyof SystemSettings>(key: Key): Field<SystemSettings[Key]> {
  const spec = SYSTEM_SETTINGS[key];
  return {
    id: `system.${key}`,
    label: spec.label,
    spec,
    get: (settings) => settings.system[key],
    set: (settings, value) => ({ ...settings, system: { ...settings.system, [key]: value } }),
  };
}

export function stationField<Key extends keyof StationSettings>(
  station: number,
  key: Key,
): Field<StationSettings[Key]> {
  const spec = STATION_SETTINGS[key];
  return {
    id: `station.${station}.${key}`,
    label: `Station ${station} ${spec.label.toLowerCase()}`,
    station,
    spec,
    get: (settings) => settings.stations[station]?.[key],
    set: (settings, value) => ({
      ...settings,
      stations: { ...settings.stations, [station]: { ...settings.stations[station], [key]: value } },
    }),
  };
}

export const SYSTEM_FIELDS: readonly Field[] = (Object.keys(SYSTEM_SETTINGS) as (keyof SystemSettings)[]).map(
  systemField,
);

export function stationFields(station: number): Field[] {
  return (Object.keys(STATION_SETTINGS) as (keyof StationSettings)[]).map((key) => stationField(station, key));
}

/** In the order of a script: stations first, so that settings which start a stream or cut the link come last. */
export function fieldsOf(settings: Settings): Field[] {
  return [...stationNumbers(settings).flatMap(stationFields), ...SYSTEM_FIELDS];
}

/** With those of the radios. */
export function allFieldsOf(settings: Settings): Setting[] {
  return [...fieldsOf(settings), ...radioFieldsOf(settings)];
}

export function sameValue<Value>({ spec }: Setting<Value>, a: Value | undefined, b: Value | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && (spec.equal?.(a, b) ?? false));
}

export function commandFor<Value>({ spec, station }: Field<Value>, value: Value): Command {
  return station === undefined ? spec.toCommand(value) : { ...spec.toCommand(value), station };
}

export function factorySettings(stations: readonly number[]): Settings {
  const fields = [...stations.flatMap(stationFields), ...SYSTEM_FIELDS];
  return fields.reduce<Settings>((settings, field) => field.set(settings, field.spec.factory), {
    system: {},
    stations: {},
    discs: [],
  });
}
