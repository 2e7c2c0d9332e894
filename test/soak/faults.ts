// Each fault draws all its numbers when it is made, so a seed gives the same operations on a machine of any speed.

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

/** Without a checksum, the same damage to the same reply twice is the truth to any reader, so it is never done. */
function neverTwice(strike) {
  const struck = new Set();
  return (text, at) => (struck.has(text) ? text : (struck.add(text), strike(text, at)));
}

/** A lost ^K leaves no trace, as docs/writing-safely.md says, so it is spared. */
const sparingSave = (strike) => (text, at) => (text.includes('\x0b') ? text : strike(text, at));
const changeByte = (byte) => (text, at) => text.slice(0, at) + byte + text.slice(at + 1);
const dropLine = (text, at) =>
  text.slice(0, text.lastIndexOf('\n', at - 1) + 1) + text.slice(text.indexOf('\n', at) + 1 || text.length);

export function randomFault({ int, pick }, { isWrite }) {
  const up = [int(0, 500), int(0, 1200), int(0, 2000)];
  const down = [int(0, 3000), int(0, 6000), int(0, 12_000)];
  const byte = pick(['', '', '7', '\xfe']);
  const once = [pick(up.slice(0, 2))];
  const cut = (cable, comesBack) => atBytes(once, (text, at) => (cable.cut({ comesBack }), text.slice(0, at)));
  const never = pick([/MCF3,.*\r\n/g, /MCe\r\n/g, /M[pQ]\d,.*\r\n/g, /[GO]\d,.*\r\n/g]);

  const anyTime = {
    'lost commands': ({ cable }) => (cable.toTracker = atBytes(up, sparingSave(dropLine))),
    'lost replies': ({ cable }) => (cable.toHost = atBytes(down, neverTwice(dropLine))),
    'noisy replies': ({ cable }) => (cable.toHost = atBytes(down, neverTwice(changeByte(byte)))),
    'a cut': ({ cable }) => (cable.toTracker = cut(cable, false)),
    'a brief cut': ({ cable }) => (cable.toTracker = cut(cable, true)),
    silence: ({ cable }) => (cable.toHost = atBytes([down[0]], () => ((cable.toHost = () => ''), ''))),
  };
  // These change the tracker by themselves, which only a write promises to notice.
  const inWrites = {
    'noisy commands': ({ cable }) => (cable.toTracker = atBytes(up, sparingSave(changeByte(byte)))),
    'a command that never arrives': ({ cable }) => (cable.toTracker = (text) => text.replace(never, '')),
    'a power cut': ({ cable, tracker }) => (cable.toTracker = atBytes(once, () => (tracker.powerCycle(), ''))),
  };
  const [name, start] = pick(Object.entries({ ...anyTime, ...(isWrite && inWrites) }));
  return { name, start };
}
