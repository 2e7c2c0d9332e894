import * as z from 'zod';
import { badInput } from '../common/errors';
import { provenanceIn } from './provenance';
import { markOf, stampSchema, type Stamp, type Witness } from './stamps';

export const PANEL_SETTING_IDS = ['ethernetMode', 'subnet', 'tcpPort', 'baudRate', 'volume'] as const;
export type PanelSettingId = (typeof PANEL_SETTING_IDS)[number];

/** A setting that the processor's LCD shows and that no published query reads. */
interface PanelSetting {
  label: string;
  /** From the top menu, in the panel's own words (guide p95). */
  menu: readonly string[];
  /** Where the panel offers a list. */
  choices?: readonly string[];
  /** The text as it is kept, or undefined if it is no such value. */
  read: (text: string) => string | undefined;
  /** Completes "must be". */
  expected: string;
}

const MAX_TCP_PORT = 65535;
/** 255.255.255.0 */
const DOTTED_QUAD = /^\d{1,3}(\.\d{1,3}){3}$/;

function readMask(text: string): string | undefined {
  if (!DOTTED_QUAD.test(text)) return undefined;
  const bytes = text.split('.').map(Number);
  const bits = bytes.map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return bits.length === 32 && !bits.includes('01') ? bytes.join('.') : undefined;
}

function readPort(text: string): string | undefined {
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  return port >= 1 && port <= MAX_TCP_PORT ? String(port) : undefined;
}

function oneOf(...choices: string[]): Pick<PanelSetting, 'choices' | 'read' | 'expected'> {
  return {
    choices,
    read: (text) => choices.find((choice) => choice.toLowerCase() === text.toLowerCase()),
    expected: `one of ${choices.join(', ')}`,
  };
}

export const PANEL_SETTINGS: Record<PanelSettingId, PanelSetting> = {
  ethernetMode: {
    label: 'Ethernet mode',
    menu: ['Communication', 'Ethernet', 'Mode'],
    ...oneOf('Disabled', 'Manual', 'DHCP'),
  },
  subnet: {
    label: 'Subnet mask',
    menu: ['Communication', 'Ethernet', 'Subnet Mask'],
    read: readMask,
    expected: 'a mask such as 255.255.255.0',
  },
  tcpPort: {
    label: 'TCP port',
    menu: ['Communication', 'Ethernet', 'TCP Port'],
    read: readPort,
    expected: `a whole number from 1 to ${MAX_TCP_PORT}`,
  },
  baudRate: {
    label: 'Baud rate',
    menu: ['Communication', 'Baud Rate'],
    ...oneOf('9600', '19200', '38400', '115200'),
  },
  volume: {
    label: 'Ultrasonic volume',
    menu: ['System Config', 'Beacons', 'Volume'],
    ...oneOf('Min', 'Low', 'Med', 'Max'),
  },
};

/** Guide p15, p90 and p95. */
export const WHO_HAS_A_PANEL =
  'SimTracker and VETracker processors have the panel. Its menus need firmware 4.26, and these paths are for 4.29.';

export function menuPathOf(setting: PanelSettingId): string {
  return PANEL_SETTINGS[setting].menu.join(' › ');
}

export const panelNoteSchema = z.object({
  setting: z.enum(PANEL_SETTING_IDS),
  value: z.string(),
  time: z.string(),
  /** The tracker's at the time, since an upgrade may reset the value. */
  firmware: z.string(),
  tracker: stampSchema.shape.tracker,
});

/** What the user says that the panel showed. It is never sent to a tracker, and proves nothing. */
export type PanelNote = z.infer<typeof panelNoteSchema>;

/** The part of a site's record that says whose a note is. */
interface NoteBook {
  panelNotes?: readonly PanelNote[];
  evidence: readonly Stamp[];
}

/** Notes follow a tracker by the same rule as evidence. */
function ownerTest({ panelNotes = [], evidence }: NoteBook, witness: Witness): (note: PanelNote) => boolean {
  const asStamp = ({ setting, time, tracker }: PanelNote): Stamp => ({ id: setting, time, tracker, basis: {} });
  const stamps = [...evidence, ...panelNotes.map(asStamp)].sort((a, b) => a.time.localeCompare(b.time));
  const provenanceOf = provenanceIn(stamps, witness);
  return (note) => provenanceOf(asStamp(note)) !== 'other';
}

/** This tracker's latest note of each setting. */
export function panelNotesOf(record: NoteBook, witness: Witness): PanelNote[] {
  const latestFirst = (record.panelNotes ?? []).filter(ownerTest(record, witness)).reverse();
  return PANEL_SETTING_IDS.flatMap((id) => latestFirst.find(({ setting }) => setting === id) ?? []);
}

/** All the site's notes once this one is made. Blank text takes it away, and a value that cannot be is refused. */
export function notesAfter(
  record: NoteBook,
  witness: Witness,
  { setting, value: typed, time }: Pick<PanelNote, 'setting' | 'value' | 'time'>,
): PanelNote[] {
  const isOwn = ownerTest(record, witness);
  const others = (record.panelNotes ?? []).filter((note) => note.setting !== setting || !isOwn(note));
  if (typed.trim() === '') return others;
  const { label, read, expected } = PANEL_SETTINGS[setting];
  const value = read(typed.trim());
  if (value === undefined) throw badInput(`${label} must be ${expected}.`);
  return [...others, { setting, value, time, firmware: witness.identity.firmware, tracker: markOf(witness) }];
}

/** Words to put after a note's date, if the tracker has had other firmware since. */
export function firmwareRemark(note: PanelNote, firmware: string | undefined): string {
  return firmware === undefined || firmware === note.firmware ? '' : `, when the firmware was ${note.firmware}`;
}
