import type { Witness } from '../commissioning/stamps';
import { takesNothing } from './call';

export const frontPanelCalls = {
  /** The connected tracker, as far as a note needs to know whose it is. Sends nothing, and is null without one. */
  'frontPanel.witness': takesNothing.returns<Witness | null>(),
};
