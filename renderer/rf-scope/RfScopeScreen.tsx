import { Checkbox, Menu, SegmentedControl } from '@mantine/core';
import { IconPlayerPause, IconRestore, IconWaveSine } from '@tabler/icons-react';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { describeMiss, SIMULATED_TITLE } from '#shared/spectrum/sweep';
import { BANDS, type Band } from '#shared/wireless/bands';
import { bandOfSite } from '#shared/wireless/proposal';
import { IconButton, MenuButton } from '../kit/buttons';
import { today } from '#shared/common/dates';
import { Empty, Panel, ProblemAlert, Screen } from '../kit/layout';
import { attempt } from '../kit/notify';
import { saveFile } from '../client/files';
import { useRadios } from '../client/radios';
import { useSiteRadios } from '../wireless/use-radio-plan';
import { PlanPanel, ScorePanel } from './ChannelPanels';
import { followSiteBand, reset, setBand, setPaused, showFile, sourceOnShow, useScope } from './scope-store';
import { ScopeView } from './ScopeView';
import { SourceBar } from './SourceBar';
import { browserSweepFile } from './sweep-file';
import { useAssessment } from './use-assessment';

const BAND_CHOICES = ([2400, 900] as const).map((band) => ({ value: String(band), label: BANDS[band].label }));

const savePicture = attempt(async (canvas: HTMLCanvasElement | null, name: string) => {
  const blob = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (blob) await saveFile('picture', { name }, new Uint8Array(await blob.arrayBuffer()));
});

export default function RfScopeScreen(): ReactElement {
  const { band, seen, phase, isPaused, sourceName = '', problem, showsWifi } = useScope();
  const assessment = useAssessment();
  const canvas = useRef<HTMLCanvasElement>(null);
  const hasSweeps = seen[band].sweepCount > 0;
  const fileName = `rf-${band}-${today()}`;

  const site = useSiteRadios(useRadios());
  const siteBand = bandOfSite(site);
  useLayoutEffect(() => followSiteBand(siteBand), [siteBand]);

  const exportCsv = attempt(() => {
    const title = sourceOnShow().kind === 'simulated' ? `${SIMULATED_TITLE}\r\n` : '';
    return saveFile('table', { name: `${fileName}.csv` }, title + seen[band].toCsv());
  });
  const exportPng = (): void => savePicture(canvas.current, `${fileName}.png`);

  return (
    <Screen
      title="RF scope"
      detail={hasSweeps && `${sourceName}${isPaused ? ', paused' : ''}`}
      onDropFile={attempt((file: File) => showFile(browserSweepFile(file)))}
      tools={
        <>
          <Checkbox
            label="Wi-Fi channels"
            checked={showsWifi}
            disabled={band !== 2400}
            onChange={({ target }) => useScope.setState({ showsWifi: target.checked })}
          />
          <SegmentedControl
            aria-label="Band"
            data={BAND_CHOICES}
            value={String(band)}
            onChange={attempt((value: string) => setBand(Number(value) as Band))}
          />
          <MenuButton label="Export" disabled={!hasSweeps}>
            <Menu.Item onClick={exportCsv}>Traces as CSV…</Menu.Item>
            <Menu.Item onClick={exportPng}>Picture as PNG…</Menu.Item>
          </MenuButton>
        </>
      }
    >
      {problem && <ProblemAlert problem={problem} />}
      <div className="row">
        <Panel
          grow
          flush
          title={<SourceBar />}
          tools={
            <>
              <IconButton
                icon={IconPlayerPause}
                label="Pause"
                isOn={isPaused}
                disabled={phase !== 'running'}
                onClick={() => setPaused(!isPaused)}
              />
              <IconButton
                icon={IconRestore}
                label="Reset"
                hint="forget all sweeps so far"
                disabled={!hasSweeps}
                onClick={reset}
              />
            </>
          }
        >
          {hasSweeps ? (
            <ScopeView
              canvas={canvas}
              seen={seen[band]}
              caption={sourceName}
              planned={assessment.plan.channels}
              showsWifi={showsWifi}
            />
          ) : (
            <NoSweeps />
          )}
        </Panel>
        <div className="column" style={{ flex: 'none', width: 310 }}>
          <PlanPanel {...assessment} site={site} />
          <ScorePanel {...assessment} />
        </div>
      </div>
    </Screen>
  );
}

function NoSweeps(): ReactElement {
  const { band, kind, phase, isPaused, reader, sourceName = '' } = useScope();
  if (reader?.reach)
    return (
      <Empty title={describeMiss(sourceName, band, reader.reach)}>Choose the other band, or open another file.</Empty>
    );
  if (isPaused) return <Empty title="Paused">Press Pause again to go on.</Empty>;
  if (phase !== 'idle') return <Empty title="Waiting for the first sweep">Press Stop to choose another source.</Empty>;
  if (kind === 'rf-explorer' || kind === 'tiny-sa')
    return (
      <Empty icon={IconWaveSine} title="Choose the analyser's port, and press Start">
        Never choose the tracker's port: it would take the analyser's commands for its own.
      </Empty>
    );
  return (
    <Empty icon={IconWaveSine} title="Find quiet channels for the wireless receivers">
      Start an RF Explorer or a tinySA, or open a CSV file from hackrf_sweep, rtl_power or soapy_power. The simulated
      receiver shows a made-up room, for trying the scope out.
    </Empty>
  );
}
