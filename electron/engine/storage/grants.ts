import { randomUUID } from 'node:crypto';
import { badInput } from '#shared/common/errors';

/** The files that the user has chosen. A page knows them by handle, and so can reach no other. */
export class Grants {
  readonly #handles = new Map<string, string>();

  /** Only a host calls this, with a path from a dialog, the command line or the data folder. */
  grant(path: string): string {
    const handle = this.#handles.get(path) ?? randomUUID();
    this.#handles.set(path, handle);
    return handle;
  }

  find(handle: string | undefined): string | undefined {
    return [...this.#handles].find(([, granted]) => granted === handle)?.[0];
  }

  pathOf(handle: string): string {
    const path = this.find(handle);
    if (!path) throw badInput('That file is not open.', 'Choose it again.');
    return path;
  }
}
