import { markOf, type Stamp, type TrackerMark, type Witness } from './stamps';

/**
 * - `this`: this computer recognised the tracker both times.
 * - `alike`: another computer or release 1 recorded it, on a unit of this model that held these very discs.
 */
export type Provenance = 'this' | 'alike' | 'other';

/**
 * Tells whether a result is of the connected tracker. The protocol has no serial number, and two computers can give one
 * key to two units, so a key is believed only in its own data folder.
 */
export function provenanceIn(stamps: readonly Stamp[], witness: Witness): (stamp: Stamp) => Provenance {
  const own = markOf(witness);
  const ownKeys = [own.key, ...witness.formerKeys];
  const isOfKind = ({ model, isSimulator }: TrackerMark): boolean =>
    model === own.model && isSimulator === own.isSimulator;
  const isFromHere = ({ folderId }: TrackerMark): boolean => folderId === own.folderId;

  const lookalikes = stamps
    .map(({ tracker }) => tracker)
    .filter((mark) => isOfKind(mark) && mark.holds !== undefined && mark.holds === own.holds);
  // Once this computer has met a second unit with these discs, the discs no longer say which unit is meant.
  const hasTwin = lookalikes.some((mark) => isFromHere(mark) && !ownKeys.includes(mark.key));
  // A unit that took another's place was given its discs, so the later of the two is the one in the room.
  const keyByFolder = new Map(lookalikes.map(({ folderId, key }) => [folderId, key]));

  return ({ tracker: mark }) => {
    if (!isOfKind(mark)) return 'other';
    if (isFromHere(mark)) return ownKeys.includes(mark.key) ? 'this' : 'other';
    const isAlike = keyByFolder.has(mark.folderId) && keyByFolder.get(mark.folderId) === mark.key;
    return isAlike && !hasTwin ? 'alike' : 'other';
  };
}
