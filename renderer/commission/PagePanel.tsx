import { Button, Group, Text, Title } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { SCREENS } from '#shared/api/navigation';
import { isSettled } from '#shared/commissioning/checklist';
import { useSideTab } from '../constellation/side-tab';
import { useHoldStill } from '../hold-still/hold-still-store';
import { goTo } from '../kit/actions';
import { attempt } from '../kit/notify';
import { useWalk } from '../walk/walk-store';
import { Outcome } from '../widgets/VerdictView';
import { useIsOnErrand } from './errand';
import type { PageStatus } from './page-status';
import type { Page } from './pages';
import { skip, unskip } from './skipping';
import type { StepProps } from './steps/step-props';

interface Props {
  page: Page;
  status: PageStatus;
  checklist: StepProps['checklist'];
  nextTitle: string;
  onNext: () => void;
  onBack?: () => void;
}

function goOnErrand({ screen, tab }: NonNullable<Page['more']>): void {
  if (tab) useSideTab.setState(tab, true);
  goTo(screen);
  useIsOnErrand.setState(true);
}

/** What every page has round its own work: what to do, the verdict, and the way on. */
export function PagePanel({ page, status, checklist, nextTitle, onNext, onBack }: Props): ReactElement {
  const { title, stepIds, instruction, guidePages, more, view: View } = page;
  const isWalking = useWalk(({ running }) => !!running && stepIds.includes('walk'));
  const isHolding = useHoldStill(({ running }) => !!running && stepIds.includes('hold-still'));
  const skipped = status.steps.filter(({ state }) => state === 'skipped');
  const open = status.steps.filter((step) => !isSettled(step));
  const canSkip = open.length > 0 && open.every(({ id }) => id !== 'connect');
  return (
    <section className="panel" data-grow aria-label={title}>
      <div className="flow-heading">
        <Group justify="space-between" align="baseline">
          <Title order={2} fz={17}>
            {title}
          </Title>
          <Text c="dimmed" fz={12}>
            Guide p{guidePages}
          </Text>
        </Group>
        <Text c="dimmed">{instruction}</Text>
      </div>
      <div className="panel-body" tabIndex={0}>
        <View checklist={checklist} status={status} />
      </div>
      {!isWalking && (
        <div className="flow-footer">
          {/* While it measures, the verdict is still that of the time before. */}
          {!isHolding && stepIds.length === 1 && <Outcome {...status} />}
          <Group gap="xs">
            {onBack && (
              <Button variant="default" onClick={onBack}>
                Back
              </Button>
            )}
            {more && (
              <Button variant="default" onClick={() => goOnErrand(more)}>
                Open {SCREENS[more.screen]}
              </Button>
            )}
            <Group gap="xs" ml="auto">
              {skipped.length > 0 && (
                <Button variant="default" onClick={() => unskip(skipped)}>
                  Do not skip
                </Button>
              )}
              {canSkip && (
                <Button variant="default" onClick={attempt(() => skip(open))}>
                  Skip…
                </Button>
              )}
              <Button
                variant={status.isSettled ? 'filled' : 'default'}
                rightSection={<IconArrowRight size={15} />}
                onClick={onNext}
              >
                Next: {nextTitle}
              </Button>
            </Group>
          </Group>
        </div>
      )}
    </section>
  );
}
