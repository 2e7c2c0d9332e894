export const SCREENS = {
  connect: 'Connect',
  commission: 'Commission',
  constellation: 'Constellation',
  stations: 'Stations',
  wireless: 'Wireless',
  'rf-scope': 'RF scope',
  system: 'System',
  live: 'Live',
  'self-test': 'Self-test',
  capture: 'Capture',
  applications: 'Applications',
  scripts: 'Scripts',
  console: 'Console',
} as const;

export type ScreenId = keyof typeof SCREENS;

/** The rail, by job. The first group needs no name. */
export const SCREEN_GROUPS: readonly { name?: string; ids: readonly ScreenId[] }[] = [
  { ids: ['connect', 'commission'] },
  { name: 'Set up', ids: ['constellation', 'stations', 'wireless', 'rf-scope', 'system'] },
  { name: 'Watch', ids: ['live', 'self-test', 'capture'] },
  { name: 'Tools', ids: ['applications', 'scripts', 'console'] },
];
export const SCREEN_IDS = SCREEN_GROUPS.flatMap(({ ids }) => ids);

export interface ActionSpec {
  label: string;
  menu: 'File' | 'Tracker' | 'View' | 'Help';
  /** `mod` is Ctrl, or Command on macOS. Open, save and retrieve have the keys that they have in ISDEMO. */
  keys?: string;
}

const ACTION_TABLE = {
  open: { label: 'Open…', menu: 'File', keys: 'mod+O' },
  save: { label: 'Save', menu: 'File', keys: 'mod+S' },
  saveAs: { label: 'Save as…', menu: 'File', keys: 'mod+shift+S' },
  retrieve: { label: 'Retrieve from tracker', menu: 'Tracker', keys: 'F5' },
  send: { label: 'Review and send…', menu: 'Tracker', keys: 'F6' },
  saveInTracker: { label: 'Save settings in tracker…', menu: 'Tracker' },
  disconnect: { label: 'Disconnect', menu: 'Tracker' },
  startLive: { label: 'Show live data', menu: 'View', keys: 'mod+D' },
  toggleTheme: { label: 'Switch light and dark', menu: 'View' },
  palette: { label: 'Find a screen or action…', menu: 'Help', keys: 'mod+K' },
  shortcuts: { label: 'Keyboard shortcuts', menu: 'Help', keys: 'F1' },
  showLog: { label: 'Show the log file', menu: 'Help' },
  about: { label: 'About Sextant', menu: 'Help' },
} as const satisfies Record<string, ActionSpec>;

export type ActionId = keyof typeof ACTION_TABLE;

/** What the menus and the keyboard can ask for. The screen in view decides what each one does. */
export const ACTIONS: Readonly<Record<ActionId, ActionSpec>> = ACTION_TABLE;
export const ACTION_IDS = Object.keys(ACTIONS) as ActionId[];
