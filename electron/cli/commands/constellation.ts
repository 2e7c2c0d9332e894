import { badInput, SextantError } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { fixed, parseDecimal } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { checkConstellation } from '#shared/constellation/checks';
import { fitStrip } from '#shared/constellation/strip-fit';
import { stripsOf } from '#shared/site/layout';
import { readSite } from '#shared/commissioning/open-site';
import { isFloorKnown, rangeOf, roomOf, withFloor, type Site } from '#shared/site/site';
import { coverageOf } from '#shared/site/site-coverage';
import { surveyFindings } from '#shared/site/survey-marks';
import type { SiteFile } from '#shared/commissioning/site-file';
import type { Answers } from '#shared/survey/survey';
import { readAnswering } from '../constellation-input';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { ask, isInteractive } from '../terminal';

export interface CoverageOptions extends GlobalOptions, Answers {
  step: number;
  floor?: number;
  boosters?: boolean;
}

export function loadSite(file: string, answers: Answers = {}): Promise<SiteFile> {
  return readAnswering(file, answers, readSite);
}

export async function check(file: string, options: GlobalOptions & Answers): Promise<ExitCode> {
  const { site } = await loadSite(file, options);
  const findings = [...checkConstellation(site.discs, stripsOf(site)), ...surveyFindings(site.discs)];
  const strips = stripsOf(site).map(fitStrip);
  const discs = site.discs.map(({ id, position, normal }) => ({ id, position, normal }));
  const fitRows = strips.map(({ feet, discIds, errorsMm, bowMm }) => [
    discIds.join(' '),
    `${feet} ft`,
    ...[...errorsMm, bowMm].map((mm) => fixed(mm, 1).padStart(6)),
  ]);
  printResult(options, { discs, findings, strips }, () => [
    `${countOf(discs.length, 'disc')}, ${countOf(strips.length, 'strip')}`,
    ...(strips.length > 0 ? table([['Strip', 'Length', 'Gap 1 error', 'Gap 2 error', 'Bow (mm)'], ...fitRows]) : []),
    ...(findings.length > 0 ? findings.map(describeFinding) : ['No findings.']),
  ]);
  return hasErrors(findings) ? Exit.notAsWanted : Exit.done;
}

/** Undefined where nobody knows, or where a program is waiting for the result. */
async function askFloorZ({ yes, json }: GlobalOptions): Promise<number | undefined> {
  if (yes || json || !process.stdout.isTTY || !isInteractive()) return undefined;
  const answer = await ask("The floor's Z in metres (0 if the origin is on the floor; Enter if you do not know): ");
  if (answer === undefined) throw new SextantError('cancelled', 'Cancelled.');
  if (answer.trim() === '') return undefined;
  const floorZ = parseDecimal(answer.trim().replace(',', '.'));
  if (floorZ === undefined) throw badInput(`"${answer}" is not a number of metres.`);
  return floorZ;
}

function describeAssumedFloor(site: Site): string {
  const { min, max } = roomOf(site);
  return (
    `The floor is not known. It was assumed at Z = ${fixed(max[2], 2)} m, ${fixed(max[2] - min[2], 2)} m below the highest disc. ` +
    'Give it with --floor: 0 if the origin is on the floor.'
  );
}

export async function coverage(file: string, options: CoverageOptions): Promise<ExitCode> {
  const { site } = await loadSite(file, options);
  if (site.discs.length === 0) throw badInput(`${file} holds no discs.`);
  const floorZ = options.floor ?? (isFloorKnown(site) ? undefined : await askFloorZ(options));
  const measured = {
    ...(floorZ === undefined ? site : withFloor(site, floorZ)),
    hasBoosters: options.boosters ?? site.hasBoosters,
  };
  const isFloorAssumed = !isFloorKnown(measured);
  if (isFloorAssumed) note(describeAssumedFloor(measured));
  const box = roomOf(measured);
  const stepM = options.step;
  const rangeM = rangeOf(measured);
  const { volume: result, working } = coverageOf(measured, stepM);
  const [volumePercent, workingPercent] = [result, working].map(({ coveredShare }) => fixed(coveredShare * 100, 1));
  const spans = ['X', 'Y', 'Z'].map(
    (name, axis) => `${name} ${fixed(box.min[axis] ?? 0, 2)} to ${fixed(box.max[axis] ?? 0, 2)}`,
  );
  printResult(
    options,
    {
      coveredShare: result.coveredShare,
      points: result.discCounts.length,
      box,
      floorZ: box.max[2],
      isFloorAssumed,
      stepM,
      rangeM,
      working,
    },
    () => [
      `Covered (an estimate from geometry): ${volumePercent} % of the volume, ` +
        `and ${workingPercent} % at ${working.heightM} m above the ${isFloorAssumed ? 'assumed ' : ''}floor.`,
      `Volume: ${spans.join(', ')} m, with a range of ${rangeM} m.`,
      ...working.deadZones.map(
        ({ centre, areaM2 }) =>
          `Dead zone of ${fixed(areaM2, 2)} m2 around X ${fixed(centre[0], 2)}, Y ${fixed(centre[1], 2)}`,
      ),
    ],
  );
  return Exit.done;
}
