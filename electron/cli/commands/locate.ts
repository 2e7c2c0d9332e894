import { extname } from 'node:path';
import { readUserFile } from '#electron/engine/storage/files';
import { readSite } from '#shared/commissioning/open-site';
import { SITE_FILE, type SiteFile } from '#shared/commissioning/site-file';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { badInput } from '#shared/common/errors';
import { fixed } from '#shared/common/numbers';
import { writeVersioned } from '#shared/common/versioned';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { describeMisreads, describeRefused, gradeOf, UNCERTAINTY_MEANS } from '#shared/locate/describe';
import { enterLocation } from '#shared/locate/enter-site';
import { listOf, parseIdList } from '#shared/locate/id-list';
import { locate } from '#shared/locate/locate';
import type { Location } from '#shared/locate/location';
import { readDistances, readMarks } from '#shared/locate/read-tables';
import { NEW_SITE } from '#shared/site/site';
import { discsToCsv } from '#shared/survey/constellation-file';
import { MAX_SURVEY_BYTES, openSource, type Source } from '#shared/survey/source';
import type { Unit } from '#shared/survey/survey';
import { noteWarning, readAnswering } from '../constellation-input';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { checkOutput, writeOutput } from '../user-files';

export interface LocateOptions extends GlobalOptions {
  marks?: string;
  units: Unit;
  site?: string;
  moved?: string;
  noise: number;
  mirror?: boolean;
  output?: string;
}

export async function locateDiscs(file: string, options: LocateOptions): Promise<ExitCode> {
  const { marks, units, site, moved, output } = options;
  if (moved !== undefined && site === undefined) throw badInput('--moved needs --site, which holds the other discs.');
  await checkOutput(output, [file, marks, site], options);
  const siteFile =
    site === undefined ? { site: NEW_SITE, record: NEW_RECORD } : await readAnswering(site, {}, readSite);
  const location = locate({
    distances: readDistances(await open(file), units),
    marks: marks === undefined ? [] : readMarks(await open(marks), units),
    site: siteFile.site,
    movedIds: parseIdList(moved ?? ''),
    noiseMm: options.noise,
    isMirrored: options.mirror,
  });

  printResult(options, location, () => describe(location));
  if (location.frame) note(`${location.frame} For the other side, ${options.mirror ? 'leave out' : 'add'} --mirror.`);
  for (const warning of [...describeMisreads(location), ...location.warnings]) noteWarning(warning);
  for (const sentence of describeRefused(location.refused)) note(sentence);
  const isWhole = location.refused.length === 0;
  if (output && isWhole) await write(output, siteFile, location);
  else if (output) note(`${output} was not written, as discs are missing.`);
  return isWhole ? Exit.done : Exit.notAsWanted;
}

async function open(path: string): Promise<Source> {
  return openSource(await readUserFile(path, MAX_SURVEY_BYTES), path);
}

function describe({ discs, controlIds, suggestion }: Location): string[] {
  return [
    ...table([
      ['Disc', 'X (m)', 'Y (m)', 'Z (m)', 'Distances', 'Uncertainty (mm)'],
      ...discs.map(({ id, position, distances, sigmaMm }) => [
        id,
        ...position.map((metres) => fixed(metres, 4).padStart(7)),
        distances,
        `${fixed(sigmaMm, 1)}  ${gradeOf(sigmaMm).words}`,
      ]),
    ]),
    '',
    UNCERTAINTY_MEANS,
    ...(controlIds.length > 0 ? [`Held as already surveyed: ${listOf(controlIds)}.`] : []),
    ...(suggestion ? [`What would help most: ${suggestion}`] : []),
  ];
}

async function write(path: string, siteFile: SiteFile, location: Location): Promise<void> {
  const { site, notes } = enterLocation(siteFile.site, location);
  await writeOutput(path, textFor(path, { ...siteFile, site }));
  note(`Wrote ${path}. ${notes.join(' ')}`);
}

function textFor(path: string, siteFile: SiteFile): string {
  const extension = extname(path).toLowerCase();
  if (extension === '.sextant') return writeVersioned(SITE_FILE, siteFile);
  const { discs } = siteFile.site;
  return extension === '.csv' ? discsToCsv(discs) : writeScript(constellationCommands(discs));
}
