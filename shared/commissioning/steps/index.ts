import type { StepId } from '../step-ids';
import { backup } from './backup';
import { connect } from './connect';
import { constellation } from './constellation';
import { firmware } from './firmware';
import { holdStill } from './hold-still';
import { lock } from './lock';
import { radios } from './radios';
import { restart } from './restart';
import { save } from './save';
import { selfTest } from './self-test';
import { stations } from './stations';
import type { Step } from './step';
import { walk } from './walk';
import { wiring } from './wiring';

export const STEPS: Record<StepId, Step> = {
  connect,
  firmware,
  backup,
  constellation,
  wiring,
  radios,
  stations,
  'self-test': selfTest,
  'hold-still': holdStill,
  walk,
  save,
  restart,
  lock,
};
