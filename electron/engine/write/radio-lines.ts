import type { WriteReport } from '#shared/api/scripts';
import { SextantError, toProblem } from '#shared/common/errors';
import type { Finding } from '#shared/common/finding';
import type { Setting } from '#shared/config/fields';
import { NOT_A_LINE } from '#shared/config/plan';
import { applyCommands, asSettings, isProfileCommand } from '#shared/config/profile-commands';
import { needsApply, radioFieldsOf } from '#shared/config/radio-fields';
import { recogniseRadioLines } from '#shared/config/radio-lines';
import type { Script, Statement } from '#shared/config/script';
import type { Settings } from '#shared/config/settings';
import { isInvented, SIMULATOR_PROFILE } from '#shared/simulator/vocabulary';
import { checkRadioPlan, withPort, type RadioPlan } from '#shared/wireless/plan';
import type { Profile } from '#shared/wireless/profile';
import type { ProfiledTracker } from '../radio/profiled-tracker';
import { canRead } from '../radio/read-radios';

/** A script as one tracker can take it. */
export interface FittedScript extends Script {
  /** Settings that the script holds and that cannot be set on this tracker. */
  leftOut?: { label: string; reason: string }[];
  areRadiosUnread?: boolean;
}

/**
 * Gives meaning to the radio lines of a script, such as a backup's. Those of another firmware or of the simulator are
 * left out, and so is a setting that the profile should have read and did not.
 */
export function fitRadioLines(script: Script, unit: ProfiledTracker, others: readonly Profile[]): FittedScript {
  const { profile, settings, tracker } = unit;
  const leftOut = new Map<string, string>();
  const leaveOut = (statement: Statement, reason: string): void => {
    for (const { label } of fieldsSetBy(statement)) leftOut.set(label, reason);
  };

  let statements = profile ? recogniseRadioLines(script.statements, profile) : script.statements;
  for (const other of [SIMULATOR_PROFILE, ...others]) {
    const own = new Set(statements);
    const source = other === SIMULATOR_PROFILE ? 'the simulator' : `firmware ${other.firmware}`;
    const recognised = recogniseRadioLines(statements, other);
    for (const each of recognised) if (!own.has(each)) leaveOut(each, `the commands are for ${source}`);
    statements = recognised.filter((each) => own.has(each));
  }
  if (!tracker.identity.isSimulator) {
    for (const { line, command } of statements)
      if (isInvented(command)) leftOut.set(`Line ${line}`, 'the commands are for the simulator');
    statements = statements.filter(({ command }) => !isInvented(command));
  }

  const isUnread = (field: Setting): boolean => canRead(field, profile) && field.get(settings) === undefined;
  const unread = statements.filter((statement) => fieldsSetBy(statement).some(isUnread));
  // A list that came, and lacks the port, says that it has no receiver.
  const isUnanswered = (statement: Statement): boolean =>
    !unit.radios.ports || fieldsSetBy(statement).some(({ id }) => !id.startsWith('radio.port'));
  for (const statement of unread)
    leaveOut(statement, isUnanswered(statement) ? 'it could not be read first' : 'the tracker has no receiver there');
  statements = withApply(
    statements.filter((statement) => !unread.includes(statement)),
    profile,
  );

  const unknownLines = new Set(statements.filter(({ command }) => !isProfileCommand(command)).map(({ line }) => line));
  const unlistedLines = new Set(script.statements.filter(({ command }) => command.name === 'unlisted').map(lineOf));
  return {
    statements,
    diagnostics: script.diagnostics.filter(({ line }) => !unlistedLines.has(line) || unknownLines.has(line)),
    leftOut: [...leftOut].map(([label, reason]) => ({ label, reason })),
    areRadiosUnread: unread.some(isUnanswered) || undefined,
  };
}

const lineOf = ({ line }: Statement): number => line;

function fieldsSetBy({ command }: Statement): Setting[] {
  return isProfileCommand(command) && command.effect !== 'apply' ? radioFieldsOf(asSettings(command.effect)) : [];
}

/** A port that was set and not applied would read back equal, and work as before. */
function withApply(statements: Statement[], profile: Profile | undefined): Statement[] {
  const isApply = ({ command }: Statement): boolean => isProfileCommand(command) && command.effect === 'apply';
  const last = statements.filter((each) => isApply(each) || fieldsSetBy(each).some(needsApply)).at(-1);
  if (!last || isApply(last)) return statements;
  const end = statements.indexOf(last) + 1;
  const apply = applyCommands(profile).map((command) => ({ line: NOT_A_LINE, command }));
  return [...statements.slice(0, end), ...apply, ...statements.slice(end)];
}

/** However well the rest went, a script whose radios could not be written was not written as asked. */
export function withUnreadRadios(report: WriteReport, { areRadiosUnread }: FittedScript): WriteReport {
  if (!areRadiosUnread || report.problem) return report;
  const problem = new SextantError(
    'not-written',
    'The radios could not be read, so a change to them could be neither verified nor undone.',
    'Check the cable, and that the profile is for this firmware.',
  );
  const rest = report.lines.length > 0 ? ` The other lines: ${report.summary}` : '';
  return { ...report, outcome: 'partial', problem: toProblem(problem), summary: `Radio lines were not sent.${rest}` };
}

/** One sentence for each reason. */
export function describeLeftOut({ leftOut = [] }: FittedScript): string[] {
  return [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => {
    const labels = leftOut.filter((each) => each.reason === reason).map(({ label }) => label);
    return `Left out, and so not brought back: ${labels.join(', ')} (${reason}).`;
  });
}

/** The rules apply to all the ports as they will be. */
export function checkRadios({ radios = {} }: Settings, { radios: held, tracker }: ProfiledTracker): Finding[] {
  const start: RadioPlan = { mode: radios.mode ?? 'normal', ports: [] };
  const ports = (held.ports ?? []).map((port) => ({ ...port, ...radios.ports?.[port.port] }));
  return checkRadioPlan(ports.reduce(withPort, start), tracker.identity.firmware);
}
