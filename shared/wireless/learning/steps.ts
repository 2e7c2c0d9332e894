/** What the user does in ISDEMO during one sitting, in order (guide p117-118). */
export const SITTING_STEPS = [
  { id: 'open', title: 'Open the wireless window', how: 'Choose Parameters, Wireless Configuration.' },
  {
    id: 'ports',
    title: 'Set two ports',
    how:
      'Select a port, click Edit, enter its channel and link ID, and click Apply. Do the same for a second port. ' +
      'If you can, give one of them a channel from 10 to 15.',
  },
  {
    id: 'apply',
    title: 'Apply',
    how: 'Click Apply in the wireless window, and allow it a minute. Then close the window and open it again.',
  },
  { id: 'search', title: 'Search', how: 'In the wireless window, choose Search, RF Search.' },
  {
    id: 'mode',
    title: 'Change the mode',
    how:
      'Choose the other mode and click Apply, then close the window and open it again. ' +
      'Go back to the first mode the same way.',
  },
  {
    id: 'volume',
    title: 'Change the volume',
    how:
      'In the Tracker System Parameters, change the Ultrasonic Volume and click OK. Set it back the same way, ' +
      'and open the window once more.',
  },
  { id: 'systemLog', title: 'Fetch the system log', how: 'In the System Self-Test, choose Log, Get System Log File.' },
] as const satisfies readonly { id: string; title: string; how: string }[];

export type SittingStep = (typeof SITTING_STEPS)[number]['id'];
