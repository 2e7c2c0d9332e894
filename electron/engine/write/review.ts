import { randomUUID } from 'node:crypto';
import type { GuardedLine, Review } from '#shared/api/scripts';
import { badInput, SextantError, toProblem } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import { diffSettings } from '#shared/config/diff';
import { factorySettings, stationField } from '#shared/config/fields';
import { describeStep, isUnverifiable, planScript, stepsIn, type Plan, type Step } from '#shared/config/plan';
import { errorsOf, readScript, type Script, type Statement } from '#shared/config/script';
import { enabledStations, stationNumbers, type Settings } from '#shared/config/settings';
import { checkConstellation } from '#shared/constellation/checks';
import { formatCommand, hazardOf } from '#shared/protocol/commands';
import { observeOnlyError } from '../tracker/channel';
import type { Tracker } from '../tracker/tracker';
import { readablePart } from './converge';

const MAX_ERRORS_QUOTED = 10;

/** Throws unless every line is a command, a comment or prose. */
export function readSendableScript(text: string, title: string): Script {
  const script = readScript(text);
  const errors = errorsOf(script.diagnostics);
  if (errors.length > 0) {
    const lines = errors.slice(0, MAX_ERRORS_QUOTED).map(({ line, message }) => `\n  line ${line}: ${message}`);
    throw badInput(`${title} has ${countOf(errors.length, 'error')}, so nothing was sent:${lines.join('')}`);
  }
  if (script.statements.length === 0)
    throw badInput(
      `${title} holds no commands.`,
      'A constellation script has MCC, an MCF line for each disc, and MCe.',
    );
  return script;
}

export function stationsNamedIn({ statements }: Script): number[] {
  return statements.flatMap(({ command }) =>
    command.name !== 'unlisted' && typeof command.station === 'number' ? [command.station] : [],
  );
}

export function reviewScript(script: Script, tracker: Tracker): Review {
  const held = tracker.settings;
  const plan = planScript(script.statements, expectedStart(script.statements, held));
  const obstacle = obstacleTo(plan, tracker);
  return {
    id: randomUUID(),
    diagnostics: script.diagnostics,
    differences: diffSettings(held, plan.wanted),
    unverifiable: plan.steps.filter(isUnverifiable).map(describeStep),
    guarded: plan.steps.flatMap(guardedLine),
    findings: plan.wanted.discs && plan.wanted.discs !== held.discs ? checkConstellation(plan.wanted.discs) : [],
    asksToSave: stepsIn(plan, 'save').length > 0,
    blocked: obstacle && toProblem(obstacle),
  };
}

/** After a factory reset the script starts from the defaults. What a restart brings back cannot be known beforehand. */
function expectedStart(statements: readonly Statement[], held: Settings): Settings {
  if (!statements.some(({ command }) => command.name === 'W')) return held;
  const factory = enabledStations(held).reduce(
    (settings, station) => stationField(station, 'enabled').set(settings, true),
    factorySettings(stationNumbers(held)),
  );
  return readablePart(factory, held);
}

/** Why this plan cannot be carried out at all. */
export function obstacleTo(plan: Plan, { settings, target }: Tracker): SextantError | undefined {
  const phases = new Set(
    plan.steps.map(({ phase }) => phase).filter((phase) => phase !== 'unchanged' && phase !== 'skipped'),
  );
  if (phases.size === 0) return undefined;
  if (target.observeOnly) return observeOnlyError();
  if (!settings.discs && plan.wanted.discs) {
    return new SextantError(
      'unsupported',
      "This tracker's constellation cannot be read, so it cannot be backed up or verified.",
    );
  }
  const lockMode = (phases.has('unlock') ? plan.wanted : settings).system.lockMode ?? 0;
  const remedy = 'Unlock it first. In a script, that is MConfigLockMode0.';
  const writes = [...phases].some((phase) => phase !== 'unlock' && phase !== 'lock');
  if (lockMode === 2 && writes)
    return new SextantError(
      'locked',
      'The tracker is locked against all changes, and still holds its old settings.',
      remedy,
    );
  const stores = phases.has('save') || stepsIn(plan, 'reset').some(({ command }) => command.name === 'W');
  return lockMode === 1 && stores
    ? new SextantError('locked', "The tracker's saved settings are locked, so nothing was changed.", remedy)
    : undefined;
}

const CONSEQUENCES: Partial<Record<Step['phase'], string>> = {
  unlock: 'Lowers the configuration lock before anything else is sent.',
  lock: 'Locks the tracker after everything else is sent.',
  network: 'Changes the network settings, which can cut an Ethernet link.',
  serial: 'Changes the serial line. Other programs must then use the new settings.',
  restart: 'Restarts the tracker at the end.',
};

function guardedLine({ line, command, phase }: Step): GuardedLine[] {
  const hazard = hazardOf(command);
  if (phase === 'unchanged' || !hazard || hazard === 'save' || hazard === 'never') return [];
  const special = {
    unlisted: 'Sextant does not know this command, and cannot check, verify or undo it.',
    W: 'Erases the current and saved settings, the constellation and network address included.',
    '^Y': phase === 'reset' ? 'Restarts the tracker. Changes that were not saved are lost.' : undefined,
  }[command.name as string];
  return [{ line, text: formatCommand(command), hazard, consequence: special ?? CONSEQUENCES[phase] ?? '' }];
}
