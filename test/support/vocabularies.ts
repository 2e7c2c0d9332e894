import { tell } from './rig';

/** Firmwares that the learner has never seen, and what ISDEMO would send to each, written out without our templates. */
export const VOCABULARIES = {
  'fields in another order': {
    commands: { setPort: ['MWLink{linkId},{port},{channel}'], apply: ['MWGo'], setVolume: ['MVol{volume}'] },
    isdemo: ({ port, channel, linkId }) => ['MWInfo1', 'MWInfo2', `MWLink${linkId},${port},${channel}`, 'MWGo', 'MS'],
  },
  'other separators, a digit in the name and a constant': {
    commands: { setPort: ['MRf2 ch={channel};id={linkId};0;p={port}'] },
    isdemo: ({ port, channel, linkId }) => [`MRf2 ch=${channel};id=${linkId};0;p=${port}`],
  },
  'two commands, ports from zero, IEEE channels and padded IDs': {
    commands: { setPort: ['MRadioChan{port-1}:{channel+11}', 'MRadioId{port-1}:{linkId:6}'], apply: ['MRadioCommit'] },
    isdemo: ({ port, channel, linkId }) => [
      `MRadioChan${port - 1}:${channel + 11}`,
      `MRadioId${port - 1}:${String(linkId).padStart(6, '0')}`,
      'MRadioCommit',
    ],
  },
};

export const CHANGES = [
  { port: 1, channel: 6, linkId: 4321 },
  { port: 2, channel: 12, linkId: 30876 },
];

export const foreign = ({ commands }) => ({
  vocabulary: { name: 'foreign', firmware: 'any', commands, replies: {} },
  pace: { radioMs: 0 },
});

export function useIsdemo(tracker, { isdemo }, changes = CHANGES) {
  tell(
    tracker,
    changes
      .flatMap(isdemo)
      .map((line) => `${line}\r\n`)
      .join(''),
  );
}
