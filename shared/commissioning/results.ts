import { ofKind, type Evidence, type EvidenceOf } from './evidence';
import type { Facts } from './facts';
import { enteredRadios } from './steps/entered-radios';
import { holdStill } from './steps/hold-still';
import { selfTest, selfTestResults, type SelfTestResults } from './steps/self-test';
import { siftEvidence } from './steps/sift';
import type { EvidenceRule } from './steps/step';
import { walk } from './steps/walk';
import { wiring, wiringAnswers } from './steps/wiring';

/** The measurements that count for the connected tracker as it is now. */
export interface Results {
  /** By disc ID: whether the disc that lit up was the right one. Absent where nobody has looked. */
  wiring: Record<string, boolean>;
  selfTest: SelfTestResults;
  /** Oldest first. A station's figures are those of the last entry that has it. */
  holdStill: EvidenceOf<'hold-still'>[];
  /** The last walk. */
  walk?: EvidenceOf<'walk'>;
  enteredRadios?: EvidenceOf<'entered-radios'>;
}

export const NO_RESULTS: Results = { wiring: {}, selfTest: { reports: {} }, holdStill: [] };

export function resultsOf({ tracker, ...rest }: Facts): Results {
  if (!tracker) return NO_RESULTS;
  const standing = (rule: EvidenceRule): Evidence[] => siftEvidence(rule, { ...rest, tracker }).standing;
  const answers = [...wiringAnswers(standing(wiring.evidence), tracker.settings)];
  return {
    wiring: Object.fromEntries(answers.map(([id, { isRight }]) => [id, isRight])),
    selfTest: selfTestResults(standing(selfTest.evidence)),
    holdStill: ofKind(standing(holdStill.evidence), 'hold-still'),
    walk: ofKind(standing(walk.evidence), 'walk').at(-1),
    enteredRadios: enteredRadios({ ...rest, tracker }),
  };
}
