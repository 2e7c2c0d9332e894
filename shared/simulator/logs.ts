const MAX_ERRORS = 32;
const MAX_LOG_BYTES = 500_000;

export interface SystemError {
  code: string;
  message: string;
}

/** The list that ME returns. */
export class ErrorList {
  entries: SystemError[] = [];
  isReporting = false;

  add(error: SystemError): void {
    this.entries = [...this.entries.filter(({ code }) => code !== error.code), error].slice(-MAX_ERRORS);
  }
}

/** The log that MLogSend returns (guide p75). It outlasts a restart. */
export class CommandLog {
  entries: { timeMs: number; command: string }[] = [];
  #sizeBytes = 0;

  add(timeMs: number, command: string): void {
    const isRepeatedPoll = (command === 'P' || command === 'MP') && this.entries.at(-1)?.command === command;
    if (isRepeatedPoll) return;
    if (this.#sizeBytes > MAX_LOG_BYTES) this.clear();
    this.entries.push({ timeMs: Math.round(timeMs), command });
    this.#sizeBytes += command.length + 12;
  }

  clear(): void {
    this.entries = [];
    this.#sizeBytes = 0;
  }
}
