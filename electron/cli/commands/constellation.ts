import { readUserFile } from '#electron/engine/storage/files';
import { FILE_KINDS } from '#shared/api/files';
import { badInput } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { fixed } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { checkConstellation } from '#shared/constellation/checks';
import { fitStrip } from '#shared/constellation/strip-fit';
import { stripsOf } from '#shared/site/layout';
import { readSite } from '#shared/site/open-site';
import { rangeOf, roomOf } from '#shared/site/site';
import { coverageOf } from '#shared/site/site-coverage';
import type { SiteFile } from '#shared/site/site-file';
import { Exit, printResult, table, type ExitCode, type GlobalOptions } from '../output';

export interface CoverageOptions extends GlobalOptions {
  step: number;
  floor?: number;
  boosters?: boolean;
}

export async function loadSite(file: string): Promise<SiteFile> {
  return readSite(await readUserFile(file, FILE_KINDS.site.limitBytes), file);
}

export async function check(file: string, options: GlobalOptions): Promise<ExitCode> {
  const { site } = await loadSite(file);
  const findings = checkConstellation(site.discs, stripsOf(site));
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

export async function coverage(file: string, options: CoverageOptions): Promise<ExitCode> {
  const { site } = await loadSite(file);
  if (site.discs.length === 0) throw badInput(`${file} holds no discs.`);
  const { min, max } = roomOf(site);
  const { step: stepM, floor: floorZ = max[2] } = options;
  if (floorZ <= min[2])
    throw badInput(
      `The floor at Z = ${floorZ} m is not below the discs at Z = ${fixed(min[2], 2)} m.`,
      'Z points down.',
    );
  const box = { min, max: [max[0], max[1], floorZ] as const };
  const measured = { ...site, room: box, hasBoosters: options.boosters ?? site.hasBoosters };
  const rangeM = rangeOf(measured);
  const { volume: result, working } = coverageOf(measured, stepM);
  const [volumePercent, workingPercent] = [result, working].map(({ coveredShare }) => fixed(coveredShare * 100, 1));
  const spans = ['X', 'Y', 'Z'].map(
    (name, axis) => `${name} ${fixed(box.min[axis] ?? 0, 2)} to ${fixed(box.max[axis] ?? 0, 2)}`,
  );
  printResult(
    options,
    { coveredShare: result.coveredShare, points: result.discCounts.length, box, stepM, rangeM, working },
    () => [
      `Covered (an estimate from geometry): ${volumePercent} % of the volume, ` +
        `and ${workingPercent} % at ${working.heightM} m above the floor.`,
      `Volume: ${spans.join(', ')} m, with a range of ${rangeM} m.`,
      ...working.deadZones.map(
        ({ centre, areaM2 }) =>
          `Dead zone of ${fixed(areaM2, 2)} m2 around X ${fixed(centre[0], 2)}, Y ${fixed(centre[1], 2)}`,
      ),
    ],
  );
  return Exit.done;
}
