import { Button, Group, Switch, Text } from '@mantine/core';
import { useEffect, type ReactElement } from 'react';
import { SYSTEM_FIELDS } from '#shared/config/fields';
import { command, type Command } from '#shared/protocol/commands';
import { useAction } from '../kit/actions';
import { Screen } from '../kit/layout';
import { attempt } from '../kit/notify';
import { PanelTabs } from '../kit/PanelTabs';
import { NeedsTracker } from '../widgets/NeedsTracker';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import type { FieldState } from '../settings/edits';
import { ApplyButtons, MarkLegend } from '../settings/field-parts';
import { saveSite, useSite } from '../site/site-store';
import { useSiteSaving } from '../site/use-site-saving';
import { usePanelNotes } from './panel-notes';
import { isAddressing, SettingsView } from './SettingsView';
import { followTracker, useUpgrade } from './upgrade-store';
import { UpgradeChecklist } from './UpgradeChecklist';
import { SYSTEM_TABS, useSystemView } from './view-store';
import './system.css';

export default function SystemScreen(): ReactElement {
  const tracker = useTracker((state) => state.tracker);
  const isOverEthernet = useTracker((state) => state.request?.address.startsWith('tcp:') ?? false);
  const upgradeId = useUpgrade((state) => state.upgrade?.backup.id);
  const { tab = upgradeId ? 'Firmware upgrade' : 'Settings', showsHelp } = useSystemView();
  const panelNotes = usePanelNotes();
  useEffect(() => followTracker(panelNotes), [panelNotes, upgradeId]);
  useSiteSaving();
  useAction(
    'retrieve',
    attempt(() => api.call('tracker.refresh')),
  );
  // Over Ethernet, applying would cut the link before the settings could be verified and saved.
  const closing = (edited: readonly FieldState[]): Command[] =>
    edited.some(isAddressing) && !isOverEthernet ? [command('MEthApply')] : [];

  const showsSettings = tab === 'Settings' && tracker !== undefined;
  return (
    <Screen
      title="System"
      detail={showsSettings && <MarkLegend fields={SYSTEM_FIELDS} />}
      tools={showsSettings && <ApplyButtons title="System settings" fields={SYSTEM_FIELDS} closing={closing} />}
    >
      <Group gap="md" pl={6} wrap="nowrap">
        <PanelTabs
          label="Part of System"
          tabs={SYSTEM_TABS}
          value={tab}
          onChange={(chosen) => useSystemView.setState({ tab: chosen })}
        />
        <Group gap="md" ml="auto" wrap="nowrap">
          {panelNotes.notes.length > 0 && <UnsavedSite />}
          {showsSettings && (
            <Switch
              label="Show help"
              checked={showsHelp}
              onChange={({ target }) => useSystemView.setState({ showsHelp: target.checked })}
            />
          )}
        </Group>
      </Group>
      {tab === 'Firmware upgrade' ? (
        <UpgradeChecklist witness={panelNotes.witness} />
      ) : tracker ? (
        <SettingsView tracker={tracker} isOverEthernet={isOverEthernet} panelNotes={panelNotes} />
      ) : (
        <NeedsTracker>Output, genlock, network and lock settings show here.</NeedsTracker>
      )}
    </Screen>
  );
}

function UnsavedSite(): ReactElement | null {
  const { file, isEdited } = useSite();
  if (!isEdited) return null;
  return (
    <Group gap={8} wrap="nowrap">
      <Text c="dimmed">Notes go in {file.name}, which has unsaved changes.</Text>
      <Button variant="default" size="compact-xs" onClick={attempt(() => saveSite(false))}>
        Save the site
      </Button>
    </Group>
  );
}
