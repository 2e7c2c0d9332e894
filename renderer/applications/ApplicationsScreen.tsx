import './applications.css';
import type { ReactElement } from 'react';
import { useTracker } from '../client/tracker-store';
import { Screen } from '../kit/layout';
import { NeedsTracker } from '../widgets/NeedsTracker';
import { ConfigurationPanel } from './ConfigurationPanel';
import { FindingsPanel } from './FindingsPanel';
import { LibraryPanel } from './LibraryPanel';
import { SharePanel } from './SharePanel';
import { useSetUp } from './use-set-up';

export default function ApplicationsScreen(): ReactElement {
  const hasTracker = useTracker(
    ({ tracker, source }) => source === 'broadcast' || (tracker !== undefined && source !== 'replay'),
  );
  const outcome = useSetUp();
  return (
    <Screen title="Applications" detail="Give the tracker to one program, or share its poses with many">
      {hasTracker ? (
        <div className="row set-up-row">
          <ConfigurationPanel {...outcome} />
          <FindingsPanel {...outcome} />
        </div>
      ) : (
        <NeedsTracker>
          Sextant writes the configuration of VRPN, Vrui or the InterSense library from what the tracker holds, and says
          what each would overwrite.
        </NeedsTracker>
      )}
      <div className="row share-row">
        <SharePanel />
        <LibraryPanel />
      </div>
    </Screen>
  );
}
