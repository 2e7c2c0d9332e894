import assert from 'node:assert/strict';
import { formatAddress, parseAddress } from '#shared/api/address';
import { decodeTextFile } from '#shared/common/text';
import { planScript } from '#shared/config/plan';
import { discsOf, errorsOf, readScript } from '#shared/config/script';
import { settingsToScript } from '#shared/config/script-writer';
import { encodeCommand, formatCommand, parseCommand } from '#shared/protocol/commands';
import { Framer } from '#shared/protocol/framer';
import { parseReply } from '#shared/protocol/replies';
import { encodePacket, PacketReader } from '#shared/protocol/udp-packet';
import { CommandReader } from '#shared/protocol/command-reader';
import { SITES } from '#shared/simulator/sites';
import { loadState, writeState } from '#shared/simulator/state-file';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { ManualClock } from '#test/support/manual-clock';
import { bytesOf, latin1 } from './inputs';

const newTracker = (clock = new ManualClock()) => new SimulatedTracker({ clock, site: SITES.ceiling });

function answersTo(text) {
  const clock = new ManualClock();
  let heard = '';
  newTracker(clock)
    .attach({ send: (reply) => (heard += reply) })
    .receive(bytesOf(text));
  clock.advance(50);
  return heard;
}

const HELD = newTracker().memory.current;
const BACKUP = settingsToScript({ ...HELD, stations: { 1: HELD.stations[1] }, discs: HELD.discs.slice(0, 4) });
const SCRIPT = '# A title\nMCC,,\nMCF1,0.1,0,-2.75,0,0,1,5001\nMCe\nA1,0,0,0,0,200,0,200,0,0\nO*,2,4,1\nMp1,20\n^K\n';
const QUERIES = 'S MS MP Ms1 l* O1 A1 G1 H1 N1 V1 MQ1 Mp1 MCF1 MG MGS MGP MU Mg MSchAlg MEthIp MLogState ME Mp99';
const ASKED = `${QUERIES.replaceAll(' ', '\r\n')}\r\n`;
const linesOf = (text) => text.split('\r\n').filter(Boolean);
const LISTS = ['2,4,1', '2,11,21,22,23,40,75,76,1', '5,6,7,0,16,1', '18,19,20,1'];
const STREAMS = LISTS.flatMap((list) =>
  ['F', 'f'].map((format) => answersTo(`${format}O1,${list}\r\nSMS\r\nO1\r\nPPMP\r\nP`)),
);
const POSE = { station: 1, position: [1, 2, -1.5], euler: [10, 20, 30], timeS: 4 };

function frame(text, chunkBytes) {
  const found = [];
  const framer = new Framer({ onRecord: (record) => found.push(record), onReply: (reply) => found.push(reply) });
  for (let at = 0; at < text.length; at += chunkBytes) framer.push(bytesOf(text.slice(at, at + chunkBytes)));
  return found;
}

/** What goes to the wire must be one command to the firmware, or a W inside it would be a factory reset. */
function assertOneCommand(sendable) {
  const reader = new CommandReader();
  const heard = [...encodeCommand(sendable)].map((character) => reader.push(character)).filter(Boolean);
  assert.deepEqual(heard, [formatCommand(sendable)]);
}

export const TRACKER_TARGETS = {
  'text decoding': {
    samples: [
      SCRIPT,
      `\xef\xbb\xbf${SCRIPT}`,
      `\xff\xfe${SCRIPT.replace(/./gs, '$&\0')}`,
      `\0\0\xfe\xff${SCRIPT.replace(/./gs, '\0\0\0$&')}`,
    ],
    read: (text) => assert(!decodeTextFile(bytesOf(text), 'file').includes('\0')),
  },
  script: {
    samples: [SCRIPT, BACKUP],
    read(text) {
      const script = readScript(text);
      for (const { command } of script.statements) assertOneCommand(command);
      return errorsOf(script.diagnostics).length > 0 ? script : [discsOf(script), planScript(script.statements, HELD)];
    },
  },
  command: {
    samples: [...linesOf(BACKUP), ...linesOf(ASKED), 'MEthIp192.168.1.20', 'o1152,N,8,0', 'MG2,60'],
    read(text) {
      const parsed = parseCommand(text);
      if (!parsed.ok) return assert(parsed.message.length > 0 && parsed.message.length < 500, parsed.message);
      assertOneCommand(parsed.command);
      assert(parseCommand(formatCommand(parsed.command)).ok, 'It cannot read what it writes.');
      return parsed;
    },
  },
  reply: { samples: linesOf(answersTo(ASKED)), read: parseReply },
  'framer and records': {
    samples: [...STREAMS, answersTo(ASKED)],
    read: (text) => [frame(text, Infinity), frame(text, 7)],
  },
  'UDP packets': {
    samples: [[0, 1, 2].map((sequence) => latin1(encodePacket(POSE, sequence))).join('')],
    read(text) {
      const records = [];
      const bytes = bytesOf(text);
      new PacketReader({ onRecord: (record) => records.push(record) }).push(bytes);
      // With the checksum made right, damage reaches the fields.
      bytes[3] = bytes.subarray(4, 44).reduce((total, byte) => total + byte, 0);
      new PacketReader({ onRecord: (record) => records.push(record) }).push(bytes);
      return records;
    },
  },
  address: {
    samples: ['sim:ceiling', 'tcp://127.0.0.1:5005', 'udp://[::1]:5001', '/dev/tty.usb0', '\\\\.\\COM12'],
    read(text) {
      const address = parseAddress(text);
      if (address.kind !== 'serial') assert.deepEqual(parseAddress(formatAddress(address)), address);
    },
  },
  'simulator input': { share: 0.3, samples: [ASKED, `${BACKUP}P`, `${SCRIPT}CMSystemTest1\r\n`], read: answersTo },
  'simulator state': {
    samples: [writeState(newTracker())],
    share: 0.5,
    read(text) {
      const tracker = newTracker();
      loadState(tracker, text, 'file');
      loadState(newTracker(), writeState(tracker), 'what it wrote');
      return tracker.read(1).record;
    },
  },
};
