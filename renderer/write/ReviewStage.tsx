import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { GuardedLine, Review } from '#shared/api/scripts';
import { isSame, summarizeDifferences } from '#shared/config/diff';
import { ProblemAlert } from '../common/layout';
import { Mark } from '../common/Mark';
import { attempt } from '../common/notify';
import { useTracker } from '../engine/tracker-store';
import { DifferenceTable } from './DifferenceTable';
import { DiscChanges } from './DiscChanges';
import { closeWrite, sendReviewed, unlockFirst } from './write-store';

const MAX_WARNINGS_SHOWN = 4;

const needsConfirming = ({ hazard }: GuardedLine): boolean => hazard === 'reset' || hazard === 'unlisted';

export function ReviewStage({ review, isDeliberate }: { review: Review; isDeliberate?: boolean }): ReactElement {
  const { differences, diagnostics, unverifiable, guarded, asksToSave, blocked, findings } = review;
  const [chosen, setChosen] = useState(() =>
    guarded.filter((line) => isDeliberate && !needsConfirming(line)).map(({ line }) => String(line)),
  );
  const [wantsSave, setWantsSave] = useState(false);
  const isLocked = useTracker((state) => !!state.settings?.system.lockMode);
  const save = wantsSave || asksToSave;
  const hasWrites = !isSame(differences) || unverifiable.length > 0 || guarded.length > 0;
  const isConfirmed = guarded.filter(needsConfirming).every(({ line }) => chosen.includes(String(line)));

  return (
    <Stack gap="sm">
      {blocked && <ProblemAlert problem={blocked} />}
      {!isSame(differences) && (
        <>
          <Text>
            Sending makes these changes: <b>{summarizeDifferences(differences)}</b>.
          </Text>
          {differences.discs.length > 0 && <DiscChanges changes={differences.discs} />}
          <DifferenceTable differences={differences} headings={['In the tracker', 'After sending']} />
        </>
      )}
      {!hasWrites &&
        (asksToSave ? (
          <Text>The settings that the tracker has now replace its saved ones, and so survive a restart.</Text>
        ) : (
          <Mark tone="good">The tracker already matches.</Mark>
        ))}
      {findings.slice(0, MAX_WARNINGS_SHOWN).map(({ severity, message }, index) => (
        <Mark key={index} tone={severity}>
          {message}
        </Mark>
      ))}
      {diagnostics.slice(0, MAX_WARNINGS_SHOWN).map(({ line, message }, index) => (
        <Mark key={index} tone="warning">
          Line {line}: {message}
        </Mark>
      ))}
      {diagnostics.length > MAX_WARNINGS_SHOWN && (
        <Text c="dimmed">And {diagnostics.length - MAX_WARNINGS_SHOWN} more warnings.</Text>
      )}
      {unverifiable.length > 0 && (
        <Mark tone="info">
          The tracker cannot report these, so they will stay unverified: {unverifiable.join(', ')}.
        </Mark>
      )}
      {guarded.length > 0 && (
        <Checkbox.Group
          value={chosen}
          onChange={setChosen}
          label={guarded.some(needsConfirming) ? 'Tick to confirm' : 'Sent only if ticked'}
        >
          <Stack gap={8} mt={6}>
            {guarded.map(({ line, text, consequence }, index) => (
              <Checkbox
                key={index}
                value={String(line)}
                label={
                  <>
                    <b className="mono">{text}</b> {consequence}
                  </>
                }
              />
            ))}
          </Stack>
        </Checkbox.Group>
      )}
      <Group gap="xs" mt={4}>
        {asksToSave ? (
          <Text c="dimmed" flex={1}>
            A backup is made first{hasWrites && ', and the settings are saved in the tracker once verified'}.
          </Text>
        ) : (
          <Checkbox
            flex={1}
            label="Save in the tracker once verified"
            description={
              isLocked
                ? 'A backup is made first. Saving needs the tracker to be unlocked.'
                : 'A backup is made first. Unsaved settings are lost at the next restart.'
            }
            checked={wantsSave}
            onChange={({ target }) => setWantsSave(target.checked)}
          />
        )}
        <Button variant="default" onClick={closeWrite}>
          {hasWrites || save ? 'Cancel' : 'Close'}
        </Button>
        {blocked?.code === 'locked' && <Button onClick={attempt(unlockFirst)}>Unlock first…</Button>}
        <Button
          disabled={!!blocked || !isConfirmed || !(hasWrites || save)}
          onClick={attempt(() => sendReviewed(review.id, chosen.map(Number), wantsSave))}
        >
          {hasWrites || !save ? 'Send and verify' : 'Save in tracker'}
        </Button>
      </Group>
    </Stack>
  );
}
