import { fromBytes, toBytes } from '#shared/common/text';
import { diceFor, drawFirmware, print } from './isdemo-firmware';
import { RECEIVER_PORTS, StandInUnit } from './isdemo-unit';
import { ManualClock } from './manual-clock';

// A scripted stand-in for ISDEMO and its user. No real ISDEMO was observed: its habits are drawn from plausible ones.

/** One firmware, one program, and what the user finds, sets and later wants. */
export function drawSitting(seed) {
  const dice = diceFor(seed);
  const { pick, chance, int, shuffled } = dice;
  const firmware = drawFirmware(dice);
  // The manual asks for one channel above 9, without which nothing could tell decimal from hexadecimal.
  const highChannel = int(10, 15);
  const channels = shuffled([...Array(16).keys()].filter((channel) => channel !== highChannel));
  const linkIds = new Set();
  const settingOn = (channel) => {
    let linkId;
    do linkId = chance(0.3) ? int(1000, 9999) : int(10_000, 65_000);
    while (linkIds.has(linkId));
    linkIds.add(linkId);
    return { channel, linkId };
  };
  const [first, second, third] = shuffled(RECEIVER_PORTS);
  const configured = RECEIVER_PORTS.filter(() => chance(0.7));
  const [volume, otherVolume, freshVolume] = shuffled([0, 1, 2, 3]);
  const statedChannels = shuffled([highChannel, channels.pop()]);
  return {
    seed,
    firmware,
    before: {
      radios: {
        anonymous: Number(chance(0.15)),
        ports: Object.fromEntries(configured.map((port) => [port, settingOn(channels.pop())])),
      },
      volume,
    },
    ports: [first, second].map((port, index) => ({ port, ...settingOn(statedChannels[index]) })),
    otherVolume,
    fresh: { port: third, ...settingOn(channels.pop()), volume: freshVolume },
    habits: {
      lineEnd: pick(['\r\n', '\r\n', '\r']),
      sendsPorts: pick(['when edited', 'when edited', 'edited, on apply', 'all, on apply']),
      rereads: chance(0.6),
      knownPolls: pick([[], ['MP'], ['Ms1', 'Ms2'], ['S']]),
      unknownPolls: pick([[], [], ['poll'], ['poll'], ['ports']]),
      data: pick(['none', 'polled', 'streamed']),
      isBinary: chance(0.5),
      largestChunk: pick([1, 7, 64, 4096, 4096]),
    },
  };
}

export const unitFor = (sitting, clock, pace) => new StandInUnit(sitting, diceFor(sitting.seed + 1e6), clock, pace);

/** The clicks of a sitting. Each has the `bursts` of commands that it causes, and the `changes` that the user states. */
export function clicksOf({ seed, firmware, before, ports, otherVolume, habits }) {
  const { int } = diceFor(seed + 2e6);
  const shown = structuredClone(before.radios);
  const numbers = Array.from({ length: firmware.portCount }, (_, index) => index + 1);
  const readPorts = (firmware.listing === 'query a port' ? numbers : [1]).map((port) =>
    print(firmware.readPorts, { port }),
  );
  const refresh = [print(firmware.readMode), ...readPorts];
  const reread = habits.rereads ? refresh : [];
  const setPort = (port) => firmware.setPort.map((form) => print(form, { port, ...shown.ports[port] }));
  const setMode = () => print(firmware.setMode, { mode: firmware.modeCodes[shown.anonymous] });
  const apply = (edits) => [
    ...(habits.sendsPorts === 'all, on apply'
      ? [setMode(), ...Object.keys(shown.ports).map(Number).flatMap(setPort)]
      : edits),
    ...(firmware.apply ? [print(firmware.apply)] : []),
    ...reread,
  ];

  const editPorts = () => {
    for (const { port, ...setting } of ports) shown.ports[port] = setting;
    const edits = ports.map(({ port }) => setPort(port));
    return habits.sendsPorts === 'when edited' ? [...edits, apply([])] : [apply(edits.flat())];
  };
  const switchMode = () => {
    shown.anonymous = 1 - shown.anonymous;
    return { step: 'mode', changes: [{ anonymous: shown.anonymous }], bursts: [apply([setMode()])] };
  };
  const readVolume = ['MU', print(firmware.readVolume)];
  const setVolume = (volume) => ({
    step: 'volume',
    changes: [{ volume }],
    bursts: [readVolume, [print(firmware.setVolume, { volume }), ...(habits.rereads ? readVolume : [])]],
  });
  const start = ['c', 'S', 'MS', habits.isBinary ? 'f' : 'F', ...(habits.data === 'streamed' ? ['C'] : [])];
  const clicks = [
    { step: 'open', bursts: [start, [print(firmware.readVersion), ...refresh]] },
    { step: 'ports', changes: ports, bursts: [...editPorts(), refresh] },
    { step: 'search', changes: [{ search: 1 }], bursts: [[print(firmware.search), ...reread]] },
    switchMode(),
    switchMode(),
    setVolume(otherVolume),
    setVolume(before.volume),
    { step: 'systemLog', changes: [{ systemLog: 1 }], bursts: [[print(firmware.readLog)]] },
  ];

  const poll = [
    ...(habits.data === 'polled' ? ['P'] : []),
    ...habits.knownPolls,
    ...habits.unknownPolls.flatMap((what) => (what === 'ports' ? readPorts : print(firmware.poll))),
  ];
  const withPolls = (burst) => [burst, ...Array(poll.length > 0 ? int(1, 3) : 0).fill(poll)];
  return [
    ...clicks.map(({ changes = [], bursts, step }) => ({ step, changes, bursts: bursts.flatMap(withPolls) })),
    { changes: [], bursts: [['c', 'F']] },
  ];
}

/** The one-letter commands of the guide take no line end. */
export const onTheWire = (command, { lineEnd }) => (command.length === 1 ? command : command + lineEnd);

export function inPieces(text, { largestChunk }, { int }) {
  const pieces = [];
  for (let start = 0; start < text.length; start += pieces.at(-1).length)
    pieces.push(text.slice(start, start + int(1, largestChunk)));
  return pieces;
}

/**
 * A whole sitting on a manual clock, at a person's pace. `changes` are as typed on the command line, and `timedChanges`
 * as the wizard knows them.
 */
export function recordSitting(sitting) {
  const { habits } = sitting;
  const dice = diceFor(sitting.seed + 3e6);
  const clock = new ManualClock();
  const unit = unitFor(sitting, clock, { radioMs: 3000, updateRateHz: 5 });
  const chunks = [];
  const record = (from, text) => {
    for (const piece of inPieces(text, habits, dice)) chunks.push({ atMs: clock.nowMs(), from, bytes: toBytes(piece) });
  };
  const port = unit.tracker.attach({ send: (text) => record('tracker', text) });
  const timedChanges = [];
  for (const { changes, bursts } of clicksOf(sitting)) {
    const fromMs = clock.nowMs();
    for (const burst of bursts) {
      clock.advance(dice.int(400, 2000));
      for (const command of burst) {
        record('program', onTheWire(command, habits));
        port.receive(toBytes(onTheWire(command, habits)));
        const isSlow = [sitting.firmware.apply?.head, sitting.firmware.search.head].includes(command);
        clock.advance(isSlow ? 3010 : 10);
      }
    }
    timedChanges.push(...changes.map((change) => ({ ...change, fromMs, toMs: clock.nowMs() })));
  }
  unit.tracker.dispose();
  return { unit, chunks, timedChanges, changes: statedChanges(sitting) };
}

/** What `--change` can state: the ports, the modes and the volumes. */
export function statedChanges(sitting) {
  return clicksOf(sitting)
    .flatMap(({ changes }) => changes)
    .filter(({ search, systemLog }) => !search && !systemLog);
}

/** The dialogue without its data records, for the message of a failed test. */
export function transcriptOf(chunks) {
  const turns = [];
  for (const { from, bytes } of chunks) {
    if (turns.at(-1)?.from !== from) turns.push({ from, text: '' });
    turns.at(-1).text += fromBytes(bytes);
  }
  const linesOf = ({ from, text }) =>
    from === 'program' ? [`> ${text.trim()}`] : (text.match(/31[A-Z][ -~]*/g) ?? []).map((line) => `< ${line}`);
  return turns.flatMap(linesOf).join('\n');
}
