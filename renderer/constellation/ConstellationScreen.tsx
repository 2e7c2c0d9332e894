import './constellation.css';
import { Button, Menu } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconGridDots, IconLock, IconLockOpen } from '@tabler/icons-react';
import { useMemo, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { runAction, useAction } from '../kit/actions';
import { IconButton, MenuButton } from '../kit/buttons';
import { Empty, Panel, Screen } from '../kit/layout';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { openFile, readBrowserFile } from '../client/files';
import { useLiveData } from '../client/samples';
import { useTracker } from '../client/tracker-store';
import { newSite, useSite } from '../site/site-store';
import { useSiteSaving } from '../site/use-site-saving';
import { useSiteTitle } from '../site/use-site-title';
import { AgreementBar } from './AgreementBar';
import { surveyByDistances } from './distances/open-survey';
import { travel, useEditor } from './editor-store';
import { EditorToolbar } from './EditorToolbar';
import {
  exportCsv,
  exportScript,
  importDiscs,
  openOrImport,
  retrieveConstellation,
  sendConstellation,
} from './exchange';
import { findingsIn, obstacleToSending } from './findings';
import { generateLayout, showMountingPlan } from './generate/dialogs';
import { ImportWizard } from './import/ImportWizard';
import { SidePanel } from './SidePanel';
import { useEditorKeys } from './use-editor-keys';
import { Views } from './Views';

export default function ConstellationScreen(): ReactElement {
  const { site } = useSite();
  const siteTitle = useSiteTitle();
  const { pastStates, futureStates } = useStore(useSite.temporal);
  const isLocked = useEditor((state) => state.isLocked);
  const isBlank = useEditor(({ tool }) => tool === 'select') && site.discs.length === 0;
  const [isImporting, setIsImporting] = useState(false);
  const model = useTracker(({ link, tracker }) => (link === 'connected' ? tracker?.model : undefined));
  const findings = useMemo(() => findingsIn(site, model), [site, model]);
  const obstacle = obstacleToSending(site, findings);

  useLiveData(useEditor((state) => state.shows.includes('stations')));
  useEditorKeys();
  useAction(
    'open',
    attempt(async () => openOrImport(await openFile('site'))),
  );
  useSiteSaving();
  useAction('retrieve', attempt(retrieveConstellation));
  useAction(
    'send',
    attempt(async () => obstacle || sendConstellation()),
  );

  return (
    <Screen
      title="Constellation"
      detail={siteTitle}
      onDropFile={attempt(async (dropped) => openOrImport(await readBrowserFile(dropped, 'site')))}
      tools={
        <>
          <IconButton
            icon={IconArrowBackUp}
            label="Undo"
            disabled={pastStates.length === 0}
            onClick={() => travel('undo')}
          />
          <IconButton
            icon={IconArrowForwardUp}
            label="Redo"
            disabled={futureStates.length === 0}
            onClick={() => travel('redo')}
          />
          <IconButton
            icon={isLocked ? IconLock : IconLockOpen}
            label="Edit lock"
            isOn={isLocked}
            onClick={() => useEditor.setState({ isLocked: !isLocked, tool: 'select' })}
          />
          <MenuButton label="File">
            <Menu.Item onClick={attempt(newSite)}>New site</Menu.Item>
            <Menu.Item onClick={() => runAction('open')}>Open…</Menu.Item>
            <Menu.Item onClick={() => runAction('save')}>Save</Menu.Item>
            <Menu.Item onClick={() => runAction('saveAs')}>Save as…</Menu.Item>
            <Menu.Divider />
            <Menu.Item onClick={attempt(exportScript)}>Export a script…</Menu.Item>
            <Menu.Item onClick={attempt(exportCsv)}>Export CSV…</Menu.Item>
            <Menu.Item onClick={attempt(showMountingPlan)}>Mounting plan…</Menu.Item>
          </MenuButton>
          <Button variant="default" disabled={isLocked} onClick={() => setIsImporting(true)}>
            Import…
          </Button>
          <Button
            variant="default"
            title="Survey by distances"
            disabled={isLocked}
            onClick={attempt(surveyByDistances)}
          >
            Distances…
          </Button>
          <TrackerButton variant="default" onClick={() => runAction('retrieve')}>
            Retrieve from tracker
          </TrackerButton>
          <TrackerButton obstacle={obstacle} onClick={() => runAction('send')}>
            Review and send…
          </TrackerButton>
        </>
      }
    >
      <div className="row">
        <Panel grow flush>
          <AgreementBar obstacle={obstacle} />
          <EditorToolbar />
          {isBlank ? (
            <Empty
              icon={IconGridDots}
              title="No discs yet"
              action={
                <>
                  <Button onClick={() => runAction('open')}>Open a file…</Button>
                  <Button variant="default" onClick={attempt(generateLayout)}>
                    Generate a layout…
                  </Button>
                </>
              }
            >
              Open a site or a script, import a survey, retrieve what the tracker holds, or place strips with Insert.
            </Empty>
          ) : (
            <Views findings={findings} />
          )}
        </Panel>
        <SidePanel findings={findings} />
      </div>
      {isImporting && (
        <ImportWizard
          current={site.discs}
          onClose={() => setIsImporting(false)}
          onImport={(discs, mode) => {
            importDiscs(discs, mode);
            setIsImporting(false);
          }}
        />
      )}
    </Screen>
  );
}
