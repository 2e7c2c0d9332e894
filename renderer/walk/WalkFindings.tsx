import { Button, Stack, Text, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Verdict } from '#shared/commissioning/verdict';
import { describeLoss, describeSuspect } from '#shared/commissioning/walk/describe';
import type { WalkResult } from '#shared/commissioning/walk/result';
import { saveText } from '../client/files';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { GRADES } from '../widgets/VerdictView';

const MAX_LOSSES_SHOWN = 20;

interface Props {
  result: WalkResult;
  verdict: Verdict;
  onPickDisc: (id: number) => void;
}

/** The suspects and the losses of a finished walk. */
export function WalkFindings({ result: { suspects, losses }, verdict, onPickDisc }: Props): ReactElement {
  const lines = new Set([GRADES[verdict.grade].label, ...verdict.reasons, ...losses.map(describeLoss)]);
  return (
    <Stack gap={4} align="flex-start">
      {suspects.map((suspect) => (
        <UnstyledButton key={suspect.id} onClick={() => onPickDisc(suspect.id)}>
          <Mark tone="warning">{describeSuspect(suspect)}</Mark>
        </UnstyledButton>
      ))}
      {suspects.length > 0 && (
        <Text c="dimmed" fz={12}>
          The tracker reports nothing for single discs. Pick one to see it in the drawing, and survey it again.
        </Text>
      )}
      {losses.slice(0, MAX_LOSSES_SHOWN).map((loss, index) => (
        <Text key={index} fz={12}>
          {describeLoss(loss)}
        </Text>
      ))}
      {losses.length > MAX_LOSSES_SHOWN && <Text fz={12}>And {losses.length - MAX_LOSSES_SHOWN} more.</Text>}
      <Button
        variant="default"
        size="compact-xs"
        onClick={attempt(() => saveText('tracking-report', [...lines, ''].join('\n')))}
      >
        Save as text…
      </Button>
    </Stack>
  );
}
