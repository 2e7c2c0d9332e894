import { toProblem } from '#shared/common/errors';
import { backgroundProblems } from '../client/problems';
import { showToast } from './toasts';

backgroundProblems.on('problem', ({ error, title }) => showProblem(error, title));

export function showProblem(error: unknown, title?: string): void {
  const { code, message, remedy } = toProblem(error);
  if (code === 'cancelled') return;
  showToast({
    color: 'red',
    title: title ?? message,
    message: title ? `${message} ${remedy ?? ''}` : remedy,
    autoClose: 12_000,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

export function showDone(message: string): void {
  showToast({ message, autoClose: 3000, withCloseButton: false, role: 'status' });
}

/** Makes an event handler of an asynchronous job. If the job fails, the user is told. */
export function attempt<Args extends unknown[]>(job: (...args: Args) => Promise<unknown>): (...args: Args) => void {
  return (...args) => {
    job(...args).catch(showProblem);
  };
}
