import {
  addPoint,
  METRES_PER_UNIT,
  numberOn,
  OpenQuestions,
  optionalNumberOn,
  type Answers,
  type Survey,
} from './survey';

export function isRw5(lines: readonly string[]): boolean {
  return lines.some((text) => /^\s*(JB,NM|MO,AD\d|SP,PN|OC,OP)/.test(text));
}

export function readRw5(lines: readonly string[], answers: Answers = {}): Survey {
  const survey: Survey = { format: 'Carlson RW5', points: [], warnings: [] };
  let unit = answers.units;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    const [type, ...cells] = text.trim().split(',');
    const field = (key: string): string | undefined => cells.find((cell) => cell.startsWith(key))?.slice(2);
    if (type === 'MO') unit = field('UN') === '1' ? 'm' : 'ft';
    if (type !== 'SP') continue;
    if (!unit) throw new OpenQuestions(['units']);
    const height = optionalNumberOn(line, 'height', field('EL'));
    addPoint(survey, line, {
      name: field('PN') ?? '',
      north: numberOn(line, 'northing', field('N ')) * METRES_PER_UNIT[unit],
      east: numberOn(line, 'easting', field('E ')) * METRES_PER_UNIT[unit],
      height: height === undefined ? null : height * METRES_PER_UNIT[unit],
    });
  }
  return survey;
}
