import { Button, Group, Progress, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { ADVISED_WATCH_S } from '#shared/spectrum/accumulator';
import { describeCoarseness, describeUnmeasured } from '#shared/spectrum/scores';
import { refusalOf, type SiteRadios } from '#shared/wireless/proposal';
import { goTo } from '../kit/actions';
import { DataTable } from '../kit/DataTable';
import { NumberBox } from '../kit/inputs';
import { Empty, Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { propose } from '../wireless/proposal';
import { unitOf } from './draw';
import { sourceOnShow, useScope } from './scope-store';
import type { Assessment } from './use-assessment';

const minutesAndSeconds = (timeS: number): string => `${Math.floor(timeS / 60)} min ${Math.floor(timeS % 60)} s`;

export function PlanPanel({ scores, plan, avoidedError, site }: Assessment & { site: SiteRadios }): ReactElement {
  const { band, seen, receivers, avoided, reader } = useScope();
  const { watchedS } = seen[band];
  const unmeasured = scores.length > 0 ? describeUnmeasured(seen[band]) : undefined;
  const warnings = [describeCoarseness(seen[band]), ...plan.warnings, unmeasured, ...(reader?.warnings ?? [])];
  const refusal = refusalOf({ band, source: sourceOnShow() }, site);
  const carryOver = (): void => {
    propose({ band, channels: plan.channels, source: sourceOnShow() });
    goTo('wireless');
  };
  return (
    <Panel title="Recommended plan">
      <Group gap="xs" wrap="nowrap" align="flex-start">
        <NumberBox
          label="Receivers"
          w={80}
          allowDecimal={false}
          allowNegative={false}
          value={receivers}
          onChange={(count) => useScope.setState({ receivers: count })}
        />
        <TextInput
          label="Channels of nearby systems"
          placeholder="Such as 3, 4"
          flex={1}
          value={avoided}
          error={avoidedError}
          onChange={({ target }) => useScope.setState({ avoided: target.value })}
        />
      </Group>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Text fw={600}>
          {plan.channels.length > 0
            ? `Channel${plan.channels.length > 1 ? 's' : ''} ${plan.channels.join(', ')}`
            : 'No plan yet'}
        </Text>
        <Button flex="none" disabled={plan.channels.length === 0 || refusal !== undefined} onClick={carryOver}>
          Use in Wireless
        </Button>
      </Group>
      {refusal && plan.channels.length > 0 && <Mark tone="error">{refusal}</Mark>}
      {warnings.filter(Boolean).map((warning) => (
        <Mark key={warning} tone="warning">
          {warning}
        </Mark>
      ))}
      <Progress size="xs" aria-label="Time watched" value={Math.min(100, (100 * watchedS) / ADVISED_WATCH_S)} />
      <Text fz={12} c="dimmed">
        Watched for {minutesAndSeconds(watchedS)}.{' '}
        {watchedS < ADVISED_WATCH_S
          ? 'Watch for five minutes, at the time of day when the tracker is used.'
          : 'Some interference shows only on other days.'}
      </Text>
    </Panel>
  );
}

export function ScorePanel({ scores, plan }: Assessment): ReactElement {
  const seen = useScope((state) => state.seen[state.band]);
  const isRelative = scores.length > 0 && !seen.isCalibrated;
  return (
    <Panel grow flush title={isRelative ? 'Scores (relative estimate)' : 'Scores (an estimate)'}>
      {scores.length === 0 ? (
        <Empty title="No scores yet">
          Channels are ranked here once there are {seen.coarseStepMHz ? 'finer sweeps' : 'sweeps'}.
        </Empty>
      ) : (
        <DataTable
          label="Channel scores"
          head={['Channel', 'Score', 'Busy', 'Mean power']}
          numericFrom={1}
          rows={scores.map(({ channel, score, occupancy, averageDb }) => [
            <Mark key={channel} tone={plan.channels.includes(channel) ? 'good' : 'idle'}>
              {channel}
            </Mark>,
            fixed(score, 0),
            `${fixed(100 * occupancy, 0)} %`,
            `${fixed(averageDb, 0)} ${unitOf(seen)}`,
          ])}
        />
      )}
    </Panel>
  );
}
