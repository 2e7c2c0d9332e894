import { badInput } from '../common/errors';
import { printable } from '../common/text';

type Change = Record<string, number>;

/** `channel=4`, or `link-id = 12345`. */
const NAME_AND_NUMBER = /^\s*([\w-]+)\s*=\s*(\d{1,9})\s*$/;
/** `mode=normal` or `mode=anonymous`. A number is not taken, as it could mean either. */
const MODE = /^\s*mode\s*=\s*(normal|anonymous)\s*$/i;
const HOW_TO_WRITE = 'Write it like port=1,channel=4,linkId=12345, or volume=2, or mode=anonymous.';

const PORT_VALUES = ['port', 'channel', 'linkId', 'linkId2'];
const RANGES = new Map<string, readonly [number, number]>([
  ['port', [1, 8]],
  ['channel', [0, 15]],
  ['linkId', [1, 99_999]],
  ['linkId2', [1, 99_999]],
  ['volume', [0, 3]],
  ['anonymous', [0, 1]],
  ['search', [1, 1]],
  ['enumerate', [1, 1]],
  ['systemLog', [1, 1]],
]);

const refusal = (text: string, problem: string): Error =>
  badInput(`"${printable(text, 80)}" is not a change: ${problem}.`, HOW_TO_WRITE);

/** What a user types for something done in ISDEMO, such as `port=1,channel=4,linkId=12345`. */
export function parseChange(text: string): Change {
  return Object.fromEntries(pairsOf(text));
}

/** The same, checked. A port, a mode and a volume that are written together become a change each. */
export function parseSittingChange(text: string): Change[] {
  const pairs = pairsOf(text);
  for (const [name, value] of pairs) {
    const range = RANGES.get(name);
    if (name === 'mode') throw refusal(text, 'the mode is normal or anonymous');
    if (!range) throw refusal(text, `nothing is called ${printable(name, 20)}`);
    if (value < range[0] || value > range[1]) throw refusal(text, `${name} is from ${range[0]} to ${range[1]}`);
    if (pairs.filter(([other]) => other === name).length > 1) throw refusal(text, `it gives ${name} twice`);
  }
  const port = Object.fromEntries(pairs.filter(([name]) => PORT_VALUES.includes(name)));
  const others = pairs.filter(([name]) => !PORT_VALUES.includes(name)).map(([name, value]) => ({ [name]: value }));
  if (others.length === pairs.length) return others;
  const isCleared = Object.keys(port).join() === 'port';
  const missing = ['port', 'channel', 'linkId'].find((name) => !(name in port));
  if (missing && !isCleared) throw refusal(text, `it lacks ${missing}`);
  return [port, ...others];
}

function pairsOf(text: string): [string, number][] {
  return text.split(',').map((pair) => {
    const mode = MODE.exec(pair)?.[1]?.toLowerCase();
    if (mode) return ['anonymous', Number(mode === 'anonymous')];
    const [, name, value] = NAME_AND_NUMBER.exec(pair) ?? [];
    if (name === undefined) throw refusal(text, 'each part is a name, = and a whole number');
    return [name.replace('link-id', 'linkId'), Number(value)];
  });
}
