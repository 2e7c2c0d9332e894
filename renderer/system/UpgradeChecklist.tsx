import { Button, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { labelOf } from '#shared/api/connection';
import { isTrackerOf, judgeUpgrade, type StepState, type Upgrade } from '#shared/commissioning/firmware-upgrade';
import { menuPathOf, PANEL_SETTING_IDS, PANEL_SETTINGS } from '#shared/commissioning/front-panel';
import type { Witness } from '#shared/commissioning/stamps';
import { isSame } from '#shared/config/diff';
import { DataTable } from '../kit/DataTable';
import { formatTime } from '../kit/format';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useBusy } from '../kit/use-busy';
import { TrackerButton } from '../widgets/TrackerButton';
import { useTracker } from '../client/tracker-store';
import { DifferenceTable } from '../write/DifferenceTable';
import { NoteEditor } from './NoteEditor';
import {
  beginUpgrade,
  closeUpgrade,
  compareWithBackup,
  restoreAfterUpgrade,
  takesNotes,
  useUpgrade,
  vouchForTracker,
} from './upgrade-store';

export function UpgradeChecklist({ witness }: { witness?: Witness }): ReactElement {
  const { upgrade } = useUpgrade();
  const isUnsaved = useTracker((state) => state.unsaved);
  const [isBusy, whileBusy] = useBusy();
  const present = upgrade && witness && isTrackerOf(upgrade, witness) ? { ...witness, isUnsaved } : undefined;
  const states = upgrade ? judgeUpgrade(upgrade, present) : undefined;
  const isComplete = states?.firmware.tone === 'good' && states.compare.tone === 'good' && !isUnsaved;
  const differences = states?.compare.tone === 'error' ? upgrade?.comparison?.differences : undefined;

  const action = (label: string, job: (begun: Upgrade) => Promise<void>): ReactElement => (
    <TrackerButton
      variant="default"
      disabled={isBusy}
      obstacle={upgrade ? !present && 'This is not known to be the tracker that was backed up.' : 'Back up first.'}
      onClick={whileBusy(async () => upgrade && job(upgrade))}
    >
      {label}
    </TrackerButton>
  );

  return (
    <Panel
      title={upgrade ? `Upgrade of ${labelOf(upgrade.tracker)}` : 'Upgrade checklist'}
      flush
      tools={
        upgrade && (
          <Button
            size="compact-xs"
            variant={isComplete ? 'filled' : 'default'}
            onClick={attempt(() => closeUpgrade(isComplete))}
          >
            {isComplete ? 'Finish' : 'Close the checklist…'}
          </Button>
        )
      }
    >
      <Step
        title="1. Back up"
        state={states?.backup}
        time={upgrade?.backup.time}
        action={
          !upgrade && (
            <TrackerButton loading={isBusy} onClick={whileBusy(beginUpgrade)}>
              Back up now
            </TrackerButton>
          )
        }
      >
        {!upgrade && <Text c="dimmed">Start here. The checklist is kept while the tracker or Sextant is off.</Text>}
      </Step>
      <Step title="2. Note the panel's values" state={states?.notes}>
        {upgrade ? (
          <NoteTable upgrade={upgrade} witness={witness} />
        ) : (
          <Text c="dimmed">Ethernet mode, subnet mask, TCP port, baud rate and volume, which a backup may lack.</Text>
        )}
      </Step>
      <Step title="3. Upgrade" state={states?.firmware}>
        <Text c="dimmed">
          Disconnect, and follow the instructions that come with the maker's firmware. For file transfer mode, press F1
          while the panel draws its dots at start-up. Then connect again: over serial, if Ethernet has gone off.
          {upgrade?.ipAddress && ` The IP address was ${upgrade.ipAddress}.`}
        </Text>
        <Mark tone="warning">
          A learned radio profile is tied to its firmware version. Record the radios first, and learn a new one after.
        </Mark>
        {upgrade && witness && !present && <Stranger upgrade={upgrade} witness={witness} />}
      </Step>
      <Step
        title="4. Restore"
        state={states?.restore}
        time={upgrade?.restore?.time}
        action={action('Restore the backup…', restoreAfterUpgrade)}
      >
        <Text c="dimmed">
          Then set the noted values on the panel, and choose System Config › Settings › Save Current.
        </Text>
      </Step>
      <Step
        title="5. Compare"
        state={states?.compare}
        time={upgrade?.comparison?.time}
        action={action('Compare now', compareWithBackup)}
      >
        {differences && !isSame(differences) && (
          <DifferenceTable
            differences={differences}
            headings={['In the tracker', 'In the backup']}
            areDiscsUnread={upgrade?.comparison?.isConstellationUnread}
          />
        )}
        <Text c="dimmed">Reads the tracker afresh. Check the noted values on the panel yourself.</Text>
      </Step>
    </Panel>
  );
}

interface StepProps {
  title: string;
  /** Undefined until the upgrade has begun. */
  state?: StepState;
  time?: string;
  action?: ReactNode;
  children: ReactNode;
}

function Step({ title, state, time, action, children }: StepProps): ReactElement {
  return (
    <section className="upgrade-step" aria-label={title}>
      <div>
        <Title order={3}>{title}</Title>
        {time && (
          <Text c="dimmed" fz={12}>
            {formatTime(time)}
          </Text>
        )}
      </div>
      <Stack gap={4}>
        {state && <Mark tone={state.tone}>{state.text}</Mark>}
        {children}
      </Stack>
      {action}
    </section>
  );
}

function NoteTable({ upgrade, witness }: { upgrade: Upgrade; witness?: Witness }): ReactElement {
  const rows = PANEL_SETTING_IDS.map((setting) => {
    const note = upgrade.notes.find((each) => each.setting === setting);
    return [
      PANEL_SETTINGS[setting].label,
      menuPathOf(setting),
      note && (
        <span key="value">
          <b>{note.value}</b> on {note.time.slice(0, 10)}
        </span>
      ),
      witness && takesNotes(upgrade, witness) && (
        <NoteEditor key="editor" setting={setting} witness={witness} value={note?.value} />
      ),
    ];
  });
  const head = ['Setting', 'Panel menu', 'Noted by the user', ''];
  return <DataTable label="Noted values" head={head} rows={rows} stickyHeader={false} verticalSpacing={2} fz={12} />;
}

/** Nothing is restored to a unit until it is known to be the one that was backed up. */
function Stranger({ upgrade, witness }: { upgrade: Upgrade; witness: Witness }): ReactElement {
  const { model, firmware, isSimulator } = witness.identity;
  return (
    <Group gap={8}>
      <Mark tone="info">
        This {model} with firmware {firmware} is not recognised as the one backed up.
      </Mark>
      {isSimulator === upgrade.tracker.isSimulator && (
        <Button size="compact-xs" onClick={attempt(() => vouchForTracker(upgrade))}>
          It is the same tracker…
        </Button>
      )}
    </Group>
  );
}
