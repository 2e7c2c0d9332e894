import { Button, Code } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { toProblem } from '#shared/common/errors';
import { runAction } from '../kit/actions';
import { Empty, Panel, Screen } from '../kit/layout';
import { isDesktop } from '../client/api';
import { logError } from '../client/error-log';

/** Keeps a failure inside from taking the rest of the window with it. */
export function Contained({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <ErrorBoundary
      onError={(error) => logError(name, error)}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <Failure name={name} message={toProblem(error).message} onRetry={() => resetErrorBoundary()} />
      )}
    >
      {children}
    </ErrorBoundary>
  );
}

function Failure({ name, message, onRetry }: { name: string; message: string; onRetry: () => void }): ReactElement {
  const actions = (
    <>
      <Button onClick={onRetry}>Try again</Button>
      <Button variant="default" onClick={() => location.reload()}>
        Reload the window
      </Button>
      {isDesktop && (
        <Button variant="default" onClick={() => runAction('showLog')}>
          Show the log file
        </Button>
      )}
    </>
  );
  return (
    <Screen title={name}>
      <Panel grow>
        <Empty icon={IconAlertTriangle} title="This screen has failed" action={actions}>
          The link and any recording carry on, and your edits are kept.
          <Code display="block" my="sm" p="xs" className="keep-lines" role="alert">
            {message.slice(0, 400)}
          </Code>
        </Empty>
      </Panel>
    </Screen>
  );
}
