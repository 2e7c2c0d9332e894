/** In the order of the rail. */
export const SCREENS = {
  connect: 'Connect',
  live: 'Live',
  stations: 'Stations',
  system: 'System',
  constellation: 'Constellation',
  wireless: 'Wireless',
  'rf-scope': 'RF scope',
  'self-test': 'Self-test',
  scripts: 'Scripts',
  console: 'Console',
  capture: 'Capture',
  commission: 'Commission',
} as const;

export type ScreenId = keyof typeof SCREENS;
export const SCREEN_IDS = Object.keys(SCREENS) as ScreenId[];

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
} as const satisfies Record<string, ActionSpec>;

export type ActionId = keyof typeof ACTION_TABLE;

/** What the menus and the keyboard can ask for. The screen in view decides what each one does. */
export const ACTIONS: Readonly<Record<ActionId, ActionSpec>> = ACTION_TABLE;
export const ACTION_IDS = Object.keys(ACTIONS) as ActionId[];
