import { Button, Group } from '@mantine/core';
import { IconGridDots } from '@tabler/icons-react';
import { useMemo, useState, type ComponentProps, type ReactElement } from 'react';
import type { OpenedFile } from '#shared/api/files';
import { hasErrors } from '#shared/common/finding';
import { openFile } from '../../client/files';
import { useIsConnected, useTracker } from '../../client/tracker-store';
import { importDiscs, retrieveConstellation, sendConstellation } from '../../constellation/exchange';
import { findingsIn, obstacleToSending } from '../../constellation/findings';
import { ImportWizard } from '../../constellation/import/ImportWizard';
import { FloorSetting } from '../../constellation/panels/FloorSetting';
import { Empty } from '../../kit/layout';
import { attempt } from '../../kit/notify';
import { useSite } from '../../site/site-store';
import { DiscMap } from '../../widgets/DiscMap';
import { FindingList } from '../../widgets/FindingList';
import { TrackerButton } from '../../widgets/TrackerButton';
import { chainOf } from '../../wiring/use-chain';
import type { StepProps } from './step-props';

export function ConstellationStep({ status }: StepProps): ReactElement {
  const site = useSite((state) => state.site);
  const isConnected = useIsConnected();
  const heldDiscs = useTracker(({ settings }) => settings?.discs);
  const [survey, setSurvey] = useState<OpenedFile>();
  const model = useTracker(({ link, tracker }) => (link === 'connected' ? tracker?.model : undefined));
  const findings = useMemo(() => findingsIn(site, model), [site, model]);
  const hasDrawing = site.discs.length > 0;
  const pieces = useMemo(() => chainOf(hasDrawing ? site.discs : (heldDiscs ?? [])), [hasDrawing, site, heldDiscs]);

  const importAndReview: ComponentProps<typeof ImportWizard>['onImport'] = attempt(async (discs, mode) => {
    importDiscs(discs, mode);
    const imported = useSite.getState().site;
    if (isConnected && imported !== site && !hasErrors(findingsIn(imported, model))) await sendConstellation();
  });

  return (
    <>
      <Group gap="xs">
        <Button
          variant={hasDrawing || status.isSettled ? 'default' : 'filled'}
          onClick={attempt(async () => setSurvey(await openFile('survey')))}
        >
          Import a survey…
        </Button>
        <TrackerButton
          variant="default"
          obstacle={!heldDiscs?.length && 'The tracker holds no discs.'}
          onClick={attempt(retrieveConstellation)}
        >
          Retrieve from tracker
        </TrackerButton>
        <TrackerButton
          variant={status.isSettled ? 'default' : 'filled'}
          obstacle={obstacleToSending(site, findings)}
          onClick={attempt(sendConstellation)}
        >
          Review and send…
        </TrackerButton>
      </Group>
      {hasDrawing && <FloorSetting />}
      <div className="flow-split">
        {pieces.length > 0 ? (
          <DiscMap label={hasDrawing ? 'The discs of the site' : 'The discs in the tracker'} pieces={pieces} />
        ) : (
          <Empty icon={IconGridDots} title="No discs yet">
            Import a point list, an Excel workbook, a total station's file or a configuration script. With no survey,
            open Constellation and lay the strips out there.
          </Empty>
        )}
        {findings.length > 0 && (
          <div className="flow-aside" tabIndex={0}>
            <FindingList findings={findings} />
          </div>
        )}
      </div>
      {survey && (
        <ImportWizard
          file={survey}
          current={site.discs}
          onClose={() => setSurvey(undefined)}
          onImport={importAndReview}
        />
      )}
    </>
  );
}
