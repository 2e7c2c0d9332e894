import { Button, Checkbox, Group, Modal, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { CaptureInfo } from '#shared/api/capture';
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, type ExportFormat } from '#shared/capture/export-formats';
import { fixed } from '#shared/common/numbers';
import { Mark } from '../kit/Mark';
import { OperationProgress } from '../widgets/OperationProgress';
import { useBusy } from '../kit/use-busy';
import { api, isDesktop } from '../client/api';
import type { Range } from './capture-store';

export function ExportDialog({
  info,
  range,
  onClose,
}: {
  info: CaptureInfo;
  range?: Range;
  onClose: () => void;
}): ReactElement {
  const [format, setFormat] = useState<ExportFormat>('csv');
  const [stations, setStations] = useState(info.stations.map(String));
  const [writtenTo, setWrittenTo] = useState<string>();
  const [isBusy, whileBusy] = useBusy();
  const [fromS, toS] = range ?? [0, Number.MAX_VALUE];

  const run = whileBusy(async () => {
    const to = isDesktop
      ? await api.call('desktop.chooseDestination', {
          name: info.name.replace(/(\.mcap)?$/, `.${EXPORT_FORMATS[format].extension}`),
        })
      : undefined;
    if (to !== null)
      setWrittenTo(
        await api.call('capture.export', {
          handle: info.handle,
          format,
          fromS,
          toS,
          stations: stations.map(Number),
          to: to?.handle,
        }),
      );
  });

  return (
    <Modal
      opened
      onClose={onClose}
      title="Export"
      size={480}
      withCloseButton={!isBusy}
      closeOnEscape={!isBusy}
      closeOnClickOutside={false}
    >
      <Stack gap="sm">
        <Text>
          {range
            ? `From ${fixed(fromS, 2)} to ${fixed(toS, 2)} s, as chosen in the plots.`
            : 'The whole capture. To export less, drag across a plot first.'}
        </Text>
        <NativeSelect
          label="Format"
          data={EXPORT_FORMAT_NAMES.map((value) => ({ value, label: EXPORT_FORMATS[value].label }))}
          value={format}
          onChange={({ target }) => setFormat(target.value as ExportFormat)}
        />
        {format !== 'raw' && (
          <Checkbox.Group label="Stations" value={stations} onChange={setStations}>
            <Group gap="sm" mt={4}>
              {info.stations.map((station) => (
                <Checkbox key={station} value={String(station)} label={station} />
              ))}
            </Group>
          </Checkbox.Group>
        )}
        {writtenTo && !isBusy && (
          <Mark tone="good">
            <span className="keep-lines">Written to {writtenTo}</span>
          </Mark>
        )}
        {isBusy ? (
          <OperationProgress waitingText="Exporting" />
        ) : (
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {writtenTo ? 'Done' : 'Cancel'}
            </Button>
            <Button disabled={stations.length === 0 && format !== 'raw'} onClick={run}>
              Export
            </Button>
          </Group>
        )}
      </Stack>
    </Modal>
  );
}
