import { unzipSync } from 'fflate';
import { badInput, SextantError } from '../common/errors';
import { countOf, refuseIfLarger } from '../common/text';
import { attribute, contentOf, elements } from './tables/sheet-xml';
import type { Sheet } from './tables/sheets';
import { readWorksheet, textIn } from './tables/worksheet';

const MAX_UNZIPPED_BYTES = 20_000_000;
const MAX_TAGS = 1_000_000;
const MAX_SHEETS = 200;
const PARTS = /^xl\/((sharedStrings|styles|workbook|worksheets\/[^/]+)\.xml|_rels\/workbook\.xml\.rels)$/;
/** A number format that shows a unit, such as `0.0" mm"` or `0\ \m\m`, once its quotes and backslashes are gone. */
const UNIT_IN_FORMAT = /[0#] ?(mm|cm|m|in|ft)(;|$)/;

type Parts = ReadonlyMap<string, string>;

/** In the order of the tabs. */
export function readWorkbook(bytes: Uint8Array, name: string): Sheet[] {
  const parts = unzip(bytes, name);
  refuseTooManyTags(parts, name);
  const paths = [...parts.keys()].filter((path) => path.startsWith('xl/worksheets/'));
  if (paths.length === 0) throw badInput(`${name} is not an Excel workbook.`, 'Save it as .xlsx or .csv.');
  if (paths.length > MAX_SHEETS)
    throw badInput(`${name} has more than ${countOf(MAX_SHEETS, 'sheet')}, which is the limit.`);
  const shared = {
    strings: Array.from(elements(parts.get('xl/sharedStrings.xml') ?? '', 'si'), ({ content }) => textIn(content)),
    suffixes: unitSuffixes(parts.get('xl/styles.xml') ?? ''),
  };
  const tabs = tabsOf(parts);
  for (const [index, path] of paths.entries())
    if (!tabs.has(path)) tabs.set(path, { name: `Sheet${index + 1}`, isHidden: false });
  return [...tabs].map(([path, tab]) => ({ ...tab, ...readWorksheet(parts.get(path) ?? '', shared) }));
}

function unzip(bytes: Uint8Array, name: string): Parts {
  let totalBytes = 0;
  try {
    const files = unzipSync(bytes, {
      // No part is inflated beyond the size that it declares.
      filter: (file) => {
        if (!PARTS.test(file.name)) return false;
        totalBytes += Math.max(file.size, file.originalSize);
        refuseIfLarger(totalBytes, MAX_UNZIPPED_BYTES, `Unpacked, ${name}`);
        return true;
      },
    });
    return new Map(Object.entries(files).map(([path, data]) => [path, new TextDecoder().decode(data)]));
  } catch (error) {
    throw error instanceof SextantError ? error : badInput(`${name} is a damaged workbook.`, 'Save it again.');
  }
}

/** The time to read a workbook follows its tags, not its bytes. */
function refuseTooManyTags(parts: Parts, name: string): void {
  let count = 0;
  for (const xml of parts.values())
    for (let at = xml.indexOf('<'); at >= 0 && count <= MAX_TAGS; at = xml.indexOf('<', at + 1)) count++;
  if (count > MAX_TAGS)
    throw badInput(
      `${name} has more than ${countOf(MAX_TAGS, 'XML tag')}, which is the limit.`,
      'Save the sheet with the points as .csv.',
    );
}

/** By the path of each sheet. */
function tabsOf(parts: Parts): Map<string, Pick<Sheet, 'name' | 'isHidden'>> {
  const paths = new Map<string | undefined, string>();
  for (const link of elements(parts.get('xl/_rels/workbook.xml.rels') ?? '', 'Relationship'))
    paths.set(attribute(link, 'Id'), `xl/${(attribute(link, 'Target') ?? '').replace(/^\/xl\//, '')}`);
  const tabs = new Map<string, Pick<Sheet, 'name' | 'isHidden'>>();
  for (const sheet of elements(parts.get('xl/workbook.xml') ?? '', 'sheet')) {
    const path = paths.get(attribute(sheet, 'id')) ?? `xl/worksheets/sheet${attribute(sheet, 'sheetId') ?? ''}.xml`;
    const isHidden = /hidden/i.test(attribute(sheet, 'state') ?? '');
    if (parts.has(path)) tabs.set(path, { name: attribute(sheet, 'name') ?? '', isHidden });
  }
  return tabs;
}

function unitSuffixes(styles: string): string[] {
  const byFormat = new Map<string | undefined, string>();
  for (const format of elements(contentOf(styles, 'numFmts') ?? '', 'numFmt')) {
    const unit = UNIT_IN_FORMAT.exec((attribute(format, 'formatCode') ?? '').replace(/["\\]/g, ''))?.[1];
    if (unit) byFormat.set(attribute(format, 'numFmtId'), ` ${unit}`);
  }
  const cellStyles = elements(contentOf(styles, 'cellXfs') ?? '', 'xf');
  return Array.from(cellStyles, (style) => byFormat.get(attribute(style, 'numFmtId')) ?? '');
}
