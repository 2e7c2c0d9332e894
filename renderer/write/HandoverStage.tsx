import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { isLockInTheWay, type Review } from '#shared/api/scripts';
import { ProblemAlert } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { RiskList } from './RiskList';
import { useLinkProblem } from './use-link-problem';
import { closeWrite, sendReviewed } from './write-store';

const ACTS = new Intl.ListFormat('en-GB');

/** The review of a save, a restart and a lock, in words. */
export function HandoverStage({ review }: { review: Review }): ReactElement {
  const { guarded, confirmations, blocked, canRestart = false, lockMode } = review;
  const lockLines = guarded.filter(({ hazard }) => hazard === 'lock').map(({ line }) => line);
  const [restart, setRestart] = useState(canRestart);
  const [wantsLock, setWantsLock] = useState(lockLines.length > 0);
  const [accepted, setAccepted] = useState<string[]>([]);
  const confirmed = confirmations.map(({ kind }) => kind).filter((kind) => accepted.includes(kind));
  const chosenLines = wantsLock ? lockLines : [];
  const unlock = isLockInTheWay(review, { chosenLines, save: true });
  const obstacle = useLinkProblem() ?? (unlock && blocked?.code === 'locked' ? undefined : blocked);
  const choices = { chosenLines, confirmed, save: true, restart, unlock };
  const acts = ['Save', ...(restart ? ['restart'] : []), ...(wantsLock || unlock ? ['lock'] : [])];

  return (
    <Stack gap="sm">
      {obstacle && <ProblemAlert problem={obstacle} />}
      <Text>A backup is made first. Then the settings and discs that the tracker has now replace its saved ones.</Text>
      <Checkbox
        label="Restart the tracker, and check that everything comes back"
        description={
          canRestart
            ? 'Tracking stops for about 20 s. Nothing else proves the save.'
            : 'Its constellation cannot be read, so a restart could not be checked.'
        }
        disabled={!canRestart}
        checked={restart}
        onChange={({ target }) => setRestart(target.checked)}
      />
      {lockLines.length > 0 && (
        <Checkbox
          label="Lock the saved settings"
          description="Applications can still set up their own output, but cannot overwrite what is saved."
          checked={wantsLock}
          onChange={({ target }) => setWantsLock(target.checked)}
        />
      )}
      {!!lockMode && (
        <Mark tone="info">The tracker is locked. Sextant unlocks it to save, and locks it again afterwards.</Mark>
      )}
      {lockMode === undefined && <Mark tone="warning">This tracker does not report a lock, so none is set.</Mark>}
      <RiskList risks={confirmations} accepted={accepted} onChange={setAccepted} />
      <Group justify="flex-end" gap="xs" mt={4}>
        <Button variant="default" onClick={closeWrite}>
          Cancel
        </Button>
        <Button
          disabled={!!obstacle || confirmed.length < confirmations.length}
          onClick={attempt(() => sendReviewed(review.id, choices))}
        >
          {ACTS.format(acts)}
        </Button>
      </Group>
    </Stack>
  );
}
