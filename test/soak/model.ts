// What a tracker holds as one flat table, and changes to it as pairs of script text and table entries. Nothing here
// uses Sextant's parser, planner or comparison, so a fault in those cannot hide itself.

const STATIONS = [1, 2, 3, 4, 5, 6, 7, 8];

/** What a live view borrows. */
export const isDisplayKey = (key) => /^(format|outputMode|\d\.outputList)$/.test(key);

function plain(value) {
  if (typeof value === 'number') return +value.toFixed(5);
  return value?.constructor === Object ? Object.entries(value).sort() : value;
}
const show = (value) => JSON.stringify(value, (_, part) => plain(part));
/** Discs are known by their IDs, in any order, and a reply gives a normal with two decimals. */
const showDiscs = (discs) =>
  show(discs.map(({ id, position, normal }) => [id, ...position, ...normal.map((part) => +part.toFixed(2))]).sort());

export function tableOf({ system, stations, discs }) {
  const entries = STATIONS.flatMap((station) =>
    Object.entries(stations[station]).map(([key, value]) => [`${station}.${key}`, value]),
  );
  const shown = [...Object.entries(system), ...entries].map(([key, value]) => [key, show(value)]);
  return { ...Object.fromEntries(shown), discs: showDiscs(discs) };
}

const SWITCHES = [
  ['U', 'units', 'inches'],
  ['u', 'units', 'centimetres'],
  ['F', 'format', 'ascii'],
  ['f', 'format', 'binary'],
  ['MT', 'timeUnits', 'milliseconds'],
  ['Mt', 'timeUnits', 'microseconds'],
  ['ML0', 'leds', false],
  ['ML1', 'leds', true],
  ['MSchAlg1', 'scheduler', 'distance'],
  ['MSchAlg2', 'scheduler', 'directional'],
];

function randomSetting({ int, pick, chance }) {
  if (chance(0.35)) return pick(SWITCHES);
  const triple = [int(-90, 90), int(-80, 80), int(-90, 90)];
  const [name, key, value] = pick([
    ['Mp', 'predictionMs', int(0, 50)],
    ['MQ', 'sensitivity', int(1, 4)],
    ['MF', 'enhancement', int(0, 2)],
    ['MH', 'compass', int(0, 2)],
    ['G', 'boresightReferenceDeg', triple],
    ['O', 'outputList', [...pick([[2, 4], [2, 11], [4], [2, 4, 22]]), 1]],
  ]);
  const station = int(1, 4);
  return [`${name}${station},${value}`, `${station}.${key}`, value];
}

function randomDiscs({ int, pick }) {
  const firstId = int(5001, 5030);
  return Array.from({ length: int(0, 24) }, (_, index) => ({
    id: firstId + index,
    position: [int(-30_000, 30_000) / 1e4, int(-30_000, 30_000) / 1e4, int(-35_000, -20_000) / 1e4],
    normal: pick([
      [0, 0, 1],
      [1, 0, 0],
      [0, 0.6, 0.8],
    ]),
  }));
}

export function randomChange(dice, { settingCount, hasDiscs }) {
  const settings = Array.from({ length: settingCount }, () => randomSetting(dice));
  const lines = settings.map(([line]) => line);
  const entries = Object.fromEntries(settings.map(([, key, value]) => [key, show(value)]));
  if (hasDiscs) {
    const discs = randomDiscs(dice);
    const added = discs.map(({ id, position, normal }, index) => `MCF${index + 1},${position},${normal},${id}`);
    lines.splice(dice.int(0, lines.length), 0, 'MCC', ...added, 'MCe');
    entries.discs = showDiscs(discs);
  }
  // Sent as it stands, this comment would be a factory reset.
  return { script: ['# West Wall', ...lines, ''].join(dice.pick(['\r\n', '\n'])), entries };
}
