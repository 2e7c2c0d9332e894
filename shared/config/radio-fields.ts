import { describePort, type PortPlan, type RadioMode } from '../wireless/plan';
import { VOLUME_NAMES } from '../wireless/radio-state';
import type { Setting } from './fields';
import type { PortSetting, RadioSettings, Settings } from './settings';

const withRadios = (settings: Settings, change: RadioSettings): Settings => ({
  ...settings,
  radios: { ...settings.radios, ...change },
});

const MODE: Setting<RadioMode> = {
  id: 'radio.mode',
  label: 'Wireless mode',
  spec: { describe: (mode) => mode },
  get: ({ radios }) => radios?.mode,
  set: (settings, mode) => withRadios(settings, { mode }),
};

const VOLUME: Setting<number> = {
  id: 'radio.volume',
  label: 'Ultrasonic volume',
  spec: { describe: (volume) => VOLUME_NAMES[volume] ?? String(volume) },
  get: ({ radios }) => radios?.volume,
  set: (settings, volume) => withRadios(settings, { volume }),
};

function portField(port: number): Setting<PortSetting> {
  return {
    id: `radio.port.${port}`,
    label: `Port ${port}`,
    spec: { describe: describePort, equal: (a, b) => describePort(a) === describePort(b) },
    get: ({ radios }) => radios?.ports?.[port],
    set: (settings, value) => withRadios(settings, { ports: { ...settings.radios?.ports, [port]: value } }),
  };
}

/** Those that have a value in these settings. */
export function radioFieldsOf(settings: Settings): Setting[] {
  const ports = Object.keys(settings.radios?.ports ?? {}).map((port) => portField(Number(port)));
  const fields: Setting[] = [VOLUME, MODE, ...ports];
  return fields.filter((field) => field.get(settings) !== undefined);
}

export function needsApply({ id }: Setting): boolean {
  return id !== VOLUME.id;
}

/** The settings in a reading of the radios, or in a change to them. */
export function radioSettingsOf(source: { mode?: RadioMode; ports?: PortPlan[]; volume?: number }): RadioSettings {
  const { mode, ports, volume } = source;
  const entries = ports?.map(({ port, channel, linkIds }) => [port, { channel, linkIds }] as const);
  return { mode, volume, ports: entries && Object.fromEntries(entries) };
}
