import { incomplete } from '../verdict';
import { judgeWalk } from '../walk/judge';
import { latestOnly, type Step } from './step';

export const walk = {
  title: 'Walk the room',
  evidence: {
    kinds: ['walk', 'release-1-walk'],
    dependsOn: ['constellation'],
    shelfLifeDays: 90,
    standing: latestOnly,
  },
  judge(_, evidence) {
    const last = evidence.at(-1);
    if (last?.kind === 'walk') return judgeWalk(last.result);
    return incomplete('An earlier Sextant did not measure how much of the room was walked. Walk it again.');
  },
} satisfies Step;
