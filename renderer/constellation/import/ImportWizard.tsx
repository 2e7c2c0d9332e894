import { Modal } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { OpenedFile } from '#shared/api/files';
import type { Disc } from '#shared/protocol/disc';
import type { Survey } from '#shared/survey/survey';
import type { ImportMode } from '#shared/survey/import-plan';
import { PlaceStep } from './PlaceStep';
import { ReadStep } from './ReadStep';

const READ_TITLE = 'Import, step 1 of 2: read the survey';
const PLACE_TITLE = 'Import, step 2 of 2: place the discs';

export const WIZARD_FRAME = { title: READ_TITLE, size: 1180, yOffset: 24, closeOnClickOutside: false };

interface Props {
  file?: OpenedFile;
  current: readonly Disc[];
  /** For a re-survey, `discs` is all of `current` with the new positions. */
  onImport: (discs: readonly Disc[], mode: ImportMode) => void;
  onClose: () => void;
}

export function ImportWizard(props: Props): ReactElement {
  const [title, setTitle] = useState(READ_TITLE);
  return (
    <Modal {...WIZARD_FRAME} opened title={title} onClose={props.onClose}>
      <ImportSteps {...props} onTitle={setTitle} />
    </Modal>
  );
}

export function ImportSteps({
  file,
  current,
  onImport,
  onClose,
  onTitle,
}: Props & { onTitle: (title: string) => void }): ReactElement {
  const [survey, setSurvey] = useState<Survey>();

  function turnTo(next: Survey | undefined): void {
    setSurvey(next);
    onTitle(next ? PLACE_TITLE : READ_TITLE);
  }

  return (
    <>
      {/* Hidden rather than removed, so that going back keeps the file and the answers. */}
      <div hidden={survey !== undefined}>
        <ReadStep file={file} onNext={turnTo} onCancel={onClose} />
      </div>
      {survey && (
        <PlaceStep
          survey={survey}
          current={current}
          onBack={() => turnTo(undefined)}
          onImport={(discs, mode) => {
            onImport(discs, mode);
            onClose();
          }}
        />
      )}
    </>
  );
}
