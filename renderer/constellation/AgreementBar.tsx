import './agreement.css';
import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import { summarizeDifferences, type DiscChange } from '#shared/config/diff';
import { useTracker } from '../client/tracker-store';
import { runAction } from '../kit/actions';
import { Mark } from '../kit/Mark';
import { useAgreement, type Agreement } from '../site/agreement';
import { isOnlyLoaded, useSite } from '../site/site-store';
import { TrackerButton } from '../widgets/TrackerButton';
import { DifferenceTable } from '../write/DifferenceTable';
import { DiscChanges } from '../write/DiscChanges';
import { useEditor } from './editor-store';
import { useOverlays } from './overlay-store';

interface Props {
  /** Why the site cannot be sent. */
  obstacle?: string | false;
}

/** Says whether the drawing is what the tracker holds. It is always there, so that no edit shifts the views. */
export function AgreementBar({ obstacle }: Props): ReactElement {
  const agreement = useAgreement();
  const { changes = [], whyUnknown } = agreement;
  const [isOpen, setIsOpen] = useState(false);
  const differs = !whyUnknown && changes.length > 0;
  if (isOpen && !differs) setIsOpen(false);
  return (
    <div className="agreement" role="group" aria-label="Comparison with the tracker">
      {whyUnknown && <Mark tone="idle">Not compared: {whyUnknown}</Mark>}
      {!whyUnknown && !differs && <Mark tone="good">Same as the tracker</Mark>}
      {differs && (
        <Button
          variant="default"
          size="compact-sm"
          leftSection={<Mark tone="warning" />}
          onClick={() => setIsOpen(true)}
        >
          {countOf(changes.length, 'difference')} from the tracker
        </Button>
      )}
      <Note {...agreement} />
      {isOpen && <DifferencesDialog changes={changes} obstacle={obstacle} onClose={() => setIsOpen(false)} />}
    </div>
  );
}

/** Where what is drawn comes from, if not from this site. */
function Note({ changes, isForeign }: Agreement): ReactElement | null {
  const hasStations = useEditor(({ shows }) => shows.includes('stations'));
  const hasWalk = useOverlays(({ walk }) => walk !== undefined);
  const hasAim = useOverlays(({ aim }) => aim !== undefined);
  const origin = useTracker(({ tracker, request, source }) =>
    source === 'tracker' ? (tracker?.name ?? request?.address ?? 'the tracker') : `the ${source ?? 'link'}`,
  );
  const isConnected = useTracker(({ source }) => source === 'tracker');
  const loadedFrom = useSite((state) => isOnlyLoaded(state) && state.site.discs.length > 0 && state.loaded);

  if (isForeign && (hasStations || hasAim || hasWalk)) {
    const subject = hasWalk ? 'Stations and walk' : 'Stations';
    const text = changes
      ? `${subject} use other discs: those of ${origin}`
      : `${subject} of ${origin} may use other discs`;
    return (
      <span className="agreement-note" data-foreign title={text}>
        {text}
      </span>
    );
  }
  if (!loadedFrom) return null;
  return (
    <span className="agreement-note">
      Loaded from {isConnected ? 'the tracker' : loadedFrom.trackerLabel}, and not saved as a site
    </span>
  );
}

function DifferencesDialog({
  changes,
  obstacle,
  onClose,
}: Props & { changes: DiscChange[]; onClose: () => void }): ReactElement {
  const differences = { settings: [], discs: changes };
  const closeAndRun = (action: 'retrieve' | 'send') => (): void => {
    onClose();
    runAction(action);
  };
  return (
    <Modal opened onClose={onClose} title="Differences from the tracker" size={980}>
      <Stack gap="sm">
        <Text>
          Compared with the tracker, this site has <b>{summarizeDifferences(differences)}</b>.
        </Text>
        <DiscChanges changes={changes} />
        <DifferenceTable differences={differences} headings={['In the tracker', 'In this site']} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Close
          </Button>
          <TrackerButton variant="default" onClick={closeAndRun('retrieve')}>
            Use the tracker's discs
          </TrackerButton>
          <TrackerButton obstacle={obstacle} onClick={closeAndRun('send')}>
            Review and send these…
          </TrackerButton>
        </Group>
      </Stack>
    </Modal>
  );
}
