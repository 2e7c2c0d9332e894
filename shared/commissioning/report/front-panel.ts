import type { Content } from '../../common/markup';
import { firmwareRemark, menuPathOf, PANEL_SETTINGS, panelNotesOf } from '../front-panel';
import type { SiteRecord } from '../site-record';
import type { Witness } from '../stamps';
import { note, section, table, timeOf, together } from './parts';

/** Apart from the settings, which were read. Absent if nothing was noted for this tracker. */
export function frontPanelSection(record: SiteRecord, tracker: Witness): Content {
  const rows = panelNotesOf(record, tracker).map((noted) => [
    PANEL_SETTINGS[noted.setting].label,
    noted.value,
    timeOf(noted.time) + firmwareRemark(noted, tracker.identity.firmware),
    menuPathOf(noted.setting),
  ]);
  if (rows.length === 0) return false;
  return together(
    section(
      'Front panel',
      note('Noted by the user, and not read from the tracker. A value may have changed since it was noted.'),
      table(['Setting', 'Value', 'Noted by the user on', 'Menu'], rows),
    ),
  );
}
