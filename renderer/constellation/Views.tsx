import { Group, Loader, Text, UnstyledButton } from '@mantine/core';
import { lazy, Suspense, useState, type ReactElement } from 'react';
import { hasErrors, type Finding } from '#shared/common/finding';
import { countOf } from '#shared/common/text';
import { distance, subtract } from '#shared/common/vector';
import { useLengthUnit } from '../kit/length-unit';
import { Mark } from '../kit/Mark';
import { PanelTabs } from '../kit/PanelTabs';
import { UnitPicker } from '../kit/UnitPicker';
import { useSite } from '../site/site-store';
import { useEditor, useGesture } from './editor-store';
import { ContextMenu } from './gestures/ContextMenu';
import { useWrittenText } from './gestures/use-written-text';
import { ValueBox } from './gestures/ValueBox';
import { useSideTab } from './side-tab';
import { PlanView } from './views/PlanView';

const SpaceView = lazy(() => import('./views/SpaceView'));
const ARRANGEMENTS = ['XY', 'XZ', 'YZ', '3D', 'All'] as const;

export function Views({ findings }: { findings: readonly Finding[] }): ReactElement {
  const [shown, setShown] = useState<(typeof ARRANGEMENTS)[number]>('XY');
  const isShown = (name: string): boolean => shown === name || shown === 'All';
  return (
    <>
      <div className="views" data-all={shown === 'All' || undefined}>
        {isShown('XY') && <PlanView key={shown} plane="XY" />}
        {isShown('3D') && (
          <Suspense fallback={<Loader m="auto" size="sm" />}>
            <SpaceView />
          </Suspense>
        )}
        {(['YZ', 'XZ'] as const).filter(isShown).map((plane) => (
          <PlanView key={plane + shown} plane={plane} />
        ))}
        <ValueBox />
      </div>
      <ContextMenu />
      <Group gap="sm" wrap="nowrap" px="sm" py={4} style={{ borderTop: '1px solid var(--line)' }}>
        <PanelTabs label="View" tabs={ARRANGEMENTS} value={shown} onChange={setShown} />
        <Hint />
        <UnstyledButton onClick={() => useSideTab.setState('Checks')} flex="none">
          <Mark tone={hasErrors(findings) ? 'error' : findings.length > 0 ? 'warning' : 'good'}>
            {countOf(findings.length, 'finding')}
          </Mark>
        </UnstyledButton>
        <UnitPicker />
      </Group>
    </>
  );
}

function Hint(): ReactElement {
  const {
    tool,
    selection,
    isLocked,
    measured: [from, to],
  } = useEditor();
  const { discs, strips } = useSite((state) => state.site);
  const length = useLengthUnit();
  const measurement = from && to && `${length.text(distance(from, to))} apart: ${length.text(subtract(to, from))}`;
  const summary = [countOf(discs.length, 'disc'), countOf(strips.length, 'strip')];
  if (selection.length > 0) summary.push(`${selection.length} selected`);
  if (isLocked) summary.push('locked');
  const hints = {
    select: summary.join(', '),
    rotate: selection.length > 0 ? 'Drag round the selection to turn it.' : 'Click what is to be turned.',
    measure: measurement ?? 'Click two discs or points.',
    origin: 'Drag to move everything against the origin.',
  };
  const hint = typeof tool === 'object' ? `Click to place a ${tool.name}. R turns it, Esc ends.` : hints[tool];
  const line = useWrittenText(useGesture, ({ note }) => note ?? hint);
  return <Text ref={line} flex={1} truncate c="dimmed" role="status" />;
}
