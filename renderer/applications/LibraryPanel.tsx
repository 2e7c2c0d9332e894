import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useTracker } from '../client/tracker-store';
import { Panel } from '../kit/layout';

export function LibraryPanel(): ReactElement {
  const address = useTracker(({ request, source }) => (source === 'tracker' ? request?.address : undefined)) ?? 'sim';
  const sample = ["import { connect } from 'sextant-is900';", `await connect('${address.replaceAll('\\', '\\\\')}');`];
  return (
    <Panel title="Your own program" width={330}>
      <Text c="dimmed">
        The TypeScript library streams poses and changes settings, and has the simulator for your tests. Start with
        docs/library.md.
      </Text>
      <pre className="plain-text code-sample">{sample.join('\n')}</pre>
    </Panel>
  );
}
