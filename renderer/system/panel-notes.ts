import { useMemo } from 'react';
import { notesAfter, panelNotesOf, type PanelNote, type PanelSettingId } from '#shared/commissioning/front-panel';
import type { Witness } from '#shared/commissioning/stamps';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { updateRecord, useSite } from '../site/site-store';

/** The open site's notes on the connected tracker. */
export interface PanelNotes {
  /** Undefined while no tracker is connected. */
  witness?: Witness;
  notes: PanelNote[];
}

export function usePanelNotes(): PanelNotes {
  const { link, tracker, settings } = useTracker();
  const record = useSite((state) => state.record);
  const grounds = useMemo(() => [link, tracker, settings], [link, tracker, settings]);
  const [loaded] = useLoaded(() => api.call('frontPanel.witness'), grounds);
  const witness = loaded && link === 'connected' && loaded.identity.key === tracker?.key ? loaded : undefined;
  return useMemo(() => ({ witness, notes: witness ? panelNotesOf(record, witness) : [] }), [record, witness]);
}

/** Throws if the setting can have no such value. */
export function writeNote(witness: Witness, setting: PanelSettingId, value: string): void {
  const time = new Date().toISOString();
  updateRecord({ panelNotes: notesAfter(useSite.getState().record, witness, { setting, value, time }) });
}
