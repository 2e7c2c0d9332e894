import { Button, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { Mark } from '../../kit/Mark';
import { RelayOutcome } from '../../widgets/RelayOutcome';
import { RelaySaveButton } from '../../widgets/RelaySaveButton';
import { Outcome } from '../../widgets/VerdictView';
import { Footer } from './Footer';
import { closeSitting, useSitting } from './sitting-store';

export function EndStage(): ReactElement {
  const { isStored, trial, relayResult } = useSitting();
  const stored = isStored ? trial?.profile : undefined;
  const promise = stored?.commands.readPorts
    ? 'Sextant can now set the radios and read them back.'
    : 'Sextant cannot read the ports back, so check what it sets with the level 3 report.';
  const where = stored?.commands.setPort ? 'Enter their own values in the table of ports, and apply.' : 'Use ISDEMO.';
  return (
    <>
      {stored ? (
        <Outcome tone="good" label="The profile is stored" reasons={[promise]} />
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
          <Title order={3}>What ISDEMO changed</Title>
          <RelayOutcome result={relayResult} />
        </>
      )}
      <Footer left={relayResult && <RelaySaveButton />}>
        <Button onClick={closeSitting}>Done</Button>
      </Footer>
    </>
  );
}
