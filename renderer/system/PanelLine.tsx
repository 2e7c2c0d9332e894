import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { firmwareRemark, menuPathOf, type PanelSettingId } from '#shared/commissioning/front-panel';
import { NoteEditor } from './NoteEditor';
import type { PanelNotes } from './panel-notes';

/** Under a setting that no query reaches: where the front panel has it, and what the user saw there. */
export function PanelLine({ setting, witness, notes }: PanelNotes & { setting: PanelSettingId }): ReactElement {
  const note = notes.find((each) => each.setting === setting);
  return (
    <div className="panel-line">
      <Group gap={0} wrap="nowrap" mih={22}>
        <Text c="dimmed" fz={12} flex={1}>
          Panel: {menuPathOf(setting)}
        </Text>
        {witness && <NoteEditor setting={setting} witness={witness} value={note?.value} />}
      </Group>
      {note && (
        <Text fz={12}>
          <b>{note.value}</b>, noted by the user on {note.time.slice(0, 10)}
          {firmwareRemark(note, witness?.identity.firmware)}
        </Text>
      )}
    </div>
  );
}
