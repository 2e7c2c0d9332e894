/** Calls `strike` with the piece of text that holds the byte at each of `places`, and the byte's index in it. */
function atBytes(places, strike) {
  let passed = 0;
  return (text) => {
    const start = passed;
    passed += text.length;
    const place = places.find((each) => each >= start && each < passed);
    return place === undefined ? text : strike(text, place - start);
  };
}

/** Like `atBytes`, for one place: where `byte` comes after `skipCount` others of its kind. */
function atByteOfKind(byte, skipCount, strike) {
  let left = skipCount;
  return (text) => {
    for (let at = text.indexOf(byte); at >= 0; at = text.indexOf(byte, at + 1))
      if (left-- === 0) return strike(text, at);
    return text;
  };
}

/** Without a checksum, the same damage to the same reply twice is the truth to any reader, so it is never done. */
function neverTwice(strike) {
  const struck = new Set();
  return (text, at) => (struck.has(text) ? text : (struck.add(text), strike(text, at)));
}

const changeByte = (change) => (text, at) => text.slice(0, at) + change(text[at]) + text.slice(at + 1);
const dropLine = (text, at) => {
  const [before] = text.slice(0, at).match(/^[^]*[\r\n]/) ?? [''];
  return before + text.slice(at).replace(/^[^\r\n]*\r?\n?/, '');
};

const flipBit = (bit) => (byte) => String.fromCharCode(byte.charCodeAt(0) ^ (1 << bit));
/** All that can happen to one byte. */
export const BYTE_DAMAGE = {
  dropped: () => '',
  doubled: (byte) => byte + byte,
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((bit) => [`flipped in bit ${bit}`, flipBit(bit)])),
};

/** Bytes that are rare, and much depends on. Each comes with how many of its kind may pass first. */
const TARGETS = Object.entries({ '\v': 1, '\x19': 0, e: 3, x: 2, S: 12, G: 10, V: 8, U: 4, C: 10, M: 60, '.': 40 });

/** Notes the place of the damage, for whoever has to explain a failure. */
const noting = (bench, name, strike) => (text, at) => {
  const [before, after] = [text.slice(Math.max(0, at - 16), at), text.slice(at + 1, at + 12)];
  bench.struck(name, JSON.stringify(`${before}[${text[at]}]${after}`));
  return strike(text, at);
};

function byteFaultAt(aim, damage) {
  const start = (bench) =>
    (bench.cable.toTracker = aim(noting(bench, `a byte ${damage}`, changeByte(BYTE_DAMAGE[damage]))));
  return { canAlter: true, start };
}

/** One byte on its way to the tracker, counted from the start of the fault. */
export const byteFault = (place, damage) => byteFaultAt((strike) => atBytes([place], strike), damage);

function randomByteFault({ int, pick, chance }) {
  const damage = pick(['dropped', 'dropped', 'doubled', ...Object.keys(BYTE_DAMAGE)]);
  if (chance(0.6)) return byteFault(int(0, pick([40, 300, 800, 2000])), damage);
  const [byte, mostSkipped] = pick(TARGETS);
  const skipCount = int(0, mostSkipped);
  return byteFaultAt((strike) => atByteOfKind(byte, skipCount, strike), damage);
}

/** `canAlter` marks a fault that may change the tracker by itself. */
export function randomFault(dice, { isWrite }) {
  const { int, pick, chance } = dice;
  if (chance(0.55)) return randomByteFault(dice);
  const up = [int(0, 300), int(0, 1000), int(0, 2000)];
  const down = [int(0, 3000), int(0, 6000), int(0, 12_000)];
  const byte = pick(['', '', '7', '\xfe']);
  const garble = changeByte(() => byte);
  const once = [pick(up.slice(0, 2))];
  const cut = (cable, comesBack) => (text, at) => (cable.cut({ comesBack }), text.slice(0, at));
  const never = pick([/MCF3,.*\r\n?/g, /MCe\r\n?/g, /M[pQ]\d,.*\r\n?/g, /[GO]\d,.*\r\n?/g]);

  // Each gives the direction, the places, and what happens there.
  const anyTime = {
    'lost commands': () => ['toTracker', up, dropLine],
    'lost replies': () => ['toHost', down, neverTwice(dropLine)],
    'noisy replies': () => ['toHost', down, neverTwice(garble)],
    'a cut': ({ cable }) => ['toTracker', once, cut(cable, false)],
    'a brief cut': ({ cable }) => ['toTracker', once, cut(cable, true)],
    silence: ({ cable }) => ['toHost', [down[0]], () => ((cable.toHost = () => ''), '')],
  };
  const inWrites = {
    'noisy commands': () => ['toTracker', up, garble],
    'a command that never arrives': ({ cable }) => [
      'toTracker',
      [0],
      (text) => (cable.toTracker = (later) => later.replace(never, ''))(text),
    ],
    'a power cut': ({ tracker }) => ['toTracker', once, () => (tracker.powerCycle(), '')],
  };
  const [name, plan] = pick(Object.entries({ ...anyTime, ...(isWrite && inWrites) }));
  const start = (bench) => {
    const [direction, places, strike] = plan(bench);
    bench.cable[direction] = atBytes(places, noting(bench, name, strike));
  };
  return { canAlter: name in inWrites, start };
}
