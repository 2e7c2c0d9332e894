import { Button, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useChecklist } from '../site/use-checklist';
import { GRADES } from '../widgets/VerdictView';
import { importProfile } from './profile-files';
import { RecordRadiosButton } from './RecordRadios';
import { openSitting } from './sitting/sitting-store';

function Way({ title, action, children }: { title: string; action: ReactNode; children: ReactNode }): ReactElement {
  return (
    <Panel grow title={title}>
      <Text component="div" flex={1}>
        {children}
      </Text>
      <div>{action}</div>
    </Panel>
  );
}

/** What the screen leads with when Sextant has no profile for the tracker's firmware. */
export function WaysForward(): ReactElement {
  const { steps, results } = useChecklist();
  const recorded = results.enteredRadios && steps.find(({ id }) => id === 'radios');
  return (
    <div className="row" style={{ flex: 'none' }}>
      <Way title="Learn from ISDEMO" action={<Button onClick={openSitting}>Learn now…</Button>}>
        The maker never published the radio commands. Use ISDEMO through Sextant once, for about five minutes, and
        Sextant learns them.
      </Way>
      <Way
        title="Use a colleague's profile"
        action={
          <Button variant="default" onClick={attempt(importProfile)}>
            Import a profile…
          </Button>
        }
      >
        A profile that was learned on any tracker with the same firmware works here. You approve its commands first.
      </Way>
      <Way title="Set the radios elsewhere" action={<RecordRadiosButton />}>
        {recorded ? (
          <Mark tone={GRADES[recorded.grade].tone}>
            <b>{GRADES[recorded.grade].label}.</b> {recorded.reasons[0]}
          </Mark>
        ) : (
          'Set them with ISDEMO and enter what you set. With good links, that completes the step in the checklist.'
        )}
      </Way>
    </div>
  );
}
