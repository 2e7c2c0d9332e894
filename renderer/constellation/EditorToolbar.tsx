import { Divider, Group, Menu, NativeSelect } from '@mantine/core';
import {
  IconCheck,
  IconCurrentLocation,
  IconMaximize,
  IconPointer,
  IconRotate2,
  IconRuler2,
  IconZoomIn,
  IconZoomOut,
} from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { BUILT_IN_TEMPLATES } from '#shared/site/templates';
import { IconButton, MenuButton } from '../kit/buttons';
import { attempt } from '../kit/notify';
import { historyOf, useStation } from '../client/samples';
import { addTarget, FRAME_COMMANDS, SELECTION_COMMANDS } from './commands';
import { focusOn, useEditor, useTemplates } from './editor-store';
import { generateLayout } from './generate/dialogs';

const SNAPS = [
  ['0', 'No snap'],
  ['0.001', '1 mm'],
  ['0.01', '1 cm'],
  ['0.0254', '1 in'],
  ['0.1', '10 cm'],
  ['0.3048', '1 ft'],
].map(([value = '', label = '']) => ({ value, label }));
const LAYERS = {
  ids: 'IDs',
  normals: 'Normals',
  cones: 'Beam cones in 3D',
  cable: 'Cable order in 3D',
  stations: 'Live stations',
  differences: 'Differences from the tracker',
} as const;

function items(commands: Record<string, () => Promise<void> | void>): ReactElement[] {
  return Object.entries(commands).map(([label, run]) => (
    <Menu.Item key={label} onClick={attempt(async () => run())}>
      {label}
    </Menu.Item>
  ));
}

export function EditorToolbar(): ReactElement {
  const { tool, snapM, shows, isLocked, selection } = useEditor();
  const saved = useTemplates((state) => state.saved);
  const { station, stations } = useStation();
  const zoom = (factor: number) => (): void => useEditor.setState({ focus: { zoom: factor } });
  const centreOnStation = (): void => {
    const position = historyOf(station).at(-1)?.record.position;
    if (position) focusOn([position]);
  };

  return (
    <Group gap={4} wrap="nowrap" px={6} py={5} style={{ borderBottom: '1px solid var(--line)' }}>
      <IconButton
        icon={IconPointer}
        label="Select and move"
        hint="Shift adds. The right button pans, or opens a menu"
        isOn={tool === 'select'}
        onClick={() => useEditor.setState({ tool: 'select' })}
      />
      <IconButton
        icon={IconRotate2}
        label="Rotate"
        hint="select one disc to turn its strip about it"
        isOn={tool === 'rotate'}
        onClick={() => useEditor.setState({ tool: 'rotate' })}
      />
      <IconButton
        icon={IconRuler2}
        label="Measure"
        hint="click two discs or points"
        isOn={tool === 'measure'}
        onClick={() => useEditor.setState({ tool: 'measure', measured: [] })}
      />
      <NativeSelect
        aria-label="Snap"
        title="Snap to this step, and to other discs. Ctrl suspends it."
        w={74}
        data={SNAPS}
        value={String(snapM)}
        onChange={({ target }) => useEditor.setState({ snapM: Number(target.value) })}
      />
      <Divider orientation="vertical" mx={2} />
      <MenuButton label="Insert" disabled={isLocked}>
        {[...BUILT_IN_TEMPLATES, ...saved].map((template, index) => (
          <Menu.Item key={index} onClick={() => useEditor.setState({ tool: template })}>
            {template.name}
          </Menu.Item>
        ))}
        <Menu.Divider />
        {items({ 'Generate a layout…': generateLayout, 'Phantom target…': addTarget })}
      </MenuButton>
      <MenuButton label="Arrange" disabled={isLocked || selection.length === 0}>
        {items(SELECTION_COMMANDS)}
      </MenuButton>
      <MenuButton label="Origin" disabled={isLocked}>
        {items(FRAME_COMMANDS)}
      </MenuButton>
      <MenuButton label="Show">
        {(Object.keys(LAYERS) as (keyof typeof LAYERS)[]).map((layer) => (
          <Menu.Item
            key={layer}
            closeMenuOnClick={false}
            leftSection={<IconCheck size={14} opacity={Number(shows.includes(layer))} />}
            onClick={() =>
              useEditor.setState({
                shows: shows.includes(layer) ? shows.filter((other) => other !== layer) : [...shows, layer],
              })
            }
          >
            {LAYERS[layer]}
          </Menu.Item>
        ))}
      </MenuButton>
      <div style={{ flex: 1 }} />
      <IconButton icon={IconZoomOut} label="Zoom out" onClick={zoom(0.8)} />
      <IconButton icon={IconZoomIn} label="Zoom in" onClick={zoom(1.25)} />
      <IconButton icon={IconMaximize} label="Fit" hint="F" onClick={() => focusOn()} />
      <IconButton
        icon={IconCurrentLocation}
        label={`Centre on station ${station}`}
        disabled={stations.length === 0}
        onClick={centreOnStation}
      />
    </Group>
  );
}
