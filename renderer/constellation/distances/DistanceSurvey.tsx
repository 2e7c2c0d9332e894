import { Box, Button, Group, Stack, Stepper } from '@mantine/core';
import { useMemo, useState, type ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import { enterLocation, type Entered } from '#shared/locate/enter-site';
import { parseIdList } from '#shared/locate/id-list';
import { locate } from '#shared/locate/locate';
import type { Location } from '#shared/locate/location';
import type { Site } from '#shared/site/site';
import { ProblemAlert } from '../../kit/layout';
import { useSite } from '../../site/site-store';
import { edit, focusOn, select } from '../editor-store';
import { DistancesStep } from './DistancesStep';
import { distancesIn, marksIn, outcomeOf, useEntries, type Entries, type Outcome } from './entries-store';
import { MarksStep } from './MarksStep';
import { ResultStep } from './ResultStep';

const STEPS = ['Marks', 'Distances', 'Result'] as const;
const BODY_HEIGHT_PX = 480;

function solve(entries: Entries, site: Site): { location: Location; entered: Outcome<Entered> } {
  const location = locate({
    marks: marksIn(entries.marks, entries.units),
    distances: distancesIn(entries.distances, entries.units),
    site,
    movedIds: site.discs.length > 0 ? parseIdList(entries.moved) : [],
    noiseMm: entries.noiseMm,
    isMirrored: entries.isMirrored,
  });
  return { location, entered: outcomeOf(() => enterLocation(site, location)) };
}

export function DistanceSurvey({ onClose }: { onClose: () => void }): ReactElement {
  const entries = useEntries();
  // Held from the start, so that entering the result does not solve again against it.
  const [site] = useState(() => useSite.getState().site);
  const [place, setPlace] = useState(0);
  const step = STEPS[place];
  const marks = useMemo(() => outcomeOf(() => marksIn(entries.marks, entries.units)), [entries.marks, entries.units]);
  const distances = useMemo(
    () => outcomeOf(() => distancesIn(entries.distances, entries.units)),
    [entries.distances, entries.units],
  );
  const solved = useMemo(
    () => (step === 'Result' ? outcomeOf(() => solve(entries, site)) : undefined),
    [step, entries, site],
  );
  const surveyed = solved?.value?.entered.value?.site;
  const count = solved?.value?.location.discs.length;
  const mayGoOn = step === 'Marks' ? !marks.problem : !marks.problem && !!distances.value?.length;

  function enter(changed: Site): void {
    edit(() => changed);
    select([]);
    focusOn();
    onClose();
  }

  return (
    <Stack gap="sm">
      <Stepper size="xs" maw={480} active={place} allowNextStepsSelect={false} onStepClick={setPlace}>
        {STEPS.map((label) => (
          <Stepper.Step key={label} label={label} />
        ))}
      </Stepper>
      <Box h={BODY_HEIGHT_PX} style={{ overflowY: 'auto' }}>
        {step === 'Marks' && <MarksStep marks={marks} />}
        {step === 'Distances' && <DistancesStep distances={distances} hasDiscs={site.discs.length > 0} />}
        {solved?.problem && <ProblemAlert problem={solved.problem} />}
        {solved?.value && <ResultStep {...solved.value} current={site.discs} />}
      </Box>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose}>
          Close
        </Button>
        <Button variant="default" disabled={place === 0} onClick={() => setPlace(place - 1)}>
          Back
        </Button>
        {step === 'Result' ? (
          <Button disabled={!surveyed} onClick={() => surveyed && enter(surveyed)}>
            Use {count === undefined ? 'the discs' : countOf(count, 'disc')}
          </Button>
        ) : (
          <Button disabled={!mayGoOn} onClick={() => setPlace(place + 1)}>
            {step === 'Marks' ? 'Next' : 'Solve'}
          </Button>
        )}
      </Group>
    </Stack>
  );
}
