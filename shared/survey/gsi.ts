import { FieldBook, type Shot } from './field-book';
import { degreesOf, isNumeric, metresOf, wordsOn, type Word } from './gsi-words';
import { sightFromRise, slopeFromLevel } from './polar';
import { unframed } from './serial-framing';
import { badLine, quote, unpadded, type Survey } from './survey';

/** A name or a code, and then another word: "*110001+0000000000005001 21.322+". */
const RECORD_START = /^\*?[14]1[\d.]{4}[-+].{1,24}\s\d\d[\d.]{4}[-+]/;
/** The codes (word 41) by which field crews open a set-up. */
const STATION_CODE = /^(2|20|21|ST|STN|STA|STAT|STATION|SETUP|STAND|STP|STPKT|OCC)$/i;
const MEASUREMENTS = new Set(['21', '22', '31', '32', '33', '81', '82', '83', '84', '85', '86', '87', '88']);
const TRIPOD_M = { min: 1, max: 2.2 };

interface Block {
  line: number;
  text: string;
  words: ReadonlyMap<string, Word>;
}

export function isGsi(lines: readonly string[]): boolean {
  return lines.some((text) => RECORD_START.test(unframed(text)));
}

export function readGsi(lines: readonly string[]): Survey {
  const book = new FieldBook('Leica GSI');
  const blocks = lines
    .map(unframed)
    .map((text, index) => ({ line: index + 1, text, words: wordsOn(index + 1, text) }))
    .filter(({ text }) => text.trim());
  const widths = countWidths(blocks);
  const distanceUnit = blocks.find(({ words }) => words.has('31'))?.words.get('31')?.unit ?? '0';
  let lastStation = '';
  for (const block of blocks) {
    const { line, text, words } = block;
    checkWidths(book, block, widths);
    if (words.size === 0) book.skip(line, text);
    if (words.has('41') && !words.has('11')) readCodeBlock(book, block, distanceUnit);

    const east = metresOf(words.get('84'));
    const north = metresOf(words.get('85'));
    if (east !== undefined && north !== undefined) {
      const station = { north, east, height: metresOf(words.get('86')) ?? null };
      // Some masks repeat the station on every shot, whose name is then the target's.
      const isOnShot = words.has('31') || words.has('81');
      if (!isOnShot) book.setUp(line, textOf(words.get('11')) || book.stationName, station);
      else if (JSON.stringify(station) !== lastStation) book.setUp(line, textOf(words.get('16')), station);
      lastStation = JSON.stringify(station);
    } else if (words.has('84') || words.has('85')) book.setUp(line, textOf(words.get('11')));

    const instrumentHeightM = metresOf(words.get('88'));
    if (instrumentHeightM !== undefined) book.changeInstrumentHeight(line, instrumentHeightM);
    book.targetHeightM = metresOf(words.get('87')) ?? book.targetHeightM;
    readPoint(book, block);
  }
  return book.finish();
}

function readPoint(book: FieldBook, { line, words }: Block): void {
  const hasAny = (...keys: string[]): boolean => keys.some((key) => words.has(key));
  const shot = shotIn(book, words);
  const [east, north, height] = ['81', '82', '83'].map((key) => metresOf(words.get(key)));
  // A mask fills in zeros, or the last values, where nothing was measured.
  const isFiller = hasAny('21', '22') && (shot.slopeM === 0 || (!east && !north && !height));
  const hasCoordinates = !isFiller && (east !== undefined || north !== undefined);
  const isFromStation = Boolean(shot.slopeM) || ![shot.name, ''].includes(book.stationName);
  if (hasCoordinates && isFromStation) book.addMeasured(line, shot, { north, east, height });
  else if (hasCoordinates) book.addStated(line, shot.name, { north, east, height });
  else if (hasAny('21', '22', '31', '32', '81')) book.addShot(line, shot);
  else if (words.has('11') && !hasAny('84', '87', '88'))
    book.warn(line, `${quote(shot.name)} has no measurement and is left out.`);
}

function shotIn(book: FieldBook, words: Block['words']): Shot {
  const zenithDeg = degreesOf(words.get('22'));
  const shot = { name: textOf(words.get('11')), horizontalDeg: degreesOf(words.get('21')), zenithDeg };
  const slopeM = metresOf(words.get('31'));
  const levelM = metresOf(words.get('32'));
  if (!levelM || (slopeM && zenithDeg !== undefined)) return { ...shot, slopeM: slopeM ?? levelM };
  const markToMarkM = metresOf(words.get('33'));
  if (zenithDeg !== undefined || markToMarkM === undefined)
    return { ...shot, slopeM: slopeFromLevel(levelM, zenithDeg ?? 90) };
  return { ...shot, ...sightFromRise(levelM, markToMarkM - (book.instrumentHeightM ?? 0) + book.targetHeightM) };
}

/** Codes are the crew's own. By custom, word 42 of a station's code names it and word 43 is the instrument height. */
function readCodeBlock(book: FieldBook, { line, words }: Block, distanceUnit: string): void {
  const code = textOf(words.get('41'));
  const name = textOf(words.get('42'));
  const heightM = codedHeightM(words.get('43'), distanceUnit);
  if (!name) return;
  if (!STATION_CODE.test(code)) {
    if (heightM === undefined || heightM < TRIPOD_M.min || heightM > TRIPOD_M.max) return;
    if (!/^\d+$/.test(code)) {
      book.warn(line, `code ${quote(code)} is taken as a description. If it opens a set-up, change it to 21.`);
      return;
    }
    book.warn(line, `code ${quote(code)} is taken to open set-up ${quote(name)}, as it holds an instrument height.`);
  }
  book.setUp(line, name);
  book.instrumentHeightM = heightM;
}

/** The word seldom has a unit. It is then in thousandths of the distances' unit, or as fine as they are. */
function codedHeightM(word: Word | undefined, distanceUnit: string): number | undefined {
  if (!word || !isNumeric(word)) return undefined;
  if (/[01678]/.test(word.unit)) return metresOf(word);
  const heightM = metresOf({ ...word, unit: /[17]/.test(distanceUnit) ? '1' : '0' }) ?? 0;
  return heightM > 2 * TRIPOD_M.max && /[678]/.test(distanceUnit) ? metresOf({ ...word, unit: distanceUnit }) : heightM;
}

function textOf(word: Word | undefined): string {
  return unpadded(word?.data ?? '');
}

/** How often each word has each width, under keys such as "87:15". */
function countWidths(blocks: readonly Block[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { words } of blocks)
    for (const { key, data } of words.values()) {
      const width = `${key}:${data.length}`;
      counts.set(width, (counts.get(width) ?? 0) + 1);
    }
  return counts;
}

/** A format file may give a word any width, but the same on every line. A lone odd width is a sign of lost digits. */
function checkWidths(book: FieldBook, { line, text, words }: Block, widths: ReadonlyMap<string, number>): void {
  const all = [...words.values()];
  const usual = all[0]?.data.length;
  if (usual !== 8 && usual !== 16) return;
  for (const word of all) {
    const { key, data } = word;
    if (!MEASUREMENTS.has(key) || data.length === usual) continue;
    const isHabit = (widths.get(`${key}:${data.length}`) ?? 0) > (widths.get(`${key}:${usual}`) ?? 0);
    const isRepeated = (widths.get(`${key}:${data.length}`) ?? 0) > 1;
    const endsTheLine = word === all.at(-1) && text === text.trimEnd();
    const isNearlyWholeZero = /^0+$/.test(data) && data.length === usual - 1;
    if (isHabit && (isRepeated || !endsTheLine || isNearlyWholeZero)) continue;
    if (endsTheLine && data.length < usual)
      throw badLine(line, `${quote(word.text)} is not a GSI word. The line seems to be cut off.`);
    if (/[1-9]/.test(data))
      book.warn(
        line,
        `${quote(word.text)} has ${data.length} digits where other lines have ${usual}. Check its value.`,
      );
  }
}
