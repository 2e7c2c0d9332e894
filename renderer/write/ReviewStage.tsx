import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { isLockInTheWay, type GuardedLine, type Review } from '#shared/api/scripts';
import { isSame, summarizeDifferences } from '#shared/config/diff';
import { useTracker } from '../client/tracker-store';
import { ProblemAlert } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { DifferenceTable } from './DifferenceTable';
import { DiscChanges } from './DiscChanges';
import { RiskList } from './RiskList';
import { useLinkProblem } from './use-link-problem';
import { closeWrite, reviewWithout, sendReviewed } from './write-store';

const MAX_WARNINGS_SHOWN = 4;
const PHASE_STEP = /^MGP[+-]/;

const needsConfirming = ({ hazard }: GuardedLine): boolean => hazard === 'reset' || hazard === 'unlisted';

interface ReviewStageProps {
  review: Review;
  isDeliberate?: boolean;
  skipLines?: readonly number[];
}

export function ReviewStage({ review, isDeliberate, skipLines = [] }: ReviewStageProps): ReactElement {
  const { differences, diagnostics, unverifiable, guarded, confirmations, asksToSave, blocked, findings } = review;
  const [chosen, setChosen] = useState(() =>
    guarded.filter((line) => isDeliberate && !needsConfirming(line)).map(({ line }) => String(line)),
  );
  const [accepted, setAccepted] = useState<string[]>([]);
  const [wantsSave, setWantsSave] = useState(false);
  const [wantsRestart, setWantsRestart] = useState(false);
  const save = wantsSave || asksToSave;
  const hasWrites = !isSame(differences) || unverifiable.length > 0 || guarded.length > 0;
  const confirmed = confirmations.map(({ kind }) => kind).filter((kind) => accepted.includes(kind));
  const isConfirmed =
    confirmed.length === confirmations.length &&
    guarded.filter(needsConfirming).every(({ line }) => chosen.includes(String(line)));
  const chosenLines = chosen.map(Number);
  const unlock = isLockInTheWay(review, { chosenLines, save });
  const obstacle = useLinkProblem() ?? (unlock && blocked?.code === 'locked' ? undefined : blocked);
  const choices = { chosenLines, confirmed, save: wantsSave, restart: save && wantsRestart, unlock };
  const unknownLines = guarded.filter(({ hazard }) => hazard === 'unlisted').map(({ line }) => line);
  const reportsPhase = useTracker(({ settings }) => settings?.system.genlockPhasePercent !== undefined);
  const unreported = unverifiable.filter((text) => !(reportsPhase && PHASE_STEP.test(text)));
  const action = hasWrites || !save ? 'Send and verify' : 'Save in tracker';

  return (
    <Stack gap="sm">
      {obstacle && <ProblemAlert problem={obstacle} />}
      {skipLines.length > 0 && (
        <Mark tone="info">
          Left out: {skipLines.length === 1 ? 'line' : 'lines'} {skipLines.join(', ')}.
        </Mark>
      )}
      {!isSame(differences) && (
        <>
          <Text>
            {review.isConstellationUnread
              ? 'Sending replaces whatever discs the tracker has: '
              : 'Sending makes these changes: '}
            <b>{summarizeDifferences(differences)}</b>.
          </Text>
          {differences.discs.length > 0 && <DiscChanges changes={differences.discs} />}
          <DifferenceTable
            differences={differences}
            headings={['In the tracker', 'After sending']}
            areDiscsUnread={review.isConstellationUnread}
          />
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
      {unreported.length < unverifiable.length && (
        <Mark tone="info">
          The tracker chooses the point that the genlock phase steps to. Sextant reads the phase back afterwards.
        </Mark>
      )}
      {unreported.length > 0 && (
        <Mark tone="info">The tracker cannot report these, so they will stay unverified: {unreported.join(', ')}.</Mark>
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
      {unknownLines.length > 0 && (
        <Group>
          <Button variant="default" onClick={attempt(() => reviewWithout(unknownLines))}>
            Leave out what is unknown
          </Button>
        </Group>
      )}
      <RiskList risks={confirmations} accepted={accepted} onChange={setAccepted} />
      {unlock && !obstacle && (
        <Mark tone="info">
          The tracker is locked. Sextant unlocks it for this write, and locks it again afterwards.
        </Mark>
      )}
      <Group gap="xs" mt={4} wrap="nowrap">
        <Group flex={1} gap="lg" align="flex-start" wrap="nowrap">
          {asksToSave ? (
            <Text c="dimmed">
              A backup is made first{hasWrites && ', and the settings are saved in the tracker once verified'}.
            </Text>
          ) : (
            <Checkbox
              label="Save in the tracker once verified"
              description="A backup is made first. A restart loses unsaved settings."
              checked={wantsSave}
              onChange={({ target }) => setWantsSave(target.checked)}
            />
          )}
          {save && review.canRestart && (
            <Checkbox
              label="Restart to prove it"
              description="Tracking stops for about 20 s."
              checked={wantsRestart}
              onChange={({ target }) => setWantsRestart(target.checked)}
            />
          )}
        </Group>
        <Button variant="default" onClick={closeWrite}>
          {hasWrites || save ? 'Cancel' : 'Close'}
        </Button>
        <Button
          disabled={!!obstacle || !isConfirmed || !(hasWrites || save)}
          onClick={attempt(() => sendReviewed(review.id, choices))}
        >
          {unlock ? `Unlock, ${hasWrites ? 'send' : 'save'} and lock again` : action}
        </Button>
      </Group>
    </Stack>
  );
}
