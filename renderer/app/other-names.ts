import type { ActionId, ScreenId } from '#shared/api/navigation';
import type { SideTab } from '../constellation/side-tab';

type Names = Partial<Record<ScreenId | SideTab | ActionId, readonly string[]>>;

/** What ISDEMO calls the same things, for those who know it by heart. */
export const ISDEMO_NAMES: Names = {
  connect: ['Communications Setup', 'Select Hardware Device', 'Serial Configuration', 'Ethernet Configuration'],
  live: ['Start Displaying Data', 'Display Text', 'Station Number'],
  stations: ['Station and Sensor Parameters', 'Station Configuration'],
  system: [
    'Tracker System Parameters',
    'System Information',
    'Configuration Lock',
    'Load Power Up Settings',
    'Load and Save Factory Settings',
  ],
  constellation: ['Constellation Tool', 'Constellation Configuration Tool', 'Constellation 3D'],
  wireless: ['Wireless Configuration'],
  'rf-scope': ['RFScope'],
  'self-test': ['System Self-Test', 'Error Report', 'Command Log', 'Get System Log File'],
  scripts: ['Configuration Script Tool'],
  console: ['Send Command String'],
  capture: ['Data Capture/Playback Utility'],
  Discs: ['Display Full List', 'Light Up SoniDisc'],
  Coverage: ['Performance Evaluator'],
  Walk: ['Tracking Report'],
  Arm: ['Microscribe-3DX'],
  open: ['Load from File'],
  save: ['Save to File'],
  send: ['Send to Tracker'],
  saveInTracker: ['Save Current Settings'],
};

/** What is done in each place, for those who look for a task. */
export const TASKS: Names = {
  connect: ['Serial port and baud rate', 'Ethernet or UDP link', 'Simulator', 'Observe only', 'Disconnect'],
  live: ['Hold still: jitter and drift', 'Tracking quality', 'Display unit'],
  stations: ['Prediction', 'Enhancement', 'Output list', 'Tip offset', 'Boresight', 'Alignment frame', 'Envelope'],
  system: [
    'Lock or unlock',
    'Baud rate',
    'IP address',
    'Genlock',
    'Firmware',
    'Restart',
    'Factory reset',
    'Volume',
    'Front panel',
  ],
  constellation: ['Import a survey', 'Generate a layout', 'Mounting plan', 'Move the origin', 'Edit discs and strips'],
  wireless: ['Radio channels and link IDs', 'Command profile'],
  'rf-scope': ['Scan for interference', 'Spectrum analyser'],
  'self-test': ['Error list', 'Support bundle'],
  applications: [
    'Set up VRPN or Vrui',
    'InterSense library and isports.ini',
    'Share poses over VRPN or UDP',
    'TypeScript library',
  ],
  scripts: ['Back up', 'Restore a backup', 'History of writes'],
  capture: ['Record', 'Play back', 'Export CSV'],
  about: ['Version of Sextant', 'Licences', 'License notices'],
  commission: [
    'Checklist',
    'Running light',
    'Walk the room',
    'Save, restart and lock',
    'Acceptance report as PDF or HTML',
  ],
  Checks: ['Strip fit'],
  Coverage: ['Dead zones'],
  Wiring: ['Light a disc'],
  Site: ['Room size', 'Notes'],
};
