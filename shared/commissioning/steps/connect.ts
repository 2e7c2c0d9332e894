import { pass } from '../verdict';
import type { Step } from './step';

export const connect: Step = {
  title: 'Connect',
  judge: ({ tracker }) => pass(`${tracker.identity.model} on ${tracker.address}.`),
};
