import fc from 'fast-check';

export const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
export const bytesOf = (text) => Uint8Array.from(Buffer.from(text, 'latin1'));

const NUMBERS = ['', '0', '-0', '-1', '0.5', '33', '256', '65536', '4294967296', '1e9', '1e308', '1e999', '1e-320'];
const WORDS = ['NaN', 'Infinity', 'null', 'constructor', '__proto__', 'toString', '9'.repeat(400)];
const MARKS = [...',;\t\r\n "\'-+.*#{}[]<>&:\0\x1a\xff', '\r\n', '\xff\xfe', '\xef\xbb\xbf', '\xff\xff\xff\xff'];
const JUNK = fc.oneof(fc.uint8Array({ maxLength: 4 }).map(latin1), fc.constantFrom(...MARKS, ...NUMBERS, ...WORDS));
/** Unlike fc.nat(), it has no liking for the two ends. */
const PLACE = fc.noBias(fc.nat(1_000_000));

function replaceMatch(text, pattern, place, replacement) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[place % matches.length];
  return match ? text.slice(0, match.index) + replacement(match[0]) + text.slice(match.index + match[0].length) : text;
}

const EDITS = {
  splice: (text, at, size, junk) => text.slice(0, at) + junk + text.slice(at + size),
  overwrite: (text, at, _, junk) => text.slice(0, at) + junk + text.slice(at + junk.length),
  truncate: (text, at) => text.slice(0, at),
  // Long runs are what make a careless pattern or loop take for ever.
  stretch: (text, at, size) => text.slice(0, at) + text.slice(at, at + size).repeat(size ** 3 * 4) + text.slice(at),
  number: (text, at, _, junk) => replaceMatch(text, /-?\d+(\.\d+)?/g, at, () => junk),
  word: (text, at, _, junk) => replaceMatch(text, /[A-Za-z]+/g, at, () => junk),
  line: (text, at, size) => replaceMatch(text, /.*\r?\n/g, at, (line) => line.repeat(size % 3)),
};

const edit = fc.tuple(fc.constantFrom(...Object.values(EDITS)), PLACE, fc.nat(6), JUNK);
const applyEdits = ([sample, edits]) =>
  edits.reduce((text, [apply, place, size, junk]) => apply(text, place % (text.length + 1), size, junk), sample);

function replaceNode(value, [turn, ...path], replacement) {
  const keys = value && typeof value === 'object' ? Object.keys(value) : [];
  if (turn === undefined || keys.length === 0) return replacement;
  const key = keys[turn % keys.length];
  return Object.assign(value, { [key]: replaceNode(value[key], path, replacement) });
}

/** Edits of text seldom leave JSON whole, and so seldom reach the schema behind it. */
const reshaped = (samples) =>
  fc
    .tuple(fc.constantFrom(...samples), fc.array(PLACE, { minLength: 1, maxLength: 6 }), fc.jsonValue({ maxDepth: 1 }))
    .map(([sample, path, value]) => JSON.stringify(replaceNode(JSON.parse(sample), path, value)));

/** Random bytes, and the samples with a few edits. Both are text of one character a byte. */
export function inputsLike(samples) {
  const json = samples.filter((sample) => sample.startsWith('{') && sample.trimEnd().endsWith('}'));
  const edited = fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 })).map(applyEdits);
  return fc.oneof(
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 300, size: 'max' }).map(latin1) },
    { weight: 6, arbitrary: edited },
    ...(json.length > 0 ? [{ weight: 4, arbitrary: reshaped(json) }] : []),
  );
}
