import * as z from 'zod';
import type { Draft } from '#shared/api/drafts';
import type { DataFolder } from './data-folder';
import { draftFormat, type DraftFormat } from './draft-formats';

const envelope = z.object({ version: z.int().min(1), state: z.unknown().optional() });
const anyState = z.looseObject({});

const fileOf = (name: string): string => `drafts/${name}.json`;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function faultOf(text: string, format: DraftFormat): string | undefined {
  const draft = envelope.safeParse(parseJson(text)).data;
  if (draft && draft.version > format.version) return 'was written by a later Sextant';
  const state = anyState.safeParse(draft?.state).data;
  return draft && state && format.isValid(state, draft.version) ? undefined : 'is damaged';
}

/** The screens' unsaved work. A draft that cannot be used is set aside, and so is never shown and never overwritten. */
export class Drafts {
  /** The last reading of each draft, unless it failed. */
  readonly #readings = new Map<string, Promise<Draft>>();

  constructor(private readonly folder: DataFolder) {}

  read(name: string): Promise<Draft> {
    const reading = this.#readOrSetAside(name);
    this.#readings.set(name, reading);
    reading.catch(() => this.#readings.delete(name));
    return reading;
  }

  /** Null removes the draft. Nothing is replaced that has not been looked at. */
  async write(name: string, text: string | null): Promise<void> {
    await (this.#readings.get(name) ?? this.read(name));
    await (text === null ? this.folder.remove(fileOf(name)) : this.folder.writeText(fileOf(name), text));
  }

  async #readOrSetAside(name: string): Promise<Draft> {
    const text = await this.folder.readText(fileOf(name));
    if (text === undefined) return {};
    const format = draftFormat(name);
    const fault = faultOf(text, format);
    if (!fault) return { text };
    const path = await this.folder.setAside(fileOf(name));
    return { setAside: { reason: `The draft of ${format.subject} ${fault}, so it was set aside.`, path } };
  }
}
