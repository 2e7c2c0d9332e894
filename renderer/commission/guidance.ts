import type { ScreenId } from '#shared/api/navigation';
import type { StepId } from '#shared/commissioning/step-ids';
import { command } from '#shared/protocol/commands';
import type { SideTab } from '../constellation/side-tab';
import { backUpNow } from '../scripts/backup-limits';
import { requestCommands, saveInTracker } from '../write/write-store';

export interface Guidance {
  instruction: string;
  guidePages: string;
  screen: ScreenId;
  tab?: SideTab;
  /** For a step that one button can do. */
  shortcut?: { label: string; run: () => Promise<unknown> };
}

export const GUIDANCE: Record<StepId, Guidance> = {
  connect: {
    instruction:
      'With the processor switched off, plug in the stations and the strips. Then switch it on, and connect by null-modem cable or Ethernet.',
    guidePages: '47-48',
    screen: 'connect',
  },
  firmware: {
    instruction:
      'Wireless needs firmware 4.20 for MiniTrax, 4.2301 for MicroTrax and 4.29 for 900 MHz. Updates come from the maker.',
    guidePages: '34-35',
    screen: 'system',
  },
  backup: {
    instruction: 'Keep what the tracker holds before you change it. Backups are listed, and restored, under Scripts.',
    guidePages: '55-56',
    screen: 'scripts',
    shortcut: { label: 'Back up now', run: backUpNow },
  },
  constellation: {
    instruction:
      'Import the survey or open the script of the discs, put right what Checks finds, then review and send. If the tracker has them already, retrieve them.',
    guidePages: '38-46, 55-58',
    screen: 'constellation',
    tab: 'Checks',
  },
  wiring: {
    instruction: 'Light each disc in turn, and confirm that it is the one marked in the drawing.',
    guidePages: '41-45',
    screen: 'constellation',
    tab: 'Wiring',
  },
  radios: {
    instruction:
      'Give each receiver a channel of its own and the link ID of its device. RF scope helps to find quiet channels.',
    guidePages: '48-55',
    screen: 'wireless',
  },
  stations: {
    instruction: 'Turn on each station that has a device and turn off the others. Under the discs, each should show T.',
    guidePages: '58-59',
    screen: 'stations',
  },
  'self-test': {
    instruction:
      "Run the checks and level 1. Read the tracker's own report too: Sextant keeps it, but cannot judge it.",
    guidePages: '106',
    screen: 'self-test',
  },
  'hold-still': {
    instruction: 'Rest each station on something rigid under the discs. Pick it on Live and press Measure.',
    guidePages: '32',
    screen: 'live',
  },
  walk: {
    instruction:
      'Carry a station slowly through the whole room. It should never be lost, and no disc should stand out.',
    guidePages: '58-59',
    screen: 'constellation',
    tab: 'Walk',
  },
  save: {
    instruction: 'Until they are saved, the settings and the constellation are lost when the power goes off.',
    guidePages: '59-60',
    screen: 'system',
    shortcut: { label: 'Save in tracker…', run: saveInTracker },
  },
  restart: {
    instruction: 'Sextant saves, restarts the tracker, reads everything again and compares. Tracking stops meanwhile.',
    guidePages: '59-60',
    screen: 'system',
    shortcut: {
      label: 'Save and restart…',
      run: () => requestCommands('Save and restart', command('^K'), command('^Y')),
    },
  },
  lock: {
    instruction:
      'Lock the saved settings, so that no application can overwrite them. Applications can still set up their own output.',
    guidePages: '60',
    screen: 'system',
    shortcut: { label: 'Lock…', run: () => requestCommands('Lock the saved settings', command('MConfigLockMode', 1)) },
  },
};
