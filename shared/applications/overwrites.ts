import { sameValue, type Field } from '../config/fields';
import type { Settings } from '../config/settings';
import type { Overwrite } from './set-up';

/** Nothing if the tracker already holds `value`, or its own value could not be read. */
export function overwriteOf<Value>(
  settings: Settings,
  field: Field<Value>,
  value: Value,
  becomes = field.spec.describe(value),
): Overwrite[] {
  const { spec, station } = field;
  const current = field.get(settings);
  if (current === undefined || sameValue(field, current, value)) return [];
  const isOff = station !== undefined && !settings.stations[station]?.enabled;
  if (isOff && sameValue(field, current, spec.factory)) return [];
  return [{ setting: spec.label, station, current: spec.describe(current), becomes }];
}

/** Whether the tracker holds a value other than the factory's. */
export function isCommissioned(settings: Settings, field: Field): boolean {
  const value = field.get(settings);
  return value !== undefined && !sameValue(field, value, field.spec.factory);
}

/** "Station 1 prediction: 20 ms", for each of these that is commissioned. */
export function describeCommissioned(settings: Settings, fields: readonly Field[]): string[] {
  return fields
    .filter((field) => isCommissioned(settings, field))
    .map((field) => `${field.label}: ${field.spec.describe(field.get(settings))}`);
}
