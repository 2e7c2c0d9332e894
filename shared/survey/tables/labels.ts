import { isUnitLabel, unitOfGroup, unitOfLabel, wordsOf } from './units';

const NAME_NOUN = '(point|pt|pnt|pkt|punkt|punto|beacon|dis[ck]|sonidis[ck]|hardware|hw|target|fiducial|marker)';
const NAME_KIND = '(id|name|label|no|nr|num|number|nummer)';
const LABELS: readonly (readonly [string, RegExp])[] = [
  ['n', /^(n|[xy]?(north(ing)?s?|noo?rd|norr|norte|hoch(wert)?)[xy]?)$/],
  ['e', /^(e|[xy]?(east(ing)?s?|oo?st|leste|este?|rechts(wert)?)[xy]?)$/],
  [
    'z',
    /^(z|h|z?(heights?|ht|elev|elevations?|el|rl|level|alt|altitude|hoe?he|hoogte|hojd|altura|cota|quota|up)[zh]?)$/,
  ],
  ['x', /^x$/],
  ['y', /^y$/],
  ['i', /^((n|norm|normal|dir|direction)x|x(n|norm|normal)|i)$/],
  ['j', /^((n|norm|normal|dir|direction)y|y(n|norm|normal)|j)$/],
  ['k', /^((n|norm|normal|dir|direction)z|z(n|norm|normal)|k)$/],
  ['p', new RegExp(`^(p|${NAME_KIND}|${NAME_NOUN}+${NAME_KIND}{0,2}|id${NAME_KIND})$`)],
];
/** Words that add nothing to the axis beside them, as in "Grid northing" or "X coord". */
const FILLER = /^(grid|local|ortho|orthometric|measured|coords?|coordinates?|pos|position|axis|value|vector)$/;
/** Words that make the axis after them something else, as in "Sigma N". */
export const QUALIFIER = /^(sd|std|stdev|stddev|dev|sigma|rms|delta|error|residual|accuracy)s?\b/i;
/** "Target height" and its kin are not the point's height. */
const OTHER_HEIGHT = /^(target|instrument|inst|rod|prism|reflector|antenna)\.? (height|ht)/i;
/** One label, unless it opens the header, where "Point" is the column of names. */
const POINT_DETAIL = /^(point|pt) (code|desc\w*|type)$/i;
const MAX_LABEL_LENGTH = 60;

/** The letter of a layout that a column's label stands for. */
export function letterOf(label: string): string {
  if (label.length > MAX_LABEL_LENGTH) return 'd';
  if (/^(#|n\.?[°º])$/i.test(label)) return 'p';
  const bare = letterOfWords(label.replace(/[([].*/, ''));
  if (bare !== 'x' && bare !== 'y') return bare;
  // "X (east)" says what X means.
  const meaning = letterOfWords(/[([](.*)/.exec(label)?.[1] ?? '');
  return meaning === 'n' || meaning === 'e' ? meaning : bare;
}

function letterOfWords(text: string): string {
  const words = wordsOf(text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, ''));
  const key = words.filter((word) => !FILLER.test(word) && !isUnitLabel(word)).join('');
  return LABELS.find(([, pattern]) => pattern.test(key))?.[0] ?? 'd';
}

export const isAxis = (label: string): boolean => /[nezxy]/.test(letterOf(label));

/** Puts together the words of a header that only spaces part: "Point ID", "North (m)", "Normal X". */
export function joinWords(words: readonly string[]): string[] {
  const labels: string[] = [];
  for (const word of words) {
    const last = labels.at(-1);
    if (last !== undefined && (continues(last, word) || (labels.length > 1 && POINT_DETAIL.test(`${last} ${word}`))))
      labels[labels.length - 1] = `${last} ${word}`;
    else labels.push(word);
  }
  return labels;
}

function continues(label: string, word: string): boolean {
  const joined = `${label} ${word}`;
  const isInBrackets = /[([][^)\]]*$/.test(label) || /^[([]/.test(word);
  if (isInBrackets || isUnitLabel(word) || OTHER_HEIGHT.test(joined.replace(/.* (?=\S+ \S+$)/, ''))) return true;
  if (QUALIFIER.test(label) && !label.includes(' ') && word.toLowerCase() === 'dev') return true;
  if (FILLER.test(label.toLowerCase())) return isAxis(word);
  if (/^(coords?|coordinates?|pos|position|axis|value)$/i.test(word)) return isAxis(label) && !unitOfLabel(label);
  if (word === '#') return letterOf(label) === 'p';
  if (/^(norm|normal|dir|direction)$/i.test(label)) return isAxis(word);
  return letterOf(label) === 'p' && letterOf(word) === 'p' && letterOf(joined) === 'p' && label !== '#';
}

/** Joins the group in the upper row of a header, such as a merged "Normal", to each label below it. */
export function joinRows(upper: readonly string[], lower: readonly string[]): string[] {
  let group = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const above = upper[column] ?? '';
    const below = lower[column] ?? '';
    if (above) group = above;
    if (!below) return above;
    if (!isAxis(below)) return letterOf(`${above} ${below}`) === 'd' ? below : `${above} ${below}`;
    if (/normal|direction|orientation|facing/i.test(group)) return `Normal ${below}`;
    if (QUALIFIER.test(group)) return `${group} ${below}`;
    const unit = unitOfLabel(below) ? undefined : unitOfGroup(group);
    return unit ? `${below} (${unit})` : below;
  });
}

/** "Sigma N" as one label, for a header that names an axis twice otherwise. */
export function joinQualifiers(labels: readonly string[]): string[] {
  const qualifies = labels.map((label, at) => QUALIFIER.test(label) && isAxis(labels[at + 1] ?? ''));
  return labels.flatMap((label, at) => {
    if (qualifies[at - 1]) return [];
    return qualifies[at] ? `${label} ${labels[at + 1] ?? ''}` : label;
  });
}
