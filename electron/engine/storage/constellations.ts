import { createHash } from 'node:crypto';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import type { NumberedDisc } from '#shared/protocol/disc';
import type { DataFolder } from './data-folder';

/**
 * Every constellation that was ever read, as a script named by its hash. One is stored before the tracker is even
 * identified, since the query for that is one flipped bit from a factory reset.
 */
export class Constellations {
  constructor(private readonly folder: DataFolder) {}

  async has(discs: readonly NumberedDisc[]): Promise<boolean> {
    const { name, script } = fileFor(discs, 'proved');
    return (await this.folder.readText(name).catch(() => undefined)) === script;
  }

  /** Returns the path of the script. Undefined if it cannot be stored, which must not keep anyone from looking. */
  async keep(discs: readonly NumberedDisc[], standing: 'proved' | 'unproved'): Promise<string | undefined> {
    const { name, script } = fileFor(discs, standing);
    try {
      if ((await this.folder.readText(name)) !== script) await this.folder.writeText(name, script);
      return this.folder.pathOf(name);
    } catch {
      return undefined;
    }
  }
}

function fileFor(discs: readonly NumberedDisc[], standing: 'proved' | 'unproved'): { name: string; script: string } {
  const script = writeScript(constellationCommands(discs));
  const hash = createHash('sha256').update(script).digest('hex').slice(0, 16);
  const warning = standing === 'unproved' ? '-maybe-incomplete' : '';
  return { name: `constellations/${discs.length}-discs-${hash}${warning}.txt`, script };
}
