import { Modal } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { OpenedFile } from '#shared/api/files';
import type { Disc } from '#shared/protocol/disc';
import type { Survey } from '#shared/survey/survey';
import type { ImportMode } from '#shared/survey/import-plan';
import { PlaceStep } from './PlaceStep';
import { ReadStep } from './ReadStep';

interface Props {
  file?: OpenedFile;
  current: readonly Disc[];
  /** For a re-survey, `discs` is all of `current` with the new positions. */
  onImport: (discs: readonly Disc[], mode: ImportMode) => void;
  onClose: () => void;
}

export function ImportWizard({ file, current, onImport, onClose }: Props): ReactElement {
  const [survey, setSurvey] = useState<Survey>();
  return (
    <Modal
      opened
      onClose={onClose}
      size={1180}
      yOffset={24}
      closeOnClickOutside={false}
      title={survey ? 'Import, step 2 of 2: place the discs' : 'Import, step 1 of 2: read the survey'}
    >
      {/* Hidden rather than removed, so that going back keeps the file and the answers. */}
      <div hidden={survey !== undefined}>
        <ReadStep file={file} onNext={setSurvey} onCancel={onClose} />
      </div>
      {survey && (
        <PlaceStep
          survey={survey}
          current={current}
          onBack={() => setSurvey(undefined)}
          onImport={(discs, mode) => {
            onImport(discs, mode);
            onClose();
          }}
        />
      )}
    </Modal>
  );
}
