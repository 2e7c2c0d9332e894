import { formatAddress, type Address } from '#shared/api/address';
import { fromBytes } from '#shared/common/text';
import { FACTORY_SERIAL, SYSTEM_SETTINGS } from '#shared/config/system-settings';
import type { Framer } from '#shared/protocol/framer';
import { layoutAfter, layoutOf } from './layout';
import type { ProgramCommand } from '#shared/relay/program-command';
import type { RelayChunk, RelayEvent } from '#shared/relay/recording';
import type { Environment } from '../runtime/environment';
import { framerOn } from '../runtime/link-traffic';
import type { Tracker } from '../tracker/tracker';
import { KeptLink } from './kept-link';
import { ProgramCommands } from './program-commands';
import type { ProgramListener, ProgramPort } from './program-port';
import { RecordingFile } from './recording-file';
import { SerialProgramPort } from './serial-program-port';
import { TcpProgramPort } from './tcp-program-port';

/** Above this, the sender is made to wait. It is more than a stream's own mark, so a drain event will follow. */
const PAUSE_AT_BYTES = 256_000;
/** For a tracker that cannot be made to wait: about six minutes of a full serial line. */
export const MAX_BACKLOG_BYTES = 4_000_000;
const MAX_WARNINGS = 20;

export interface PassageListener {
  onChunk(chunk: RelayChunk): void;
  /** The client or the warnings have changed. */
  onNews(): void;
}

/** The bytes of one relay: passed on first, then recorded and decoded. Nothing here makes a byte of its own. */
export class Passage {
  readonly port: ProgramPort;
  readonly link: KeptLink;
  readonly file: RecordingFile;
  readonly commands = new ProgramCommands();
  readonly passedBytes = { program: 0, tracker: 0 };
  readonly warnings = new Set<string>();
  /** After a break, another unit may be the one that answers. */
  isUnbroken = true;
  readonly #startMs = performance.now();
  readonly #framer: Framer;
  /** Follows what a program sends while there is no tracker to pass it to. */
  #dropped: ProgramCommands | undefined;
  #isOverflowing = false;

  constructor(
    private readonly tracker: Tracker,
    listenAt: Address,
    path: string,
    private readonly environment: Environment,
    private readonly listener: PassageListener,
  ) {
    const serial = tracker.serial ?? FACTORY_SERIAL;
    const programListener: ProgramListener = {
      isReady: () => this.link.isUp,
      onJoined: () => this.#note('program-joined'),
      onLeft: () => this.#note('program-left'),
      onData: (bytes) => this.#fromProgram(bytes),
      onDrain: () => this.#regulate(),
      onWarning: (text) => this.#warn(text),
    };
    this.port =
      listenAt.kind === 'tcp'
        ? new TcpProgramPort(listenAt.host, listenAt.port, programListener)
        : new SerialProgramPort(formatAddress(listenAt), serial, environment, programListener);
    this.link = new KeptLink(tracker.target.address, serial, environment, {
      onData: (bytes) => this.#fromTracker(bytes),
      onLost: (reason) => this.#loseTracker(reason),
      onBack: () => this.#warn('The link came back. Whether it is the same tracker is checked when the relay stops.'),
      onDrain: () => this.#regulate(),
    });
    this.file = new RecordingFile(path, {
      onDrain: () => this.#regulate(),
      onFailed: (reason) => {
        this.#warn(`The recording stopped: ${reason}. The relay goes on.`);
        this.#regulate();
      },
    });
    this.#framer = framerOn(environment.traffic);
    this.#framer.layout = layoutOf(tracker.settings);
  }

  get #nowMs(): number {
    return performance.now() - this.#startMs;
  }

  async close(): Promise<void> {
    await this.port.close();
    await this.link.close();
    this.file.append({ atMs: this.#nowMs, kind: 'end' });
    await this.file.close();
  }

  #fromProgram(arrived: Uint8Array): void {
    const bytes = this.#withoutDropped(arrived);
    if (bytes.length === 0) return;
    this.link.write(bytes);
    this.#record('program', bytes);
    const commands = this.commands.read(fromBytes(bytes));
    for (const command of commands) this.#follow(command);
    this.environment.traffic.emit('relayed', { commands, bytes });
    this.#regulate();
  }

  /** The rest of a command whose start was lost would be taken for single letters, and W is a factory reset. */
  #withoutDropped(bytes: Uint8Array): Uint8Array {
    if (!this.link.isUp) this.#dropped ??= new ProgramCommands();
    const dropped = this.#dropped;
    if (!dropped) return bytes;
    let count = 0;
    while (count < bytes.length && (!this.link.isUp || dropped.isMidCommand)) {
      dropped.read(fromBytes(bytes, count, count + 1));
      count++;
    }
    if (count < bytes.length) this.#dropped = undefined;
    return bytes.subarray(count);
  }

  /** Keeps up with a command that changes how the tracker talks. A locked tracker would ignore it. */
  #follow({ command }: ProgramCommand): void {
    if (!command || this.tracker.settings.system.lockMode === 2) return;
    const layout = layoutAfter(command, this.#framer.layout);
    if (layout !== this.#framer.layout) this.#framer.layout = layout;
    const serial = SYSTEM_SETTINGS.serial.fromCommand(command, this.link.serial);
    if (!serial || !this.tracker.serial || SYSTEM_SETTINGS.serial.equal?.(serial, this.link.serial)) return;
    this.link.switchTo(serial);
    this.port.switchTo?.(serial);
    this.#warn(`The program set the serial line to ${SYSTEM_SETTINGS.serial.describe(serial)}. The relay followed.`);
  }

  #fromTracker(bytes: Uint8Array): void {
    const isOverflowing = this.port.backlogBytes > MAX_BACKLOG_BYTES;
    if (!isOverflowing) this.port.write(bytes);
    else if (!this.#isOverflowing) this.#giveUpOnProgram();
    this.#isOverflowing = isOverflowing;
    this.#record('tracker', bytes);
    this.environment.traffic.emit('received', bytes);
    this.#framer.push(bytes);
    this.#regulate();
  }

  #giveUpOnProgram(): void {
    this.#note('program-too-slow');
    const outcome = this.port.hangUp ? 'was disconnected' : 'missed some data';
    this.#warn(`The program fell ${MAX_BACKLOG_BYTES / 1e6} MB behind and ${outcome}. The recording has all of it.`);
    this.port.hangUp?.();
  }

  #loseTracker(reason: string): void {
    this.isUnbroken = false;
    this.#dropped = new ProgramCommands(this.commands.unfinished);
    this.#note('tracker-lost');
    this.#warn(`The tracker's link was lost: ${reason}. Until it is back, nothing reaches the tracker.`);
    if (!this.port.hangUp) return;
    // The program learns of it as it would on its own link, and starts afresh.
    this.port.hangUp();
    this.#dropped = undefined;
  }

  /** Makes a sender wait while its bytes pile up. A serial tracker is always read, as it would lose them unseen. */
  #regulate(): void {
    const isDiskBehind = this.file.backlogBytes > PAUSE_AT_BYTES;
    this.port.setPaused(isDiskBehind || this.link.isSwitching || this.link.backlogBytes > PAUSE_AT_BYTES);
    if (!this.tracker.serial) this.link.setPaused(isDiskBehind || this.port.backlogBytes > PAUSE_AT_BYTES);
  }

  #record(from: RelayChunk['from'], bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const chunk = { atMs: this.#nowMs, from, bytes };
    this.passedBytes[from] += bytes.length;
    this.file.append(chunk);
    this.listener.onChunk(chunk);
  }

  #note(kind: RelayEvent['kind']): void {
    this.file.append({ atMs: this.#nowMs, kind });
    this.#regulate();
    this.listener.onNews();
  }

  #warn(text: string): void {
    if (this.warnings.has(text) || this.warnings.size >= MAX_WARNINGS) return;
    this.warnings.add(text);
    this.listener.onNews();
  }
}
