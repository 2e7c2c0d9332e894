// Makes up surveys by distances. It shares no code with the solver, not even its vectors or random numbers.

export const SIX_MARKS = {
  M1: [-2, -2, 0],
  M2: [2, -2, 0],
  M3: [2.2, 1.9, 0],
  M4: [-1.9, 2.1, 0],
  M5: [0.1, -2.6, 0],
  M6: [0.3, 0.9, 0],
};

/** Rows of 6 ft strips along Y, 2.6 m up, by ID. */
export function ceiling(rows = 6, stripsPerRow = 1) {
  const perRow = 3 * stripsPerRow;
  const entries = Array.from({ length: rows * perRow }, (_, at) => [
    5001 + at,
    [(Math.floor(at / perRow) - (rows - 1) / 2) * 0.6, ((at % perRow) - (perRow - 1) / 2) * 0.9144, -2.6],
  ]);
  return Object.fromEntries(entries);
}

export const gapM = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** Mulberry32 and Box-Muller, which has true tails. */
export function noise(seed) {
  let state = seed * 7919 + 13;
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function measure({
  marks = SIX_MARKS,
  discs = ceiling(),
  seed = 1,
  noiseMm = 1,
  betweenMarks = false,
  reachM = Infinity,
} = {}) {
  const next = noise(seed);
  const names = Object.keys(marks);
  const all = { ...marks, ...discs };
  const pairs = [
    ...(betweenMarks ? names.flatMap((from, at) => names.slice(at + 1).map((to) => [from, to])) : []),
    ...Object.keys(discs).flatMap((to) => names.map((from) => [from, to])),
  ];
  return pairs
    .filter(([from, to]) => gapM(all[from], all[to]) <= reachM)
    .map(([from, to], at) => ({
      from,
      to,
      metres: gapM(all[from], all[to]) + (next() * noiseMm) / 1000,
      line: at + 2,
    }));
}

export const given = (marks) => Object.entries(marks).map(([name, position]) => ({ name, position }));

export const asDiscs = (discs) =>
  Object.entries(discs).map(([id, position]) => ({ id: Number(id), position, normal: [0, 0, 1] }));

export const distancesCsv = (distances) =>
  ['from,to,distance', ...distances.map(({ from, to, metres }) => `${from},${to},${metres.toFixed(4)}`), ''].join('\n');

export const marksCsv = (marks) =>
  ['name,x,y,z', ...Object.entries(marks).map(([name, position]) => `${name},${position.join(',')}`), ''].join('\n');
