import { Emitter } from '#shared/common/emitter';

/** Failures of work that no screen is waiting for. The client only raises them, and the app shows them. */
export const backgroundProblems = new Emitter<{ problem: { error: unknown; title?: string } }>();

export function raiseProblem(error: unknown, title?: string): void {
  backgroundProblems.emit('problem', { error, title });
}
