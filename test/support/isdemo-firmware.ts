import { seededRandom } from '#shared/common/random';

// Invented radio vocabularies. Nothing here uses Sextant's templates, so the two cannot share a mistake.

export function diceFor(seed) {
  const random = seededRandom(seed);
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  return {
    int,
    chance: (share) => random() < share,
    pick: (items) => items[int(0, items.length - 1)],
    shuffled: (items) =>
      items
        .map((item) => [random(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

/** A line as printf would write it: `head`, then the fields with `separator` between them. */
export function print({ head, fields, separator = '' }, values = {}) {
  const printField = ({ name, key = '', constant, offset = 0, radix = 10, width = 0, fill = '0', isLower }) => {
    const value = values[name] === undefined ? 0 : values[name] + offset;
    const digits = constant ?? value.toString(radix).padStart(width, fill);
    return key + (isLower ? digits : digits.toUpperCase());
  };
  return head + fields.map(printField).join(separator);
}

/** The values of such a line, as scanf would take them: only fields that touch need their full width. */
export function scan({ head, fields, separator = '' }, line) {
  const patternOf = ({ key = '', constant, radix, width }) => {
    const count = separator === '' && fields.length > 1 ? `{${width}}` : '+';
    return `${key}(${constant ?? (radix === 16 ? '[0-9A-Fa-f]' : '[0-9]') + count})`;
  };
  const match = new RegExp(`^${head}${fields.map(patternOf).join(separator)}$`).exec(line);
  const valueOf = ({ name, radix = 10, offset = 0 }, index) => [name, parseInt(match[index + 1], radix) - offset];
  return match ? Object.fromEntries(fields.map(valueOf)) : undefined;
}

const WORDS = {
  port: ['Port', 'Cfg', 'Set', 'Config', 'Link', 'P'],
  channel: ['Chan', 'Ch', 'Channel', 'C'],
  linkId: ['Id', 'LinkId', 'Sta', 'I'],
  apply: ['Apply', 'Commit', 'Go', 'Init', 'A'],
  list: ['Status', 'Get', 'List', 'Info', 'Q'],
  search: ['Search', 'Scan', 'Find', 'F'],
  mode: ['Mode', 'Anon', 'M'],
  poll: ['Rssi', 'Quality', 'Batt', 'R'],
  version: ['Ver', 'Caps', 'N'],
};
const KEYS = { port: 'p=', channel: 'ch=', linkId: 'id=' };

export function drawFirmware(dice) {
  const { pick, chance, shuffled } = dice;
  const prefix = pick(['MW', 'MWl', 'MWireless', 'MR', 'MRf', 'MRadio', 'MRx', 'MRf2']);
  const names = Object.fromEntries(Object.entries(WORDS).map(([job, words]) => [job, prefix + pick(words)]));
  names.volume = pick(['MVol', 'MV', 'MUsVolume', 'MSonicLevel', 'MAmp']);
  names.log = pick(['MSysLog', 'MDumpLog', 'MDiagSend', 'MGetLog']);
  const tag = pick(['31W', '31Z', '31Rf', '31WL']);

  const hexNames = pick([[], [], [], [], ['linkId'], ['linkId', 'channel']]);
  const isLower = chance(0.25);
  const offsets = { port: pick([0, -1]), channel: pick([0, 0, 11]), volume: pick([0, 0, 0, 1]) };
  const field = (name, isPadded, like = name) => {
    const radix = hexNames.includes(like) ? 16 : 10;
    const width = { channel: 2, linkId: radix === 16 ? 4 : 5, signal: 3, uptime: 6, band: 4 }[like] ?? 1;
    return { name, radix, isLower, offset: offsets[like], width: isPadded ? width : 0 };
  };

  const separator = pick([',', ',', ',', ',', ' ', ':', ';', '/', '']);
  const lead = pick(['', '', '', ' ', '=']);
  const isPadded = separator === '' || chance(0.3);
  const hasKeys = separator !== '' && lead === ' ' && chance(0.5);
  const setter = (name, valueNames, extras = []) => ({
    head: name + lead,
    separator,
    fields: [...valueNames.map((each) => ({ ...field(each, isPadded), key: hasKeys ? KEYS[each] : '' })), ...extras],
  });
  const bare = (head) => ({ head, fields: [] });
  const order = chance(0.5) ? ['port', 'channel', 'linkId'] : shuffled(['port', 'channel', 'linkId']);
  const setPort = chance(0.3)
    ? shuffled(['channel', 'linkId']).map((name) => setter(names[name], ['port', name]))
    : [setter(names.port, order, chance(0.2) ? [{ constant: pick(['0', '1']) }] : [])];

  const hasApply = chance(0.65);
  const isStaged = hasApply && chance(0.75);
  const listing = pick(['line a port', 'line a port', 'query a port', 'query a port', 'one line']);
  const columns = pick(['separated', 'separated', 'zero-filled', 'space-filled']);
  const replyField = (name, like) => {
    const made = field(name, columns !== 'separated' || isPadded, like);
    return columns === 'space-filled' ? { ...made, fill: ' ', width: made.width + 1 } : made;
  };
  const extras = ['status', 'signal', 'uptime', 'band'].filter(() => chance(0.3)).map((name) => replyField(name));
  const hasReported = chance(0.25);
  const reported = hasReported ? [replyField('liveChannel', 'channel'), replyField('liveLinkId', 'linkId')] : [];
  const settings = shuffled([replyField('channel'), replyField('linkId')]);
  const rest = chance(0.5)
    ? [...settings, ...reported, ...extras]
    : [...shuffled([...settings, ...extras]), ...reported];
  const omitsPort = listing !== 'line a port' && chance(0.3);
  const reply = (letter, fields) => ({
    head: tag + letter,
    separator: columns === 'separated' ? pick([',', ',', ' ', ';']) : '',
    fields,
  });
  // As in the guide, a setting's name without its value often asks for it.
  const asksByName = chance(0.6);

  return {
    portCount: pick([4, 4, 8]),
    setPort,
    apply: hasApply ? bare(names.apply) : undefined,
    isStaged,
    /** The list gives what waits for the apply step, and not what the radios use. */
    listsStaged: hasReported || chance(0.5),
    listing,
    readPorts: listing === 'query a port' ? setter(names.list, ['port']) : bare(names.list),
    portReply: reply('P', omitsPort ? rest : [replyField('port'), ...rest]),
    /** For normal and anonymous mode. */
    modeCodes: pick([
      [0, 1],
      [0, 1],
      [1, 0],
      [1, 2],
    ]),
    setMode: setter(names.mode, ['mode']),
    readMode: bare(asksByName ? names.mode : `${names.mode}Get`),
    modeReply: reply('M', [replyField('mode')]),
    setVolume: setter(names.volume, ['volume']),
    readVolume: bare(asksByName ? names.volume : `${names.volume}Get`),
    volumeReply: reply('V', [replyField('volume')]),
    search: bare(names.search),
    readLog: bare(names.log),
    poll: bare(names.poll),
    pollReply: reply('R', [replyField('signal'), replyField('uptime')]),
    readVersion: bare(names.version),
    tag,
    acknowledges: pick(['never', 'never', 'ok', 'echo']),
  };
}
