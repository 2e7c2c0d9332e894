import type { ComponentType } from 'react';
import type { ScreenId } from '#shared/api/navigation';
import type { StepId } from '#shared/commissioning/step-ids';
import type { SideTab } from '../constellation/side-tab';
import { ConstellationStep } from './steps/ConstellationStep';
import { HandoverStep } from './steps/HandoverStep';
import { HoldStillStep } from './steps/HoldStillStep';
import { RadiosStep } from './steps/RadiosStep';
import { SelfTestStep } from './steps/SelfTestStep';
import { StationsStep } from './steps/StationsStep';
import type { StepProps } from './steps/step-props';
import { TrackerStep } from './steps/TrackerStep';
import { WalkStep } from './steps/WalkStep';
import { WiringStep } from './steps/WiringStep';

/** One page of the flow. It earns one step of the checklist, or several that are done together. */
export interface Page {
  title: string;
  stepIds: readonly [StepId, ...StepId[]];
  instruction: string;
  guidePages: string;
  view: ComponentType<StepProps>;
  /** Where the finer tools are. */
  more?: { screen: ScreenId; tab?: SideTab };
}

export const PAGES: readonly Page[] = [
  {
    title: 'Connect and back up',
    stepIds: ['connect', 'firmware', 'backup'],
    instruction:
      'With the processor switched off, plug in the stations and the strips. Switch it on and connect. ' +
      'Then keep what it holds, before anything is changed.',
    guidePages: '34-35, 47-48',
    view: TrackerStep,
  },
  {
    title: 'Load the constellation',
    stepIds: ['constellation'],
    instruction: 'Import the survey or the script of the discs. Sextant shows what would change before it sends them.',
    guidePages: '38-46, 55-58',
    view: ConstellationStep,
    more: { screen: 'constellation', tab: 'Checks' },
  },
  {
    title: 'Confirm the wiring',
    stepIds: ['wiring'],
    instruction:
      'Watch the discs light in the room, and compare with the drawing. ' +
      'If a strip is wrong, check the order of the cables, or renumber it and send again.',
    guidePages: '41-45',
    view: WiringStep,
    more: { screen: 'constellation', tab: 'Wiring' },
  },
  {
    title: 'Set up the radios',
    stepIds: ['radios'],
    instruction:
      'Give each receiver a channel of its own and the link ID of its device. RF scope helps to find quiet channels.',
    guidePages: '48-55',
    view: RadiosStep,
    more: { screen: 'wireless' },
  },
  {
    title: 'Set up the stations',
    stepIds: ['stations'],
    instruction: 'Turn on each station that has a device and turn off the others. Under the discs, each should show T.',
    guidePages: '58-59',
    view: StationsStep,
    more: { screen: 'stations' },
  },
  {
    title: 'Run the self-test',
    stepIds: ['self-test'],
    instruction: "Put the stations under the discs. The tracker tests its hardware, and then Sextant's checks follow.",
    guidePages: '99-100, 106',
    view: SelfTestStep,
    more: { screen: 'self-test' },
  },
  {
    title: 'Hold still',
    stepIds: ['hold-still'],
    instruction:
      'Rest every station on something rigid under the discs. ' +
      'All are measured at once, and are at their best after 15 to 20 minutes of warm-up.',
    guidePages: '32, 102',
    view: HoldStillStep,
    more: { screen: 'live' },
  },
  {
    title: 'Walk the room',
    stepIds: ['walk'],
    instruction:
      'Turn this screen to the room, and carry a station slowly over the orange squares and under the ringed discs, microphones up.',
    guidePages: '58-59',
    view: WalkStep,
    more: { screen: 'constellation', tab: 'Walk' },
  },
  {
    title: 'Save, restart and lock',
    stepIds: ['save', 'restart', 'lock'],
    instruction:
      'Until they are saved, the settings and the discs are lost when the power goes off. ' +
      'A restart proves the save, and the lock keeps applications from overwriting it.',
    guidePages: '59-60',
    view: HandoverStep,
    more: { screen: 'system' },
  },
];
