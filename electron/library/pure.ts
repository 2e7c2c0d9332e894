// What needs no tracker. The types that only the library has are plain, so the engine's own can change behind them.
import * as z from 'zod';
import { openSourceOrSite, readSite } from '#shared/commissioning/open-site';
import { badInput } from '#shared/common/errors';
import type { Finding } from '#shared/common/finding';
import { decodeTextFile, printable, refuseIfLarger, splitLines } from '#shared/common/text';
import type { Vec3 } from '#shared/common/vector';
import * as scripts from '#shared/config/script';
import { readScriptLine } from '#shared/config/script-line';
import * as scriptWriter from '#shared/config/script-writer';
import * as checks from '#shared/constellation/checks';
import { formatCommand, type Sendable } from '#shared/protocol/commands';
import { MAX_DISCS, type Disc } from '#shared/protocol/disc';
import { layoutFrom } from '#shared/site/layout';
import { isFloorKnown, NEW_SITE, rangeOf, roomOf, withFloor } from '#shared/site/site';
import { coverageOf } from '#shared/site/site-coverage';
import { parseLayout } from '#shared/survey/columns';
import * as surveys from '#shared/survey/source';
import { OpenQuestions, type Answers } from '#shared/survey/survey';
import { parseArgument } from './parse-argument';

/** A file's text, or its bytes in any encoding that Sextant reads. */
export type FileContent = string | Uint8Array;

export interface ParsedScript {
  /** In the form that Sextant writes. Comments, prose and malformed lines are left out. Lines count from 1. */
  commands: { line: number; text: string }[];
  /** An error stops a send before anything is written. */
  diagnostics: { line: number; severity: 'error' | 'warning'; message: string }[];
  /** The constellation that the script leaves in an empty tracker. Null if it has no constellation commands. */
  discs: Disc[] | null;
}

export interface ScriptContent {
  /** Replaces the tracker's whole constellation. */
  discs?: readonly Disc[];
  /** One command each, such as `MF1,2`. They follow the discs. */
  commands?: readonly string[];
}

/** What a file may leave unsaid. Sextant never guesses: it fails with `bad-input` and names the option to give. */
export interface SurveyOptions {
  /** The file's name, for messages. The format is told from the content. */
  name?: string;
  /** A letter a column: `pnezd` (north first), `penzd` (east first), or `xyz` for the tracker's frame. */
  columns?: string;
  units?: 'm' | 'cm' | 'mm' | 'in' | 'ft';
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** The name of one of several constellations in Vrui's configuration. */
  constellation?: string;
}

export interface ParsedSurvey {
  format: string;
  /** In metres, with height up. Points have a `frame` only if set-ups could not be tied: compare within one alone. */
  points: { name: string; north: number; east: number; height: number | null; frame?: string }[];
  warnings: string[];
}

export interface ParsedConstellation {
  discs: Disc[];
  warnings: string[];
}

export interface CoverageOptions {
  /** Of the grid, from 0.001 to 10. The default is 0.1. */
  stepM?: number;
  /** In metres, with Z down. Without it, the floor is assumed 3 m below the highest disc. */
  floorZ?: number;
  /** Boosters give a range of 4 m instead of 3 m. */
  hasBoosters?: boolean;
}

/** From geometry alone: it knows nothing of obstacles, or of where microphones face. */
export interface CoverageEstimate {
  /** Of `box`, from 0 to 1. */
  coveredShare: number;
  /** The space under the discs, down to the floor. */
  box: { min: Vec3; max: Vec3 };
  isFloorAssumed: boolean;
  stepM: number;
  rangeM: number;
  /** The level at which stations are held, `heightM` above the floor. */
  working: { heightM: number; coveredShare: number; deadZones: { centre: Vec3; areaM2: number }[] };
}

const VECTOR = z.tuple([z.number(), z.number(), z.number()]);
const DISCS = z.array(z.object({ id: z.int(), position: VECTOR, normal: VECTOR })).max(MAX_DISCS);
const SCRIPT_CONTENT = z.strictObject({
  discs: DISCS.optional(),
  commands: z.array(z.string()).max(scripts.MAX_SCRIPT_LINES).default([]),
});
const SURVEY_OPTIONS = z.strictObject({
  name: z.string().default('The file'),
  columns: z.string().optional(),
  units: z.enum(['m', 'cm', 'mm', 'in', 'ft']).optional(),
  sheet: z.string().optional(),
  constellation: z.string().optional(),
});
const COVERAGE_OPTIONS = z.strictObject({
  stepM: z.number().min(0.001).max(10).default(0.1),
  floorZ: z.number().optional(),
  hasBoosters: z.boolean().default(false),
});

/** Checks a script line by line, as a send does. Its faults are in `diagnostics`. */
export function readScript(content: FileContent): ParsedScript {
  const bytes = bytesOf(content);
  refuseIfLarger(bytes.length, scripts.MAX_SCRIPT_BYTES, 'The script');
  const script = scripts.readScript(decodeTextFile(bytes, 'The script'));
  return {
    commands: script.statements.map(({ line, command }) => ({ line, text: formatCommand(command) })),
    diagnostics: script.diagnostics,
    discs: scripts.discsOf(script)?.map(plainDisc) ?? null,
  };
}

/** Commands only, with CRLF, so that any loader can send it. Throws `bad-input` for what a send would refuse. */
export function writeScript(content: ScriptContent): string {
  const { discs, commands } = parseArgument(SCRIPT_CONTENT, content, 'content');
  const text = scriptWriter.writeScript([
    ...(discs ? scriptWriter.constellationCommands(discs) : []),
    ...commands.map(parseOneCommand),
  ]);
  const [fault] = scripts.errorsOf(scripts.readScript(text).diagnostics);
  if (fault) throw badInput(`Line ${fault.line} of the script could not be sent. ${fault.message}`);
  return text;
}

/** The points of a total station's file, a table or a workbook, as `sextant survey` lists them. */
export function readSurvey(content: FileContent, options: SurveyOptions = {}): Promise<ParsedSurvey> {
  return readAnswering(options, async (fileName, answers) => {
    const { format, points, warnings } = surveys.readSurvey(
      await openSourceOrSite(bytesOf(content), fileName),
      answers,
    );
    const plainPoints = points.map(({ name, north, east, height, frame }) => ({
      name,
      north,
      east,
      height,
      ...(frame !== undefined && { frame }),
    }));
    return { format, points: plainPoints, warnings };
  });
}

/** The discs of a site file, a script, or any other file that gives each disc an ID and a normal. */
export function readConstellation(content: FileContent, options: SurveyOptions = {}): Promise<ParsedConstellation> {
  return readAnswering(options, async (fileName, answers) => {
    const warnings: string[] = [];
    const onWarning = (warning: string): void => void warnings.push(warning);
    const { site } = await readSite(bytesOf(content), fileName, { answers, onWarning });
    return { discs: site.discs.map(plainDisc), warnings };
  });
}

/** The findings of `sextant check`, the most severe first. */
export function checkConstellation(discs: readonly Disc[]): Finding[] {
  return checks.checkConstellation(parseArgument(DISCS, discs, 'discs'));
}

/** How much of the space under the discs hears enough of them to track, as `sextant coverage` estimates it. */
export function estimateCoverage(discs: readonly Disc[], options: CoverageOptions = {}): CoverageEstimate {
  const layout = layoutFrom(parseArgument(DISCS.min(1), discs, 'discs'));
  const { stepM, floorZ, hasBoosters } = parseArgument(COVERAGE_OPTIONS, options, 'options');
  const floorless = { ...NEW_SITE, ...layout, hasBoosters };
  const site = floorZ === undefined ? floorless : withFloor(floorless, floorZ);
  const { volume, working } = coverageOf(site, stepM);
  return {
    coveredShare: volume.coveredShare,
    box: roomOf(site),
    isFloorAssumed: !isFloorKnown(site),
    stepM,
    rangeM: rangeOf(site),
    working,
  };
}

function bytesOf(content: FileContent): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (!ArrayBuffer.isView(content)) throw badInput("The file's content must be a string or a Uint8Array.");
  return content;
}

function plainDisc({ id, position, normal }: Disc): Disc {
  return { id, position, normal };
}

/** A word can read as several one-letter commands, with a factory reset among them. */
function parseOneCommand(text: string, index: number): Sendable {
  const read = readScriptLine(text);
  const [command, ...others] = read.kind === 'commands' ? read.commands : [];
  if (command && others.length === 0 && splitLines(text.trim()).length === 1) return command;
  const reason = read.kind === 'malformed' ? ` ${read.message}` : '';
  throw badInput(`commands[${index}]: "${printable(text, 40)}" is not one command.${reason}`);
}

async function readAnswering<Result>(
  options: SurveyOptions,
  read: (fileName: string, answers: Answers) => Promise<Result>,
): Promise<Result> {
  const { name, columns, ...answers } = parseArgument(SURVEY_OPTIONS, options, 'options');
  try {
    return await read(name, { ...answers, columns: columns === undefined ? undefined : parseLayout(columns) });
  } catch (error) {
    if (!(error instanceof OpenQuestions)) throw error;
    throw badInput(error.message, `Give ${error.topics.join(' and ')} in the options.`);
  }
}
