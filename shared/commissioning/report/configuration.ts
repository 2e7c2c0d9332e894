import { markup, type Content } from '../../common/markup';
import { stationFields, SYSTEM_FIELDS, type Field } from '../../config/fields';
import { gapsInBackup, settingsToScript } from '../../config/script-writer';
import { enabledStations, type Settings } from '../../config/settings';
import { BANDS } from '../../wireless/bands';
import { describePort, stationsOfPort, type RadioPlan } from '../../wireless/plan';
import { VOLUME_NAMES, type PortState, type RadioState } from '../../wireless/radio-state';
import { note, section, table } from './parts';

/** What the tracker reports, or else what the site file plans. */
export function radioSection(held: RadioState, plan: RadioPlan | undefined): Content {
  const { mode, ports } = held.ports ? held : (plan ?? {});
  if (!ports) return section('RF plan', note('The radios could not be read, and the site file has no plan.'));
  if (ports.length === 0) return section('RF plan', note('There are no wireless receivers.'));
  const rows = ports.map((port: Partial<PortState> & RadioPlan['ports'][number]) => [
    port.port,
    stationsOfPort(port.port, ports).join(' and '),
    BANDS[port.band].label,
    describePort(port),
    port.status ?? 'Planned',
  ]);
  const source = held.ports ? 'As read from the tracker' : 'From the site file, and not confirmed by the tracker';
  const volume = held.volume === undefined ? '' : ` Ultrasonic volume: ${VOLUME_NAMES[held.volume] ?? held.volume}.`;
  return section(
    'RF plan',
    note(`${source}. Mode: ${mode ?? 'not reported'}.${volume}`),
    table(['Port', 'Stations', 'Band', 'Setting', 'Status'], rows),
  );
}

export function settingsSection(settings: Settings): Content {
  const list = (title: string, fields: readonly Field[]): Content => {
    const known = fields.filter((field) => field.get(settings) !== undefined);
    const rows = known.map((field) => [field.spec.label, field.spec.describe(field.get(settings))]);
    return markup`<div><h3>${title}</h3>${table([], rows)}</div>`;
  };
  const stations = enabledStations(settings).map((station) => list(`Station ${station}`, stationFields(station)));
  return section(
    'Settings',
    note("The format and units are those of the tracker's data output. Its configuration is in metres."),
    list('System', SYSTEM_FIELDS),
    markup`<div class="pair">${stations}</div>`,
  );
}

export function scriptSection(settings: Settings): Content {
  const gaps = gapsInBackup(settings);
  return section(
    'Script that restores it',
    note(
      'Paste this into Scripts, or into a text file for "sextant send", then save it in the tracker. It holds every setting that can be read. Radios are set from the RF plan.',
    ),
    gaps.length > 0 && note(`It lacks what the tracker did not report: ${gaps.join(', ')}.`),
    markup`<pre class="script" id="script">${settingsToScript(settings)}</pre>`,
  );
}
