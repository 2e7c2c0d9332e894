import { openSourceOrSite } from '#shared/commissioning/open-site';
import { badInput } from '#shared/common/errors';
import { fixed, parseDecimal, round } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { describeSetUp, framesOf, partOf } from '#shared/survey/frames';
import { describeLeftOut, firstChoices, planImport, withoutReferences, type Choices } from '#shared/survey/import-plan';
import { ALL_DOWN } from '#shared/survey/normals';
import { proposePoints, repeatedIn } from '#shared/survey/placement';
import { readSurvey } from '#shared/survey/source';
import { quote, type Answers, type Coordinates, type Survey, type SurveyPoint } from '#shared/survey/survey';
import { noteWarning, readAnswering } from '../constellation-input';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { checkOutput, writeOutput } from '../user-files';

export interface SurveyOptions extends GlobalOptions, Answers {
  setUp?: string;
}

export interface ConvertOptions extends SurveyOptions {
  origin?: string;
  forward?: string;
  points?: string;
  firstId?: number;
  normals?: 'auto' | 'down';
  output?: string;
}

/** Such as 90deg. */
const AZIMUTH = /^(.*)deg$/;

export async function survey(file: string, options: SurveyOptions): Promise<ExitCode> {
  const { format, points: exact, warnings, setUps } = await load(file, options);
  const points = exact.map(({ name, north, east, height, frame }) => ({
    name,
    north: round(north, 6),
    east: round(east, 6),
    height: height === null ? null : round(height, 6),
    frame,
  }));
  const hasFrames = framesOf(exact).length > 1;
  printResult(options, { format, points, warnings, setUps }, () => [
    ...table([
      ['Point', 'North (m)', 'East (m)', 'Height (m)', ...(hasFrames ? ['Frame'] : [])],
      ...points.map(({ name, north, east, height, frame = '' }) => [
        name,
        fixed(north, 4),
        fixed(east, 4),
        height === null ? 'none' : fixed(height, 4),
        ...(hasFrames ? [frame] : []),
      ]),
    ]),
    ...(setUps ?? []).map(describeSetUp),
  ]);
  return Exit.done;
}

export async function convert(file: string, options: ConvertOptions): Promise<ExitCode> {
  await checkOutput(options.output, [file], options);
  const read = await load(file, options);
  const { points: all, setUps = [] } = read;
  refuseSeveralFrames(file, all);
  if (proposePoints(all).length === 0) throw badInput(`${file} holds no point with a height.`);
  for (const setUp of setUps.filter(({ residuals }) => residuals.length > 0)) note(describeSetUp(setUp));
  const choices = choicesFrom(options, read);
  const points = [...choices.chosen].flatMap((place) => all[place] ?? []);
  const leftOut = options.points === undefined && describeLeftOut(all, choices, setUps);
  if (leftOut) noteWarning(`${leftOut} To choose the discs yourself, give --points.`);
  const plan = planImport(all, choices, []);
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
    note([plan.proposal, plan.handedness].filter(Boolean).join(' '));
    if (plan.proposal !== ALL_DOWN) note('If the discs all face straight down, add --normals down.');
  }
  const script = writeScript(constellationCommands(discs));
  if (options.output) await writeOutput(options.output, script);
  if (options.json) printResult(options, { discs, script }, () => []);
  else if (!options.output) process.stdout.write(script);
  return Exit.done;
}

function refuseSeveralFrames(file: string, points: readonly SurveyPoint[]): void {
  const frames = framesOf(points);
  if (frames.length > 1)
    throw badInput(
      `${file} has set-ups that share no frame, so their points cannot be one constellation.`,
      `Give --set-up and one of ${frames.map(quote).join(', ')}.`,
    );
}

function choicesFrom(
  { origin, forward, points, normals, firstId = NaN }: ConvertOptions,
  { points: all, setUps }: Survey,
): Choices {
  const usable = proposePoints(all);
  const placeOf = (name: string, option: string, among = usable): number =>
    all.indexOf(pointNamed(among, name, option));
  const azimuthDeg = parseDecimal(AZIMUTH.exec(forward ?? '')?.[1] ?? '');
  const forwardName = azimuthDeg === undefined ? forward : undefined;
  const choices: Choices = {
    ...firstChoices(all, setUps),
    keepsOrder: true,
    firstId,
    origin: origin === undefined ? undefined : (coordinatesIn(origin) ?? placeOf(origin, '--origin')),
    forward: forwardName === undefined ? undefined : placeOf(forwardName, '--forward', [...all, ...usable]),
    azimuthDeg: azimuthDeg ?? 0,
    facesDown: normals === 'down',
  };
  if (points !== undefined)
    return { ...choices, chosen: new Set(points.split(',').map((name) => placeOf(name, '--points'))) };
  // A point that was shot again keeps the place of its first shot in the chain.
  const inChainOrder = usable.map((point) => all.indexOf(point)).filter((place) => choices.chosen.has(place));
  return withoutReferences(all, { ...choices, chosen: new Set(inChainOrder) });
}

async function load(file: string, options: SurveyOptions): Promise<Survey> {
  const read = await readAnswering(file, options, async (bytes, name, { answers }) =>
    readSurvey(await openSourceOrSite(bytes, name), answers),
  );
  for (const warning of read.warnings) noteWarning(warning);
  if (read.points.length === 0) throw badInput(`${file} holds no points.`);
  return options.setUp === undefined ? read : partOf(read, options.setUp);
}

function pointNamed(points: readonly SurveyPoint[], name: string, option: string): SurveyPoint {
  const point = points.filter((each) => each.name === name.trim()).at(-1);
  if (!point)
    throw badInput(`${option}: there is no complete point named ${quote(name)}.`, '"sextant survey" lists the points.');
  return point;
}

function coordinatesIn(text: string): Coordinates | undefined {
  const [north, east, height, ...rest] = text.split(',').map(parseDecimal);
  const isTriple = north !== undefined && east !== undefined && height !== undefined && rest.length === 0;
  return isTriple ? { north, east, height } : undefined;
}
