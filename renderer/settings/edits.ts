import { validateField } from '#shared/config/field-help';
import { commandFor, sameValue, systemField, type Field } from '#shared/config/fields';
import { writeScript } from '#shared/config/script-writer';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import type { Command } from '#shared/protocol/commands';
import { useTracker } from '../client/tracker-store';
import { requestWrite } from '../write/write-store';
import { useEdits } from './edits-store';

/** What the tracker holds. It cannot report its serial settings, but on a serial link they are those in use. */
export function useHeldSettings(): Settings {
  const settings = useTracker((state) => state.settings) ?? NO_SETTINGS;
  const { baud, framing } = useTracker((state) => state.request) ?? {};
  return baud ? systemField('serial').set(settings, { ...FACTORY_SERIAL, ...framing, baud }) : settings;
}

export function editField<Value>(field: Field<Value>, value: Value): void {
  useEdits.setState(({ edits }) => ({ edits: { ...edits, [field.id]: value } }));
}

export function discardEdits(fields: readonly Field[]): void {
  useEdits.setState(({ edits }) => ({
    edits: Object.fromEntries(Object.entries(edits).filter(([id]) => !fields.some((field) => field.id === id))),
  }));
}

export interface FieldState<Value = unknown> {
  field: Field<Value>;
  /** Undefined where the tracker cannot report it and nothing was typed. */
  value: Value | undefined;
  held: Value | undefined;
  isEdited: boolean;
  isDefault: boolean;
  error?: string;
}

export function useFieldStates(): <Value>(field: Field<Value>) => FieldState<Value> {
  const settings = useHeldSettings();
  const edits = useEdits((state) => state.edits);
  return <Value>(field: Field<Value>): FieldState<Value> => {
    const held = field.get(settings);
    const value = field.id in edits ? (edits[field.id] as Value) : held;
    const error = field.id in edits ? validateField(field, value) : undefined;
    return {
      field,
      value,
      held,
      error,
      isEdited: !!error || !sameValue(field, held, value),
      isDefault: !error && sameValue(field, value, field.spec.factory),
    };
  };
}

export async function applyEdits(
  title: string,
  edited: readonly FieldState[],
  closing: readonly Command[] = [],
): Promise<void> {
  const script = writeScript([...edited.map(({ field, value }) => commandFor(field, value)), ...closing]);
  const report = await requestWrite({ title, change: script, isDeliberate: true });
  if (report?.outcome !== 'verified') return;
  // Line n of the script is edit n. One that the user left unticked stays an edit.
  const isSent = (line: number): boolean =>
    report.lines.some((result) => result.line === line && !['skipped', 'not-sent', 'failed'].includes(result.outcome));
  discardEdits(edited.filter((_, index) => isSent(index + 1)).map(({ field }) => field));
}
