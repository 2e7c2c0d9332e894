import { readUserFile } from '#electron/engine/storage/files';
import { badInput } from '#shared/common/errors';
import { fixed, parseDecimal, round } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { parseLayout } from '#shared/survey/columns';
import { firstChoices, planImport, type Choices } from '#shared/survey/import-plan';
import { proposePoints, repeatedIn } from '#shared/survey/placement';
import { MAX_SURVEY_BYTES, openSource, readSurvey } from '#shared/survey/source';
import {
  OpenQuestions,
  quote,
  type Answers,
  type Coordinates,
  type Survey,
  type SurveyPoint,
} from '#shared/survey/survey';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { checkOutput, writeOutput } from '../user-files';

export type SurveyOptions = GlobalOptions & Answers;

export interface ConvertOptions extends SurveyOptions {
  origin?: string;
  forward?: string;
  points?: string;
  firstId?: number;
  output?: string;
}

/** Such as 90deg. */
const AZIMUTH = /^(.*)deg$/;

const HOW_TO_ANSWER = {
  columns: "Give --columns: pnezd (north first), penzd (east first), or xyz for the tracker's frame.",
  units: 'Give --units: m, cm, mm, in or ft.',
  sheet: 'Give --sheet and its name.',
  constellation: 'Give --constellation and its name.',
};

export async function survey(file: string, options: SurveyOptions): Promise<ExitCode> {
  const { format, points: exact, warnings } = await load(file, options);
  const points = exact.map(({ name, north, east, height }) => ({
    name,
    north: round(north, 6),
    east: round(east, 6),
    height: height === null ? null : round(height, 6),
  }));
  printResult(options, { format, points, warnings }, () =>
    table([
      ['Point', 'North (m)', 'East (m)', 'Height (m)'],
      ...points.map(({ name, north, east, height }) => [
        name,
        fixed(north, 4),
        fixed(east, 4),
        height === null ? 'none' : fixed(height, 4),
      ]),
    ]),
  );
  return Exit.done;
}

export async function convert(file: string, options: ConvertOptions): Promise<ExitCode> {
  await checkOutput(options.output, [file], options);
  const { points: all } = await load(file, options);
  const usable = proposePoints(all);
  if (usable.length === 0) throw badInput(`${file} holds no point with a height.`);
  const points = options.points?.split(',').map((name) => pointNamed(usable, name, '--points')) ?? usable;
  const plan = planImport(all, choicesFrom(options, all, points), []);
  // Repeated IDs stop the wizard, where they can be retyped. Here the script is the place to correct them.
  if (plan.problem && plan.discs.size === 0) throw badInput(plan.problem.message, plan.problem.remedy);
  const discs = [...plan.discs.values()];
  const ids = discs.map(({ id }) => id);

  for (const id of repeatedIn(ids)) note(`Warning: several discs have the ID ${id}.`);
  if (points.some(({ normal }) => !normal)) {
    for (const name of repeatedIn(all.map((point) => point.name)))
      note(`Warning: point ${quote(name)} is repeated. Its last complete shot is used.`);
    const renamed = points.filter(({ name }, index) => name !== String(ids[index]));
    if (renamed.length > 0)
      note(`Warning: IDs were counted in order for ${countOf(renamed.length, 'point')}. They must match the wiring.`);
    note(`Every disc faces down. ${plan.handedness ?? ''}`);
  }
  const script = writeScript(constellationCommands(discs));
  if (options.output) await writeOutput(options.output, script);
  if (options.json) printResult(options, { discs, script }, () => []);
  else if (!options.output) process.stdout.write(script);
  return Exit.done;
}

function choicesFrom(
  { origin, forward, firstId = NaN }: ConvertOptions,
  all: readonly SurveyPoint[],
  chosen: readonly SurveyPoint[],
): Choices {
  const usable = proposePoints(all);
  const azimuthDeg = parseDecimal(AZIMUTH.exec(forward ?? '')?.[1] ?? '');
  const forwardName = azimuthDeg === undefined ? forward : undefined;
  return {
    ...firstChoices(all),
    chosen: new Set(chosen.map((point) => all.indexOf(point))),
    keepsOrder: true,
    firstId,
    origin: origin === undefined ? undefined : originFrom(origin, usable),
    forward:
      forwardName === undefined ? undefined : all.indexOf(pointNamed([...all, ...usable], forwardName, '--forward')),
    azimuthDeg: azimuthDeg ?? 0,
  };
}

async function load(file: string, { columns, units }: Answers): Promise<Survey> {
  const source = await openSource(await readUserFile(file, MAX_SURVEY_BYTES), file);
  try {
    const read = readSurvey(source, { columns: columns === undefined ? undefined : parseLayout(columns), units });
    for (const warning of read.warnings) note(`Warning: ${warning}`);
    if (read.points.length === 0) throw badInput(`${file} holds no points.`);
    return read;
  } catch (error) {
    if (!(error instanceof OpenQuestions)) throw error;
    throw badInput(error.message, error.topics.map((topic) => HOW_TO_ANSWER[topic]).join('\n'));
  }
}

function pointNamed(points: readonly SurveyPoint[], name: string, option: string): SurveyPoint {
  const point = points.filter((each) => each.name === name.trim()).at(-1);
  if (!point)
    throw badInput(`${option}: there is no complete point named ${quote(name)}.`, '"sextant survey" lists the points.');
  return point;
}

function originFrom(text: string, points: readonly SurveyPoint[]): Coordinates {
  const [north, east, height, ...rest] = text.split(',').map(parseDecimal);
  const isTriple = north !== undefined && east !== undefined && height !== undefined && rest.length === 0;
  return isTriple ? { north, east, height } : pointNamed(points, text, '--origin');
}
