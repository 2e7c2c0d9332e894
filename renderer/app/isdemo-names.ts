import type { ActionId, ScreenId } from '#shared/api/navigation';
import type { SideTab } from '../constellation/side-tab';

/** What ISDEMO calls the same things, for those who know it by heart. */
export const ISDEMO_NAMES: Partial<Record<ScreenId | SideTab | ActionId, readonly string[]>> = {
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
