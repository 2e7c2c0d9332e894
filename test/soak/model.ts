// What a tracker holds as one flat table, and changes to it as pairs of script text and table entries. Nothing here
// uses Sextant's parser, planner or comparison, so a fault in those cannot hide itself.

const STATIONS = [1, 2, 3, 4, 5, 6, 7, 8];

export const LOCK = 'system.lockMode';
/** What a live view borrows. */
export const isDisplayKey = (key) => /\.(format|outputMode|outputList)$/.test(key);

/** An alignment is a frame, so it does not matter how far along its axes the two points lie. */
function direction(from, to) {
  const offset = to.map((part, axis) => part - from[axis]);
  return offset.map((part) => part / Math.hypot(...offset));
}

function plain(value) {
  if (typeof value === 'number') return +value.toFixed(5);
  // A rate of 60 Hz may read as 59.94, and means nothing while genlock is off.
  if (value?.state) return value.state === 'off' ? 'off' : [value.state, Math.round(value.rateHz)];
  if (value?.onX) return [value.origin, direction(value.origin, value.onX), direction(value.origin, value.onY)];
  return value?.constructor === Object ? Object.entries(value).sort() : value;
}

const shownObjects = new WeakMap();
function remembering(object, compute) {
  if (!shownObjects.has(object)) shownObjects.set(object, compute());
  return shownObjects.get(object);
}

const show = (value) => JSON.stringify(value, (_, part) => plain(part));
/** Discs are known by their IDs, in any order, and a reply gives a normal with two decimals. */
export const showDiscs = (discs) =>
  show(discs.map(({ id, position, normal }) => [id, ...position, ...normal.map((part) => +part.toFixed(2))]).sort());

const rowsOf = (prefix, values) =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [`${prefix}.${key}`, remembering(Object(value), () => show(value))]);

/** Its keys are the IDs by which a report names settings, and `discs`. What is unknown is left out. */
export const tableOf = (settings) =>
  remembering(settings, () =>
    Object.fromEntries([
      ...rowsOf('system', settings.system),
      ...STATIONS.flatMap((station) => rowsOf(`station.${station}`, settings.stations[station] ?? {})),
      ...(settings.discs ? [['discs', remembering(settings.discs, () => showDiscs(settings.discs))]] : []),
    ]),
  );

/** The constellation that a file's MCF lines give, if it has an MCC. */
export function discsInFile(text) {
  if (!/\bMCC\b/.test(text)) return undefined;
  const rows = [...text.matchAll(/MCF\d+,([-\d.,]+)/g)].map(([, fields]) => fields.split(',').map(Number));
  return showDiscs(rows.map((row) => ({ id: row[6], position: row.slice(0, 3), normal: row.slice(3, 6) })));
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
  ['MG0', 'genlock', { state: 'off' }],
  ['MG3,60', 'genlock', { state: 'internal', rateHz: 60 }],
  ['MGP30', 'genlockPhasePercent', 30],
  ['MGP50', 'genlockPhasePercent', 50],
];

const GUARDED = [
  ['MEthUdpPort5002', 'udpPort', 5002],
  ['MEthUdpPort5003', 'udpPort', 5003],
  ['MEthIp192.0.2.5', 'ipAddress', '192.0.2.5'],
  ['MEthMode2', 'ethernetMode', 'dhcp'],
  ['MConfigLockMode0', 'lockMode', 0],
  ['MConfigLockMode1', 'lockMode', 1],
  ['MConfigLockMode2', 'lockMode', 2],
];

const systemSetting = ([line, key, value]) => [line, `system.${key}`, value];

function randomSetting({ int, pick, chance }) {
  if (chance(0.35)) return systemSetting(pick(SWITCHES));
  const triple = [int(-90, 90), int(-80, 80), int(-90, 90)];
  const [name, key, value] = pick([
    ['Mp', 'predictionMs', int(0, 60)],
    ['MQ', 'sensitivity', int(1, 4)],
    ['MF', 'enhancement', int(0, 2)],
    ['MH', 'compass', int(0, 2)],
    ['G', 'boresightReferenceDeg', triple],
    ['O', 'outputList', [...pick([[2, 4], [2, 11], [4], [2, 4, 22]]), 1]],
  ]);
  const station = int(1, 4);
  return [`${name}${station},${value}`, `station.${station}.${key}`, value];
}

export function randomDiscs({ int, pick }, count) {
  const firstId = int(5001, 5030);
  return Array.from({ length: count }, (_, index) => ({
    id: firstId + index,
    position: [int(-30_000, 30_000) / 1e4, int(-30_000, 30_000) / 1e4, int(-35_000, -20_000) / 1e4],
    normal: pick([
      [0, 0, 1],
      [1, 0, 0],
      [0, 0.6, 0.8],
    ]),
  }));
}

/** A script, and the entries of the table that it names. Each setting is a line, a key and a value. */
export function changeOf(settings, discs) {
  const lines = settings.map(([line]) => line);
  const entries = Object.fromEntries(settings.map(([, key, value]) => [key, show(value)]));
  if (discs) {
    const added = discs.map(({ id, position, normal }, index) => `MCF${index + 1},${position},${normal},${id}`);
    lines.splice(Math.floor(lines.length / 2), 0, 'MCC', ...added, 'MCe');
    entries.discs = showDiscs(discs);
  }
  // Sent as it stands, this comment would be a factory reset.
  return { script: ['# West Wall', ...lines, ''].join('\r\n'), entries };
}

export function randomChange(dice, { settingCount = 0, hasDiscs = false, isGuarded = false }) {
  const settings = Array.from({ length: settingCount }, () => randomSetting(dice));
  if (isGuarded) settings.push(systemSetting(dice.pick(GUARDED)));
  return changeOf(settings, hasDiscs ? randomDiscs(dice, dice.int(0, 24)) : undefined);
}
