import './commission.css';
import { Button, Progress, Text, UnstyledButton } from '@mantine/core';
import { IconArrowRight, IconFileCertificate } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { describeChecklist, isSettled } from '#shared/commissioning/checklist';
import { openFile, readBrowserFile } from '../client/files';
import { openOrImport } from '../constellation/exchange';
import { goTo, runAction, useAction } from '../kit/actions';
import { Screen } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useChecklist } from '../site/use-checklist';
import { useSiteSaving } from '../site/use-site-saving';
import { useSiteTitle } from '../site/use-site-title';
import { useWalk } from '../walk/walk-store';
import { turnTo, usePageIndex } from './flow-store';
import { noteOn, statusOf } from './page-status';
import { PagePanel } from './PagePanel';
import { PAGES } from './pages';
import { ReportPanel } from './ReportPanel';

const REPORT_INDEX = PAGES.length;
const REPORT_TITLE = 'Acceptance report';

export default function CommissionScreen(): ReactElement {
  const siteTitle = useSiteTitle();
  const checklist = useChecklist();
  const { steps } = checklist;
  const pageIndex = usePageIndex();
  const isWalking = useWalk(({ running }) => running !== undefined);
  const pages = PAGES.map((page) => ({ page, status: statusOf(page, steps) }));
  const shown = pages[pageIndex];
  const next = pages.find(({ status }, index) => index > pageIndex && !status.isClean);
  const warnedCount = steps.filter(({ grade }) => grade === 'warn').length;
  const isComplete = steps.length > 0 && steps.every(isSettled);
  const isRoomWanted = isWalking && shown?.page.stepIds.includes('walk');

  useAction(
    'open',
    attempt(async () => openOrImport(await openFile('site'))),
  );
  useSiteSaving();

  return (
    <Screen
      title="Commission"
      detail={siteTitle}
      onDropFile={attempt(async (dropped) => openOrImport(await readBrowserFile(dropped, 'site')))}
      tools={
        <>
          {steps.length > 0 && (
            <>
              <Text c="dimmed" role="status">
                {describeChecklist(steps)}
                {warnedCount > 0 && `, ${warnedCount} with warnings`}
              </Text>
              <Progress
                w={120}
                mr="sm"
                value={(100 * steps.filter(isSettled).length) / steps.length}
                aria-label="Steps settled"
              />
            </>
          )}
          <Button variant="default" onClick={() => runAction('open')}>
            Open site…
          </Button>
          <Button variant="default" onClick={() => runAction('save')}>
            Save site
          </Button>
        </>
      }
    >
      <div className="row">
        {!isRoomWanted && (
          <section className="panel flow-list" aria-label="Checklist">
            {pages.map(({ page, status }, index) => (
              <PageButton key={index} index={index} title={page.title} note={noteOn(status)}>
                <Mark tone={status.tone} />
              </PageButton>
            ))}
            <PageButton index={REPORT_INDEX} title={REPORT_TITLE} note="For the customer">
              <IconFileCertificate size={15} />
            </PageButton>
            {isComplete && !shown && (
              <Button
                m={6}
                flex="none"
                variant="light"
                rightSection={<IconArrowRight size={15} />}
                onClick={() => goTo('applications')}
              >
                Next: Applications
              </Button>
            )}
          </section>
        )}
        {shown ? (
          <PagePanel
            key={pageIndex}
            {...shown}
            checklist={checklist}
            nextTitle={next?.page.title ?? REPORT_TITLE}
            onNext={() => turnTo(next ? pages.indexOf(next) : REPORT_INDEX)}
            onBack={pageIndex > 0 ? (): void => turnTo(pageIndex - 1) : undefined}
          />
        ) : (
          <div className="column">
            <ReportPanel />
          </div>
        )}
      </div>
    </Screen>
  );
}

interface PageButtonProps {
  index: number;
  title: string;
  note: string;
  /** Its symbol. */
  children: ReactNode;
}

function PageButton({ index, title, note, children }: PageButtonProps): ReactElement {
  const isShown = usePageIndex() === index;
  return (
    <UnstyledButton className="row-button flow-page" aria-current={isShown && 'step'} onClick={() => turnTo(index)}>
      {children}
      <span>
        <Text span display="block" fw={600}>
          {title}
        </Text>
        <Text span display="block" c="dimmed" fz={12}>
          {note}
        </Text>
      </span>
    </UnstyledButton>
  );
}
