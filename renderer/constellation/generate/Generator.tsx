import { Box, Button, Group, Loader, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { SIMTRACKER_MODEL } from '#shared/constellation/checks';
import { generatedSite, MOUNTINGS } from '#shared/generator/brief';
import { MAX_STRIPS } from '#shared/mounting/parts-list';
import type { Site } from '#shared/site/site';
import { useTracker } from '../../client/tracker-store';
import { ProblemAlert } from '../../kit/layout';
import { BriefForm, isComplete, USUAL_SHARE } from './BriefForm';
import { ProposalView } from './ProposalView';
import { useProposal, type ProposalRequest } from './use-proposal';

function firstRequest(): ProposalRequest {
  const { link, tracker } = useTracker.getState();
  const isSimTracker = link === 'connected' && SIMTRACKER_MODEL.test(tracker?.model ?? '');
  const maxStrips = isSimTracker ? MAX_STRIPS.SimTracker : MAX_STRIPS.VETracker;
  return {
    brief: { mounting: MOUNTINGS[0], lengthM: 4, widthM: 3, heightM: 2.5, wantedShare: USUAL_SHARE, maxStrips },
    followsGuide: false,
  };
}

interface Props {
  onGenerate: (site: Site, wantsPlan: boolean) => void;
  onCancel: () => void;
}

export function Generator({ onGenerate, onCancel }: Props): ReactElement {
  const [request, setRequest] = useState(firstRequest);
  const isValid = isComplete(request.brief);
  const answer = useProposal(isValid ? request : undefined);
  const isCurrent = answer?.request === request;
  const proposal = isCurrent && answer.outcome.ok ? answer.outcome.value : undefined;
  const isUsable = proposal !== undefined && proposal.strips.length <= request.brief.maxStrips;
  const generate = (wantsPlan: boolean): void => {
    if (isUsable) onGenerate(generatedSite(request.brief, proposal), wantsPlan);
  };

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        generate(false);
      }}
    >
      <Group align="flex-start" wrap="nowrap" gap="lg" mih={480}>
        <Stack gap="sm" w={230} flex="none">
          <BriefForm request={request} onChange={setRequest} />
          <Text c="dimmed" fz={12}>
            A point is covered by three discs, not in line, within range and their 70° cones. It is the estimate of the
            Coverage tab, and knows nothing of lamps, mirrors or people.
          </Text>
        </Stack>
        <Box flex={1} opacity={isCurrent ? 1 : 0.35} aria-busy={!isCurrent}>
          {answer?.outcome.ok && <ProposalView request={answer.request} proposal={answer.outcome.value} />}
          {answer?.outcome.ok === false && <ProblemAlert problem={answer.outcome.problem} />}
        </Box>
      </Group>
      <Group gap="xs" mt="xs" wrap="nowrap">
        {isValid && !isCurrent && <Loader size="xs" />}
        <Text c="dimmed" flex={1}>
          {isValid && !isCurrent
            ? 'Trying layouts… A large room takes longer.'
            : 'It replaces the present discs. Survey them once they are up.'}
        </Text>
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button variant="default" disabled={!isUsable} onClick={() => generate(true)}>
          Generate and show the plan…
        </Button>
        <Button type="submit" disabled={!isUsable}>
          Generate
        </Button>
      </Group>
    </form>
  );
}
