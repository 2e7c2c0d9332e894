import { modals } from '@mantine/modals';
import type { OpenedFile } from '#shared/api/files';
import type { Disc } from '#shared/protocol/disc';
import type { ImportMode } from '#shared/survey/import-plan';
import { ImportSteps, WIZARD_FRAME } from './ImportWizard';

const modalId = 'import';

/** Shows the wizard over whichever screen is open. Undefined if the user cancels. */
export function offerImport(
  file: OpenedFile,
  current: readonly Disc[],
): Promise<{ discs: readonly Disc[]; mode: ImportMode } | undefined> {
  return new Promise((resolve) => {
    modals.open({
      ...WIZARD_FRAME,
      modalId,
      onClose: () => resolve(undefined),
      children: (
        <ImportSteps
          file={file}
          current={current}
          onTitle={(title) => modals.updateModal({ modalId, title })}
          onImport={(discs, mode) => resolve({ discs, mode })}
          onClose={() => modals.close(modalId)}
        />
      ),
    });
  });
}
