import { randomUUID } from 'node:crypto';
import type { Confirmation, GuardedLine, Review } from '#shared/api/scripts';
import { badInput, SextantError, toProblem } from '#shared/common/errors';
import type { Finding } from '#shared/common/finding';
import { countOf, printable } from '#shared/common/text';
import { beyondBackupNote } from '#shared/config/beyond-backup';
import { diffSettings } from '#shared/config/diff';
import { factorySettings, isField, stationField } from '#shared/config/fields';
import {
  describeStep,
  fieldsSetBy,
  isUnverifiable,
  lockWhileWriting,
  PHASES,
  planScript,
  stepsIn,
  type Plan,
  type Step,
} from '#shared/config/plan';
import { isProfileCommand } from '#shared/config/profile-commands';
import { radioBackupOf } from '#shared/config/radio-backup';
import { needsApply } from '#shared/config/radio-fields';
import { errorsOf, readScript, type Script, type Statement } from '#shared/config/script';
import { enabledStations, stationNumbers, type Settings } from '#shared/config/settings';
import { checkConstellation } from '#shared/constellation/checks';
import { formatCommand, hazardOf } from '#shared/protocol/commands';
import { isIs900 } from '#shared/protocol/firmware';
import { warnOfHiddenDevices } from '#shared/wireless/unread-values';
import type { ProfiledTracker } from '../radio/profiled-tracker';
import { observeOnlyError } from '../tracker/not-sent';
import type { Tracker } from '../tracker/tracker';
import { readablePart } from './goal';
import { checkRadios, describeLeftOut, type FittedScript } from './radio-lines';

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

export function withoutLines(script: Script, lines: readonly number[]): Script {
  const skipped = new Set(lines);
  const part = script.statements.find(
    ({ line, command }) => skipped.has(line) && command.name.startsWith('MC') && hazardOf(command) !== 'lock',
  );
  if (part) throw badInput(`Line ${part.line} is part of the constellation, which is sent whole or not at all.`);
  return { ...script, statements: script.statements.filter(({ line }) => !skipped.has(line)) };
}

export function stationsNamedIn({ statements }: Script): number[] {
  return statements.flatMap(({ command }) =>
    command.name !== 'unlisted' && typeof command.station === 'number' ? [command.station] : [],
  );
}

/** A script, and what its maker has to say about it. */
export interface Proposal {
  script: FittedScript;
  title: string;
  /** Take the place of the review's own check of the radios. */
  findings?: Finding[];
  /** Why it must not be sent. */
  veto?: SextantError;
}

export function reviewScript({ script, findings, veto }: Proposal, unit: ProfiledTracker): Review {
  const { tracker, settings: held } = unit;
  const plan = planScript(script.statements, expectedStart(script.statements, held));
  const obstacle = obstacleTo(plan, tracker, veto);
  const written = fieldsSetBy(stepsIn(plan, 'settings'));
  const retunes = written.some((field) => !isField(field) && needsApply(field));
  const writtenPorts = unit.radios.ports?.filter(({ port }) => written.some(({ id }) => id === `radio.port.${port}`));
  const { discs } = plan.wanted;
  return {
    id: randomUUID(),
    diagnostics: script.diagnostics,
    differences: diffSettings(held, plan.wanted),
    unverifiable: plan.steps.filter(isUnverifiable).map(describeStep),
    leftOut: script.leftOut?.map(({ label }) => label),
    areRadiosUnread: script.areRadiosUnread,
    guarded: plan.steps.flatMap((step) => guardedLine(step, unit)),
    confirmations: confirmationsFor(plan, tracker),
    lockMode: held.system.lockMode,
    isConstellationUnread: !held.discs && !!discs,
    findings: [
      ...describeLeftOut(script).map((message): Finding => ({ severity: 'warning', code: 'left-out', message })),
      ...(findings ?? (retunes ? checkRadios(plan.wanted, unit) : [])),
      ...warnOfHiddenDevices(writtenPorts ?? [], unit.profile),
      ...(discs && discs !== held.discs ? checkConstellation(discs, { model: tracker.identity.model }) : []),
      ...plan.steps.flatMap((step) => cautionFor(step, plan.wanted)),
    ],
    canRestart: !!held.discs,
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
  return { ...readablePart(factory, held), radios: held.radios };
}

/** Why this plan cannot be carried out at all. */
export function obstacleTo(plan: Plan, { settings, target }: Tracker, veto?: SextantError): SextantError | undefined {
  if (stepsIn(plan, ...PHASES).length === 0) return undefined;
  if (target.observeOnly) return observeOnlyError();
  if (veto) return veto;
  const startsAfresh = plan.steps.some(({ command }) => command.name === 'MCC' || command.name === 'W');
  if (!settings.discs && plan.wanted.discs && !startsAfresh) {
    return new SextantError(
      'unsupported',
      "This tracker's constellation cannot be read, so single discs of it cannot be changed safely.",
      'Send a whole constellation, which starts with MCC.',
    );
  }
  return lockObstacle(plan, settings);
}

export function lockObstacle(plan: Plan, held: Settings): SextantError | undefined {
  const lockMode = lockWhileWriting(plan, held);
  const remedy = 'Sextant can unlock it, write, save and lock it again as one step (--unlock).';
  const writes = stepsIn(plan, ...PHASES).filter(({ phase }) => phase !== 'unlock' && phase !== 'lock');
  if (lockMode === 2 && writes.length > 0)
    return new SextantError(
      'locked',
      'The tracker is locked against all changes, and still holds its old settings.',
      remedy,
    );
  const stores = writes.some(({ command }) => command.name === '^K' || command.name === 'W');
  if (lockMode === 1 && stores)
    return new SextantError('locked', "The tracker's saved settings are locked, so nothing was changed.", remedy);
  return undefined;
}

function confirmationsFor(plan: Plan, tracker: Tracker): Confirmation[] {
  const { discs, unprovedDiscs } = tracker.settings;
  const confirmations = confirmModel(tracker);
  if (!discs && plan.wanted.discs) {
    const heard = unprovedDiscs
      ? ` The ${countOf(unprovedDiscs.length, 'disc')} that it did list, which may not be all, are kept in the data folder.`
      : '';
    confirmations.push({
      kind: 'overwrite',
      text: `This tracker's constellation cannot be read, so it has no backup. Writing over it cannot be undone.${heard}`,
    });
  }
  return confirmations;
}

function confirmModel({ identity: { model } }: Tracker): Confirmation[] {
  const text = `This unit calls itself "${printable(model, 40)}", which is no IS-900. It may take these commands differently.`;
  return isIs900(model) ? [] : [{ kind: 'model', text }];
}

function cautionFor({ subject, phase }: Step, wanted: Settings): Finding[] {
  if (typeof subject !== 'object' || phase !== 'settings') return [];
  const value = subject.get(wanted);
  const caution = value === undefined ? undefined : subject.spec.caution?.(value);
  if (!caution) return [];
  const message = `${subject.label} is ${subject.spec.describe(value)}. ${caution}`;
  return [{ severity: 'warning', code: 'may-not-stick', message, station: subject.station }];
}

const CONSEQUENCES: Partial<Record<Step['phase'], string>> = {
  unlock: 'Lowers the configuration lock before anything else is sent.',
  lock: 'Locks the tracker after everything else is sent.',
  network: 'Changes the network settings, which can cut an Ethernet link.',
  serial: 'Changes the serial line. Other programs must then use the new settings.',
  restart: 'Restarts the tracker at the end.',
};

function guardedLine({ line, command, phase }: Step, { tracker, radios, profile }: ProfiledTracker): GuardedLine[] {
  const { channel, identity } = tracker;
  if (isProfileCommand(command)) return [];
  if (phase !== 'skipped' && !channel.knows(command)) {
    const consequence = `Firmware ${identity.firmware} is older than this command, and could take it for another.`;
    return [{ line, text: formatCommand(command), hazard: 'unlisted', consequence }];
  }
  const hazard = hazardOf(command);
  if (phase === 'unchanged' || !hazard || hazard === 'save' || hazard === 'never') return [];
  const special = {
    unlisted:
      'Sextant does not know this command, and cannot check, verify or undo it. ' +
      'If a backup has it for the radios or the volume, only the profile of that firmware can bring those back.',
    W: `Erases the current and saved settings, the constellation and network address included. ${beyondBackupNote(radioBackupOf(radios, profile))}`,
    '^Y': phase === 'reset' ? 'Restarts the tracker. Changes that were not saved are lost.' : undefined,
  }[command.name as string];
  return [{ line, text: formatCommand(command), hazard, consequence: special ?? CONSEQUENCES[phase] ?? '' }];
}
