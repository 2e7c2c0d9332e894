import { Button, Group, Stack } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import { today } from '#shared/common/dates';
import { api, isDesktop } from '../../client/api';
import { saveFile } from '../../client/files';
import { attempt, showDone } from '../../kit/notify';

async function savePlan(html: string): Promise<void> {
  const name = `mounting-plan-${today()}.${isDesktop ? 'pdf' : 'html'}`;
  const saved = await (isDesktop ? api.call('desktop.savePdf', { name, html }) : saveFile('report', { name }, html));
  if (saved) showDone(`Saved ${saved.name}`);
}

/** The frame may be printed, and may run no script. */
export function MountingPlan({ html, onClose }: { html: string; onClose: () => void }): ReactElement {
  const frame = useRef<HTMLIFrameElement>(null);
  return (
    <Stack gap="xs">
      <iframe
        ref={frame}
        className="panel"
        title="Preview of the mounting plan"
        sandbox="allow-same-origin allow-modals"
        srcDoc={html}
        style={{ width: '100%', height: 'calc(100vh - 180px)' }}
      />
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose}>
          Close
        </Button>
        <Button variant={isDesktop ? 'filled' : 'default'} onClick={attempt(() => savePlan(html))}>
          {isDesktop ? 'Save as PDF…' : 'Save…'}
        </Button>
        {!isDesktop && <Button onClick={() => frame.current?.contentWindow?.print()}>Print…</Button>}
      </Group>
    </Stack>
  );
}
