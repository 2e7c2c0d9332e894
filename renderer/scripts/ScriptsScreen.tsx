import { Button, Menu } from '@mantine/core';
import { IconChevronDown, IconDownload, IconFolderOpen, IconUpload } from '@tabler/icons-react';
import type { ReactCodeMirrorRef } from '@uiw/react-codemirror';
import { useDeferredValue, useMemo, useRef, useState, type ReactElement } from 'react';
import { errorsOf, readScript } from '#shared/config/script';
import { runAction, useAction } from '../kit/actions';
import { Panel, Screen } from '../kit/layout';
import { attempt } from '../kit/notify';
import { PanelTabs } from '../kit/PanelTabs';
import { TrackerButton } from '../widgets/TrackerButton';
import { readBrowserFile } from '../client/files';
import {
  exportCommandsOnly,
  loadScript,
  openScript,
  retrieveScript,
  saveScript,
  sendScript,
  useScript,
} from './script-store';
import { ScriptEditor } from './ScriptEditor';
import { BackupList, CheckList, HistoryList } from './side-lists';

const TABS = ['Checks', 'Backups', 'History'] as const;

export default function ScriptsScreen(): ReactElement {
  const { text, file, isEdited } = useScript();
  const [tab, setTab] = useState<(typeof TABS)[number]>('Checks');
  const editor = useRef<ReactCodeMirrorRef>(null);
  const settledText = useDeferredValue(text);
  const script = useMemo(() => readScript(settledText), [settledText]);
  const obstacle =
    errorsOf(script.diagnostics).length > 0
      ? 'Correct the errors first.'
      : script.statements.length === 0 && 'The script has no commands.';

  useAction('open', attempt(openScript));
  useAction(
    'save',
    attempt(() => saveScript(false)),
  );
  useAction(
    'saveAs',
    attempt(() => saveScript(true)),
  );
  useAction('retrieve', attempt(retrieveScript));
  useAction('send', attempt(sendScript));

  function showLine(line: number): void {
    const view = editor.current?.view;
    view?.dispatch({
      selection: { anchor: view.state.doc.line(Math.min(line, view.state.doc.lines)).from },
      scrollIntoView: true,
    });
    view?.focus();
  }

  return (
    <Screen
      title="Scripts"
      detail={text && `${file.name}${isEdited ? ' (edited)' : ''}`}
      onDropFile={attempt(async (dropped) => loadScript(await readBrowserFile(dropped, 'script')))}
      tools={
        <>
          <Button variant="default" leftSection={<IconFolderOpen size={15} />} onClick={() => runAction('open')}>
            Open…
          </Button>
          <Menu position="bottom-end">
            <Menu.Target>
              <Button variant="default" disabled={!text} rightSection={<IconChevronDown size={14} />}>
                Save
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={() => runAction('save')}>Save</Menu.Item>
              <Menu.Item onClick={() => runAction('saveAs')}>Save as…</Menu.Item>
              <Menu.Item disabled={!!obstacle} onClick={attempt(exportCommandsOnly)}>
                Export commands only, safe for ISDEMO…
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
          <TrackerButton
            variant="default"
            leftSection={<IconDownload size={15} />}
            onClick={() => runAction('retrieve')}
          >
            Retrieve from tracker
          </TrackerButton>
          <TrackerButton obstacle={obstacle} leftSection={<IconUpload size={15} />} onClick={() => runAction('send')}>
            Review and send…
          </TrackerButton>
        </>
      }
    >
      <div className="row">
        <Panel grow flush>
          <ScriptEditor ref={editor} />
        </Panel>
        <Panel width={330} flush title={<PanelTabs label="Side panel" tabs={TABS} value={tab} onChange={setTab} />}>
          {tab === 'Checks' && <CheckList script={script} showLine={showLine} />}
          {tab === 'Backups' && <BackupList />}
          {tab === 'History' && <HistoryList />}
        </Panel>
      </div>
    </Screen>
  );
}
