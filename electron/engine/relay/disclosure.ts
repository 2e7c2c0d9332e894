import type { RecordingPreview } from '#shared/api/relay';
import { countOf, fromBytes, printable } from '#shared/common/text';
import { isQuery } from '#shared/protocol/commands';
import { Framer } from '#shared/protocol/framer';
import type { Reply } from '#shared/protocol/replies';
import type { ProgramCommand } from '#shared/relay/program-command';
import type { RecordingHeader, RelayChunk } from '#shared/relay/recording';
import { ProgramCommands } from './program-commands';

const TOPICS = {
  unit: 'Model, firmware and date',
  network: 'Network addresses and ports',
  discs: 'Disc positions and IDs',
  unpublished: 'Unpublished commands and replies, which can hold link IDs, channels and serial numbers',
  reports: 'Reports and logs, which can hold serial numbers and earlier commands',
  settings: 'Other settings',
  stream: 'Data records and undecoded bytes, which can show how people moved',
};
type Topic = keyof typeof TOPICS;

const TOPIC_OF_REPLY: Partial<Record<Reply['kind'], Topic>> = {
  'ip-address': 'network',
  'udp-state': 'network',
  'udp-port': 'network',
  disc: 'discs',
  other: 'unpublished',
  'self-test': 'reports',
  'log-entry': 'reports',
  'system-error': 'reports',
};

const MAX_DISTINCT = 10_000;
const EXAMPLES = 4;
const EXAMPLE_LENGTH = 100;

/** Sorts what a recording holds by what it would tell someone who is sent it. */
export class Disclosure {
  readonly #found = new Map<Topic, Set<string>>();
  readonly #commands = new ProgramCommands();
  #streamBytes = 0;
  readonly #framer = new Framer({
    onReply: ({ kind, text }) => this.#note(TOPIC_OF_REPLY[kind] ?? 'settings', text),
    onRecord: (_record, _bytes, start, end) => {
      this.#streamBytes += end - start;
    },
  });

  constructor({ model = '', firmware, startTime }: RecordingHeader) {
    this.#note('unit', `${model} firmware ${firmware}`);
    if (startTime) this.#note('unit', startTime);
  }

  get topics(): RecordingPreview['reveals'] {
    const streamBytes = this.#streamBytes + this.#framer.skippedBytes + this.#framer.pendingBytes;
    const stream = streamBytes > 0 ? [countOf(streamBytes, 'byte')] : [];
    return Object.entries(TOPICS).flatMap(([name, topic]) => {
      const lines = name === 'stream' ? stream : [...(this.#found.get(name as Topic) ?? [])];
      return lines.length > 0 ? [{ topic, count: lines.length, examples: lines.slice(0, EXAMPLES) }] : [];
    });
  }

  add({ from, bytes }: RelayChunk): void {
    if (from === 'tracker') this.#framer.push(bytes);
    else for (const sent of this.#commands.read(fromBytes(bytes))) this.#noteCommand(sent);
  }

  #noteCommand({ text, command }: ProgramCommand): void {
    if (!command) this.#note('unpublished', text);
    else if (isQuery(command)) return;
    else if (command.name.startsWith('MEth')) this.#note('network', text);
    else this.#note(['MCF', 'MCf'].includes(command.name) ? 'discs' : 'settings', text);
  }

  #note(topic: Topic, text: string): void {
    const lines = this.#found.get(topic) ?? new Set();
    if (lines.size < MAX_DISTINCT) lines.add(printable(text.replace(/\s+/g, ' ').trim(), EXAMPLE_LENGTH));
    this.#found.set(topic, lines);
  }
}
