import { badInput } from '../common/errors';
import { allClose } from '../common/numbers';
import { countOf } from '../common/text';
import { length, normalize, scale, vec3At } from '../common/vector';
import { MAX_DISCS } from '../protocol/disc';
import { FIRST_ID, pointOfDisc } from './placement';
import {
  addPoint,
  badLine,
  METRES_PER_UNIT,
  numberOn,
  OpenQuestions,
  quote,
  type Answers,
  type Survey,
} from './survey';

const MAX_DEPTH = 32;
const MAX_CONSTELLATIONS = 200;
const MAX_NAME_LENGTH = 200;
const TOP_LEVEL = 'top level';

/** The start of `MCF1 (0, 0.5, -2.7), (0, 0, 1)`. A script has no brackets. */
const DISC_LINE = /^\s*MCF\d+\s*\(/;
/** `(0, 0.5, -2.7), (0, 0, 1)`: a position and a direction. */
const TWO_VECTORS = /^\(([^()]*)\)[\s,]*\(([^()]*)\)$/;
const DISC_KEY = /^MCF\d+$/;

interface Entry {
  line: number;
  value: string;
}

interface Section {
  path: readonly string[];
  entries: Map<string, Entry>;
  children: Map<string, Section>;
}

export function isVrui(lines: readonly string[]): boolean {
  const has = (pattern: RegExp): boolean => lines.some((text) => pattern.test(text));
  if (has(/^\s*section\s+\S/i) && has(/^\s*endsection\b/i)) return true;
  return has(DISC_LINE) && !has(/^\s*MC[Ce]\b/);
}

/** Gives the discs that Vrui's driver would upload, in the tracker's frame. */
export function readVrui(lines: readonly string[], answers: Answers = {}): Survey {
  const { entries, path } = chooseConstellation(sectionsIn(lines), answers.constellation);
  const survey: Survey = { format: 'Vrui configuration', points: [], warnings: [] };
  const keys = [...entries.keys()].filter((key) => DISC_KEY.test(key));
  const stated = entries.get('numTransmitters');
  const count = wholeNumberIn(stated, 'numTransmitters') ?? keys.length;
  if (count > MAX_DISCS) throw badInput(`The file holds more than ${countOf(MAX_DISCS, 'disc')}, which is the limit.`);
  if (!stated) survey.warnings.push('There is no numTransmitters, which Vrui needs. Every MCF line is read.');
  const firstId = wholeNumberIn(entries.get('transmitterIdBase'), 'transmitterIdBase') ?? FIRST_ID;
  const unitM = unitSizeIn(entries.get('unitSize'), answers);

  const unused = new Set(keys);
  for (let index = 0; index < count; index++) {
    const key = `MCF${index + 1}`;
    const entry = entries.get(key);
    if (!entry)
      throw badInput(`Section ${quote(path.at(-1) ?? TOP_LEVEL)} has ${countOf(count, 'disc')}, but no ${key}.`);
    const values = sixValuesIn(entry, key);
    const direction = vec3At(values, 3);
    const normal = length(direction) > 0 ? normalize(direction) : direction;
    addPoint(survey, entry.line, pointOfDisc({ id: firstId + index, position: scale(vec3At(values), unitM), normal }));
    unused.delete(key);
  }
  if (unused.size > 0)
    survey.warnings.push(
      `numTransmitters is ${count}, so ${quote([...unused].join(', '))} ${unused.size === 1 ? 'is' : 'are'} left out, as in Vrui.`,
    );
  return survey;
}

/** A section that is opened again is continued, and a key that is given again is replaced. */
function sectionsIn(lines: readonly string[]): Section[] {
  const root: Section = { path: [], entries: new Map(), children: new Map() };
  const all = [root];
  const enclosing: Section[] = [];
  let current = root;
  for (const { line, value: statement } of statementsIn(lines)) {
    const key = /^[^\s(]*/.exec(statement)?.[0] ?? '';
    const value = statement.slice(key.length).trim();
    if (key.toLowerCase() === 'section') {
      if (enclosing.length === MAX_DEPTH) throw badLine(line, `sections are nested more than ${MAX_DEPTH} deep.`);
      const name = value.replaceAll('"', '').slice(0, MAX_NAME_LENGTH);
      const known = current.children.get(name);
      const section = known ?? { path: [...current.path, name], entries: new Map(), children: new Map() };
      if (!known) all.push(section);
      current.children.set(name, section);
      enclosing.push(current);
      current = section;
    } else if (key.toLowerCase() === 'endsection') current = enclosing.pop() ?? root;
    else current.entries.set(key, { line, value });
  }
  return all;
}

/** Without comments. A line that ends in a backslash goes on in the next. */
function statementsIn(lines: readonly string[]): Entry[] {
  const statements: Entry[] = [];
  let unfinished: Entry | undefined;
  for (const [index, raw] of lines.entries()) {
    const text = (raw.split('#', 1)[0] ?? '').trim();
    const goesOn = text.endsWith('\\');
    const statement = unfinished ?? { line: index + 1, value: '' };
    statement.value += goesOn ? `${text.slice(0, -1)} ` : text;
    if (!unfinished && text) statements.push(statement);
    unfinished = goesOn ? statement : undefined;
  }
  return statements;
}

function chooseConstellation(sections: readonly Section[], wanted: string | undefined): Section {
  const found = sections.filter(({ entries }) => [...entries.keys()].some((key) => DISC_KEY.test(key)));
  const [first] = found;
  if (!first)
    throw badInput(
      'This Vrui configuration holds no constellation.',
      'Look for the file with MCF lines, usually VRDevices.cfg, or retrieve the discs from the tracker.',
    );
  if (found.length > MAX_CONSTELLATIONS)
    throw badInput(`The file holds more than ${countOf(MAX_CONSTELLATIONS, 'constellation')}, which is the limit.`);
  if (found.length === 1 && wanted === undefined) return first;
  const names = found.map((section) => shortestName(section, found));
  if (wanted === undefined) throw new OpenQuestions(['constellation'], { constellation: names });

  const named = found[names.indexOf(wanted)];
  const [match, another] = named ? [named] : found.filter((section) => endsIn(section, wanted));
  if (match && !another) return match;
  throw badInput(
    `${match ? 'Several constellations are' : 'No constellation is'} called ${quote(wanted)}.`,
    `The file has ${names.map(quote).join(', ')}.`,
  );
}

function endsIn({ path }: Section, name: string): boolean {
  return `/${path.join('/')}`.endsWith(name.startsWith('/') ? name : `/${name}`);
}

/** Hosts often give their constellations the same name, so as much of the path is kept as tells them apart. */
function shortestName({ path }: Section, all: readonly Section[]): string {
  let alike = all;
  for (let depth = 1; depth <= path.length; depth++) {
    alike = alike.filter((other) => other.path.at(-depth) === path.at(-depth));
    if (alike.length === 1) return path.slice(-depth).join('/');
  }
  return path.length > 0 ? `/${path.join('/')}` : TOP_LEVEL;
}

function wholeNumberIn(entry: Entry | undefined, key: string): number | undefined {
  if (!entry) return undefined;
  if (!/^\d{1,5}$/.test(entry.value))
    throw badLine(entry.line, `${key} ${quote(entry.value)} is not a whole number up to 99999.`);
  return Number(entry.value);
}

function unitSizeIn(entry: Entry | undefined, { units }: Answers): number {
  const unitM = entry ? numberOn(entry.line, 'unitSize', entry.value) : 1;
  if (entry && unitM <= 0) throw badLine(entry.line, 'unitSize must be more than 0.');
  if (units && !allClose([METRES_PER_UNIT[units]], [unitM], 1e-6))
    throw badInput(`The file's unitSize is ${unitM} m, which is not "${units}".`, 'Leave the unit out.');
  return unitM;
}

function sixValuesIn({ line, value }: Entry, key: string): number[] {
  const vectors = TWO_VECTORS.exec(value)?.slice(1) ?? [];
  const cells = vectors.map((vector) => vector.split(','));
  if (cells.length === 0 || cells.some((vector) => vector.length !== 3))
    throw badLine(line, `${key} is ${quote(value)}, but the form is (x, y, z), (nx, ny, nz).`);
  return cells.flat().map((cell) => numberOn(line, 'value', cell.trim()));
}
