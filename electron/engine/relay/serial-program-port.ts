import type { SerialSettings } from '#shared/config/settings';
import type { Environment } from '../runtime/environment';
import { KeptLink } from './kept-link';
import type { ProgramListener, ProgramPort } from './program-port';

/** A second serial port. Nothing shows that a program is on its cable until that sends something. */
export class SerialProgramPort implements ProgramPort {
  client: string | undefined;
  readonly #link: KeptLink;

  constructor(
    readonly address: string,
    serial: SerialSettings,
    environment: Environment,
    listener: ProgramListener,
  ) {
    this.#link = new KeptLink({ kind: 'serial', path: address }, serial, environment, {
      onData: (bytes) => {
        if (!this.client) {
          this.client = address;
          listener.onJoined();
        }
        listener.onData(bytes);
      },
      onLost: (reason) => {
        this.client = undefined;
        listener.onLeft();
        listener.onWarning(`The program's port was lost: ${reason}. It is opened again as soon as it is back.`);
      },
      onBack: () => listener.onDrain(),
      onDrain: () => listener.onDrain(),
    });
  }

  get baud(): number {
    return this.#link.serial.baud;
  }

  get backlogBytes(): number {
    return this.#link.backlogBytes;
  }

  open(): Promise<void> {
    return this.#link.open();
  }

  write(bytes: Uint8Array): void {
    this.#link.write(bytes);
  }

  setPaused(isPaused: boolean): void {
    this.#link.setPaused(isPaused);
  }

  switchTo(serial: SerialSettings): void {
    this.#link.switchTo(serial);
  }

  close(): Promise<void> {
    return this.#link.close();
  }
}
