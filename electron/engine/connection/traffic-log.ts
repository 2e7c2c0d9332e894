import type { TrafficEntry } from '#shared/api/diagnostics';
import { keepRecent } from '#shared/api/traffic';
import { countOf, printable, toBytes } from '#shared/common/text';
import { COMMANDS } from '#shared/protocol/command-table';
import { encodeCommand, formatCommand, isQuery } from '#shared/protocol/commands';
import { describeRecord } from '#shared/protocol/data-record';
import { describeCommandError, describeSystemError } from '#shared/protocol/error-codes';
import type { Reply } from '#shared/protocol/replies';
import { titleOf, type ProgramCommand } from '#shared/relay/program-command';
import type { LinkTraffic } from '../runtime/link-traffic';

/** Nobody can read records faster, and ISDEMO shows no more (guide p119). */
const STREAM_ENTRIES_PER_S = 20;
const MAX_ENTRY_LENGTH = 300;
const TRIM_AT = 8000;
/** Records that were already on their way when one of these was sent can no longer be decoded. */
const LAYOUT_COMMANDS = ['F', 'f', 'O'];
const IN_FLIGHT_MS = 200;
const ROUTINE_COMMANDS = ['MS', 'MP', 'P', 'S'];

/** The recent traffic of the link, in bounded memory, for the console and the support bundle. */
export class TrafficLog {
  #entries: TrafficEntry[] = [];
  #lastId = 0;
  #lineEnd = '\r';
  #isLent = false;
  #layoutChangedMs = -Infinity;
  readonly #budget = { second: 0, record: 0, noise: 0 };

  constructor(traffic: LinkTraffic) {
    traffic.on('lineEnd', (lineEnd) => {
      this.#lineEnd = lineEnd;
    });
    traffic.on('sent', (commands) => {
      for (const sent of commands) {
        if (LAYOUT_COMMANDS.includes(sent.name) && !isQuery(sent)) this.#layoutChangedMs = performance.now();
        const kind = ROUTINE_COMMANDS.includes(sent.name) ? 'routine' : 'command';
        this.#add(
          'sent',
          kind,
          formatCommand(sent),
          sent.name === 'unlisted' ? 'Not in the command table' : COMMANDS[sent.name].title,
          toBytes(encodeCommand(sent, this.#lineEnd)),
        );
      }
    });
    traffic.on('lent', (isLent) => {
      this.#isLent = isLent;
    });
    traffic.on('relayed', ({ commands, bytes }) => this.#addRelayed(commands, bytes));
    traffic.on('reply', (reply) =>
      this.#add('received', kindOf(reply), reply.text, explainReply(reply), toBytes(`${reply.text}\r\n`)),
    );
    traffic.on('record', ({ record, bytes }) => {
      if (this.#hasRoomFor('record'))
        this.#add('received', 'record', describeRecord(record), countOf(bytes.length, 'byte'), bytes);
    });
    traffic.on('skipped', (bytes) => {
      if (!this.#hasRoomFor('noise')) return;
      const size = countOf(bytes.length, 'byte');
      if (performance.now() - this.#layoutChangedMs < IN_FLIGHT_MS)
        this.#add('received', 'record', '(the format was changing)', size, bytes);
      else this.#add('received', 'noise', Buffer.from(bytes).toString('latin1'), `${size} skipped`, bytes);
    });
  }

  since(id = 0): TrafficEntry[] {
    return keepRecent(this.#entries.filter((entry) => entry.id > id));
  }

  /** The bytes are shown as they came where they hold one command. Otherwise each command shows its own text. */
  #addRelayed(commands: readonly ProgramCommand[], bytes: Uint8Array): void {
    for (const sent of commands.slice(-TRIM_AT)) {
      const name = sent.command?.name ?? '';
      if (LAYOUT_COMMANDS.includes(name)) this.#layoutChangedMs = performance.now();
      const isWhole = commands.length === 1 && (bytes.length >= sent.text.length || name.startsWith('^'));
      const kind = ROUTINE_COMMANDS.includes(name) ? 'routine' : 'command';
      this.#add('sent', kind, sent.text, titleOf(sent), isWhole ? bytes : toBytes(sent.text));
    }
  }

  #hasRoomFor(kind: 'record' | 'noise'): boolean {
    const second = Math.floor(performance.now() / 1000);
    if (second !== this.#budget.second) Object.assign(this.#budget, { second, record: 0, noise: 0 });
    return ++this.#budget[kind] <= STREAM_ENTRIES_PER_S;
  }

  #add(
    direction: TrafficEntry['direction'],
    kind: TrafficEntry['kind'],
    text: string,
    meaning: string,
    bytes: Uint8Array,
  ): void {
    const hex = Buffer.from(bytes.subarray(0, MAX_ENTRY_LENGTH))
      .toString('hex')
      .replace(/..(?!$)/g, '$& ');
    this.#entries.push({
      id: ++this.#lastId,
      timeMs: Date.now(),
      direction,
      kind,
      text: printable(text.replace(/[\r\n]+/g, ' '), MAX_ENTRY_LENGTH),
      meaning,
      hex,
      ...(this.#isLent && { isRelayed: true }),
    });
    if (this.#entries.length >= TRIM_AT) this.#entries = keepRecent(this.#entries);
  }
}

function kindOf({ kind }: Reply): TrafficEntry['kind'] {
  if (['status', 'maker-status', 'tracking'].includes(kind)) return 'routine';
  return kind === 'command-error' || kind === 'system-error' ? 'error' : 'reply';
}

export function explainReply(reply: Reply): string {
  if (reply.kind === 'command-error') return `Refused: ${describeCommandError(reply.value.code)}`;
  if (reply.kind === 'system-error') return describeSystemError(reply.value.code);
  const name = reply.kind.replaceAll('-', ' ');
  if (['self-test', 'tracking', 'station-states', 'other'].includes(reply.kind)) return name;
  return printable(
    `${name}: ${JSON.stringify(reply.value).replace(/["{}]/g, '').replace(/[,:]/g, '$& ')}`,
    MAX_ENTRY_LENGTH,
  );
}
