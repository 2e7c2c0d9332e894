import { Checkbox, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { SHARE_FRAMES, type ShareFrame } from '#shared/api/share';
import { Mark } from '../kit/Mark';
import { choose, FRAME_LABELS, isPort, useShareChoices } from './share-choices';

export function ShareForm({ disabled }: { disabled: boolean }): ReactElement {
  const { isVrpnOn, vrpnPort, name, frame, isUdpOn, udpPort, isOpenToNetwork } = useShareChoices();
  const isVrpnFixed = disabled || !isVrpnOn;
  return (
    <div className="share-form">
      <Checkbox
        label="VRPN server"
        checked={isVrpnOn}
        disabled={disabled}
        onChange={({ target }) => choose({ isVrpnOn: target.checked })}
      />
      <PortBox
        label="VRPN port"
        value={vrpnPort}
        disabled={isVrpnFixed}
        onChange={(text) => choose({ vrpnPort: text })}
      />
      <Group gap={6} wrap="nowrap">
        <Text aria-hidden>Name</Text>
        <TextInput
          aria-label="Device name"
          w={120}
          value={name}
          disabled={isVrpnFixed}
          onChange={({ target }) => choose({ name: target.value })}
        />
        <Text ml={8} aria-hidden>
          Axes
        </Text>
        <NativeSelect
          aria-label="Axes"
          data={SHARE_FRAMES.map((value) => ({ value, label: FRAME_LABELS[value] }))}
          value={frame}
          disabled={isVrpnFixed}
          onChange={({ target }) => choose({ frame: target.value as ShareFrame })}
        />
      </Group>

      <Checkbox
        label="UDP packets"
        checked={isUdpOn}
        disabled={disabled}
        onChange={({ target }) => choose({ isUdpOn: target.checked })}
      />
      <PortBox
        label="UDP port"
        value={udpPort}
        disabled={disabled || !isUdpOn}
        onChange={(text) => choose({ udpPort: text })}
      />
      <Text c="dimmed">For the InterSense library, always in the tracker's frame.</Text>

      <Checkbox
        label="Allow other computers"
        checked={isOpenToNetwork}
        disabled={disabled}
        onChange={({ target }) => choose({ isOpenToNetwork: target.checked })}
      />
      <div style={{ gridColumn: 'span 2' }}>
        {isOpenToNetwork ? (
          <Mark tone="warning">
            Anyone on the network can read the poses, but not change the tracker.
            {isUdpOn && ' The UDP packets are broadcast to all of it.'}
          </Mark>
        ) : (
          <Text c="dimmed">Only programs on this computer get the poses.</Text>
        )}
      </div>
    </div>
  );
}

interface PortBoxProps {
  label: string;
  value: string;
  disabled: boolean;
  onChange: (text: string) => void;
}

function PortBox({ label, value, disabled, onChange }: PortBoxProps): ReactElement {
  return (
    <Group gap={6} wrap="nowrap">
      <Text aria-hidden>Port</Text>
      <TextInput
        aria-label={label}
        w={70}
        inputMode="numeric"
        value={value}
        error={!disabled && !isPort(value)}
        disabled={disabled}
        onChange={({ target }) => onChange(target.value)}
      />
    </Group>
  );
}
