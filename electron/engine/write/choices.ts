import type { Review, SendChoices } from '#shared/api/scripts';
import { badInput, SextantError } from '#shared/common/errors';
import { NOT_A_LINE, planScript } from '#shared/config/plan';
import type { Script, Statement } from '#shared/config/script';
import type { Settings } from '#shared/config/settings';
import { command, hazardOf, type Command } from '#shared/protocol/commands';
import { lockObstacle } from './script-review';

const added = (sent: Command): Statement => ({ line: NOT_A_LINE, command: sent });

/** Throws unless the user has accepted every risk that the review named. */
export function requireConfirmations(review: Review, { chosenLines, confirmed = [] }: SendChoices): void {
  const line = review.guarded.find(
    ({ line: number, hazard }) => (hazard === 'reset' || hazard === 'unlisted') && !chosenLines.includes(number),
  );
  if (line) {
    throw badInput(
      `Line ${line.line} (${line.text}) was not confirmed, so nothing was sent. ${line.consequence}`,
      'Confirm that line, or remove it.',
    );
  }
  const risk = review.confirmations.find(({ kind }) => !confirmed.includes(kind));
  if (risk)
    throw new SextantError(
      'unsupported',
      `Nothing was sent. ${risk.text}`,
      `To go ahead, confirm it (--allow ${risk.kind}).`,
    );
}

/** The script as the user chose to send it. */
export function chosenStatements(script: Script, review: Review, choices: SendChoices, held: Settings): Statement[] {
  const { chosenLines, save, restart, unlock } = choices;
  const isLeftOut = ({ line, command: sent }: Statement): boolean => {
    const hazard = hazardOf(sent);
    // After a reset, a guarded line that matched the tracker at the review may come to differ. It was never chosen.
    return (hazard === 'link' || hazard === 'lock') && !chosenLines.includes(line) && review.guarded.length > 0;
  };
  const statements = script.statements.filter((statement) => !isLeftOut(statement));
  if (save || restart) statements.push(added(command('^K')));
  const restartsAlready = planScript(statements, held).steps.some(({ phase }) => phase === 'restart');
  if (restart && !restartsAlready) statements.push(added(command('^Y')));

  const plan = planScript(statements, held);
  if (!unlock || !lockObstacle(plan, held)) return statements;
  const lockAfterwards = plan.wanted.system.lockMode ?? 0;
  return [added(command('MConfigLockMode', 0)), ...statements, added(command('MConfigLockMode', lockAfterwards))];
}
