import { Button, Group, Modal, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { ConnectRequest } from '#shared/api/connection';
import { toProblem, type Problem } from '#shared/common/errors';
import { LESSON_NAMES, LESSONS, type Lesson } from '#shared/wireless/lessons';
import { ABILITIES } from '#shared/wireless/profile';
import { NumberBox } from '../kit/inputs';
import { ProblemAlert } from '../kit/layout';
import { useBusy } from '../kit/use-busy';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { approveLesson, beginLesson, readLesson, useLearning } from './learn-store';
import { TemplateTable } from './TemplateTable';

const VALUE_LABELS = {
  port: 'Port',
  channel: 'Channel',
  linkId: 'Link ID',
  linkId2: 'Second link ID',
  volume: 'Volume',
};

/** The second way to learn: one command at a time, from the tracker's command log. */
export function LogLesson(): ReactElement {
  const { step, lesson, changes, learned } = useLearning();
  const [request, setRequest] = useState<ConnectRequest>();
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const [problem, setProblem] = useState<Problem>();
  const [isBusy, whileBusy] = useBusy();
  const names = ABILITIES[lesson].values;
  const close = (): void => useLearning.setState({ step: 'closed' });

  const advance = whileBusy(async () => {
    setProblem(undefined);
    try {
      if (step === 'choose') setRequest(useTracker.getState().request);
      await (step === 'choose'
        ? beginLesson()
        : step === 'change'
          ? readLesson(async () => request && api.call('link.connect', request))
          : approveLesson(leftOut));
    } catch (error) {
      setProblem(toProblem(error));
    }
  });

  return (
    <Modal
      opened={step !== 'closed'}
      onClose={close}
      title="Learn from the command log"
      size={620}
      closeOnClickOutside={false}
    >
      <Stack gap="sm">
        {step === 'choose' && (
          <>
            <Text>
              Sextant turns on the tracker's command log and disconnects. You make a change with ISDEMO, and Sextant
              works out from the log how it was done.
            </Text>
            <NativeSelect
              label="What to learn"
              data={LESSON_NAMES.map((value) => ({ value, label: ABILITIES[value].label }))}
              value={lesson}
              onChange={({ target }) => useLearning.setState({ lesson: target.value as Lesson })}
            />
          </>
        )}
        {step === 'change' && (
          <>
            <Text>
              Connect with ISDEMO. {LESSONS[lesson]}{' '}
              {names.length > 0 &&
                'Do it at least twice, with every value different, and enter the values here. Make the last one the setting that you want to keep.'}{' '}
              Then close ISDEMO.
            </Text>
            {names.length > 0 &&
              changes.map((change, row) => (
                <Group key={row} grow gap="xs" align="flex-end">
                  {names.map((name) => (
                    <NumberBox
                      key={name}
                      label={row === 0 && VALUE_LABELS[name]}
                      aria-label={`${VALUE_LABELS[name]} of change ${row + 1}`}
                      allowDecimal={false}
                      value={change[name] ?? NaN}
                      onChange={(value) =>
                        useLearning.setState({
                          changes: changes.map((old) => (old === change ? { ...old, [name]: value } : old)),
                        })
                      }
                    />
                  ))}
                </Group>
              ))}
          </>
        )}
        {step === 'approve' && learned && (
          <>
            <Text>
              These will be sent to any tracker with this firmware. Untick what does not belong. The log holds no
              replies, so what they set cannot be read back.
            </Text>
            <TemplateTable commands={learned.commands} choice={{ leftOut, onChange: setLeftOut }} />
            {learned.onlyPort && (
              <Text c="dimmed">All the changes were on port {learned.onlyPort}, so this works for that port only.</Text>
            )}
          </>
        )}
        {problem && <ProblemAlert problem={problem} />}
        <Group justify="flex-end" gap="xs">
          {step === 'change' && names.length > 0 && (
            <Button
              variant="default"
              mr="auto"
              disabled={changes.length >= 6}
              onClick={() => useLearning.setState({ changes: [...changes, {}] })}
            >
              Add a change
            </Button>
          )}
          <Button variant="default" onClick={close}>
            Cancel
          </Button>
          <Button loading={isBusy} onClick={advance}>
            {step === 'choose' ? 'Start' : step === 'change' ? 'Reconnect and read the log' : 'Approve and store'}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
