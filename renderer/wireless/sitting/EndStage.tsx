import { Button, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Profile } from '#shared/wireless/profile';
import { Mark } from '../../kit/Mark';
import { RelayOutcome } from '../../widgets/RelayOutcome';
import { RelaySaveButton } from '../../widgets/RelaySaveButton';
import { Outcome } from '../../widgets/VerdictView';
import { Footer } from './Footer';
import { closeSitting, useSitting } from './sitting-store';

function describeReach({ commands }: Profile): string {
  if (!commands.setPort) return 'It cannot set the ports yet.';
  if (!commands.readPorts) return 'It cannot read the ports back, so check what it sets with the level 3 report.';
  return 'Sextant can now set the radios and read them back.';
}

export function EndStage(): ReactElement {
  const { isStored, trial, relayResult } = useSitting();
  const stored = isStored ? trial?.profile : undefined;
  const where = stored?.commands.setPort
    ? 'Enter their own values in the table of ports, and apply. A port that was not set before is cleared in ISDEMO.'
    : 'Use ISDEMO.';
  return (
    <>
      {stored ? (
        <Outcome tone="good" label="The profile is stored" reasons={[describeReach(stored)]} />
      ) : (
        <Outcome
          tone="idle"
          label="No profile was stored"
          reasons={relayResult ? ['If you save the recording, you can learn from it later, or send it to us.'] : []}
        />
      )}
      {relayResult && relayResult.bytesFromProgram > 0 && (
        <Mark tone="warning">
          <b>Put your radios back.</b> They still hold whatever you set in ISDEMO. {where}
        </Mark>
      )}
      {relayResult && (
        <>
          <Title order={3}>What else ISDEMO changed</Title>
          <RelayOutcome result={relayResult} />
        </>
      )}
      <Footer left={relayResult && <RelaySaveButton />}>
        <Button onClick={closeSitting}>Done</Button>
      </Footer>
    </>
  );
}
