import { range } from '../../common/numbers';
import { BANDS } from '../bands';
import type { Profile } from '../profile';
import { matchReplies } from '../radio-state';
import { readNumber, type NumberField, type Values } from '../template';
import type { Answer } from './answers';
import {
  cellsOf,
  claimFor,
  overlap,
  patternOf,
  spotsFollowing,
  spotsIn,
  type Cell,
  type Claim,
  type Spot,
} from './cells';
import { isPossible, numberingsOf } from './fields';
import { best, groupBy, isConstant, unique } from './lists';
import { isHex } from './spelling';
import { tablesOfLines, tablesWithinLines, type Row, type Table } from './tables';

export interface PortEvidence {
  /** The stated changes that an answer must show, by port. */
  expectedOf(answer: Answer): Map<number, Values>;
  /** As the commands show it. */
  isChannelHex: boolean | undefined;
}

export interface PortReply {
  queries: string[];
  replies: Pick<Profile['replies'], 'port' | 'unsetPort'>;
  isChannelHex: boolean;
  /** Why it may not be used, although it follows the changes. */
  doubt?: string;
}

interface Numbering {
  ports: number[];
  claims: Claim[];
}

interface Reading {
  spot: Spot;
  field: NumberField;
  values: (number | undefined)[];
}

/** `answers` are those to one query, or to one query for each port. Undefined unless they follow the changes. */
export function findPortReply(answers: readonly Answer[], evidence: PortEvidence): PortReply | undefined {
  const queries = unique(answers.map(({ text }) => text)).sort();
  for (const lines of tablesOfLines(answers))
    for (const table of queries.length > 1 ? [lines] : [lines, ...tablesWithinLines(lines)]) {
      const cells = cellsOf(
        table.rows.map(({ text }) => text),
        table.hasHeader,
      );
      for (const numbering of numberingsIn(table, cells, queries)) {
        const reply = fit(table, cells, numbering, evidence);
        if (reply && readsAsStated({ ...reply, queries }, answers, evidence)) return { ...reply, queries };
      }
    }
  return undefined;
}

/** Which port each row could be about: by a field that counts up, or else by its place. */
function numberingsIn({ rows }: Table, cells: readonly Cell[], queries: readonly string[]): Numbering[] {
  const isPerPort = queries.length > 1;
  const rankOf = ({ answer, place }: Row): number => (isPerPort ? queries.indexOf(answer.text) : place);
  const countsUp = (ports: readonly number[]): boolean => {
    if (!ports.every((port) => isPossible('port', port))) return false;
    if (!isPerPort) return rows.every(({ place }, row) => place === 0 || (ports[row] ?? 0) > (ports[row - 1] ?? 0));
    const pairs = unique(rows.map((row, index) => `${rankOf(row)} ${ports[index] ?? ''}`));
    return pairs.length === unique(ports).length && pairs.length === unique(rows.map(rankOf)).length;
  };
  const byField = spotsIn(cells, [1]).flatMap((spot) =>
    numberingsOf('port').flatMap((field) => {
      const ports = spot.texts.map((text) => readNumber(field, text) ?? NaN);
      return countsUp(ports) ? [{ ports, claims: [claimFor(spot, field)] }] : [];
    }),
  );
  const byPlace = { ports: rows.map((row) => rankOf(row) + 1), claims: [] };
  // A signal strength may count up by chance, but hardly in step with the rows.
  const inStep = byField.filter(({ ports }) => ports.join() === byPlace.ports.join());
  return [
    ...inStep,
    ...(countsUp(byPlace.ports) && (!isPerPort || areConsecutive(queries)) ? [byPlace] : []),
    ...byField,
  ];
}

function areConsecutive(queries: readonly string[]): boolean {
  return isConstant(queries.map((query, place) => Number(query.replace(/\D/g, '')) - place));
}

function fit(
  table: Table,
  cells: readonly Cell[],
  { ports, claims }: Numbering,
  evidence: PortEvidence,
): Omit<PortReply, 'queries'> | undefined {
  const expected = table.rows.map(({ answer }, row) => evidence.expectedOf(answer).get(ports[row] ?? 0));
  const taken = claims.map(({ spot }) => spot);
  const readingsOf = (name: string): Reading[] => {
    const wanted = new Map(
      expected.flatMap((change, row) => {
        const value = change?.[name];
        return value || value === 0 ? [[row, value] as const] : [];
      }),
    );
    if (unique(wanted.values()).length < (name === 'linkId2' ? 1 : 2)) return [];
    const fields = numberingsOf(name).filter(({ radix }) => radix !== 'x');
    return fields
      .flatMap((field) =>
        spotsFollowing(cells, field, wanted).map((spot) => ({
          spot,
          field,
          values: spot.texts.map((text) => readNumber(field, text)),
        })),
      )
      .filter(({ spot }) => !taken.some((other) => overlap(spot, other)))
      .sort((a, b) => a.spot.cell - b.spot.cell || a.spot.start - b.spot.start);
  };

  // Of two fields that follow a value, the configured one is fuller than the reported, or else first (guide p117).
  const linkIds = readingsOf('linkId');
  const [linkId] = best(linkIds, ({ values }) => values.filter((value) => isPossible('linkId', value)).length);
  if (!linkId) return undefined;
  taken.push(...linkIds.map(({ spot }) => spot));
  const [linkId2] = readingsOf('linkId2');
  if (linkId2) taken.push(linkId2.spot);

  const isSet = linkId.values.map((value) => isPossible('linkId', value));
  const channelsIn = ({ values }: Reading): (number | undefined)[] => values.filter((_, row) => isSet[row]);
  const possible = best(
    readingsOf('channel'),
    (each) => channelsIn(each).filter((value) => isPossible('channel', value)).length,
  );
  const isChannelHex = evidence.isChannelHex ?? (isHex(linkId.field) ? undefined : false);
  const channels = best(possible, ({ field }) => isHex(field) === isChannelHex);
  const [channel] = channels;
  if (!channel) return undefined;
  const rival = channels.find(
    (other) => isHex(other.field) !== isHex(channel.field) || other.field.offset !== channel.field.offset,
  );

  const fixed = [...claims, ...bandClaims(cells, [...taken, channel.spot])];
  const settings = [channel, linkId, ...(linkId2 ? [linkId2] : [])];
  const rowPattern = (more: Claim[]): string => table.finish(patternOf(cells, [...fixed, ...more], table.hasHeader));
  const port = rowPattern(settings.map(({ spot, field }) => claimFor(spot, field)));
  const unset = unsetClaims([channel, linkId], isSet);
  return {
    replies: { port: table.lineOf(port), ...(unset && { unsetPort: rowPattern(unset) }) },
    isChannelHex: isHex(channel.field),
    doubt:
      rival && 'The channels in the answers can be read in two ways. Set one more port, to a channel from 10 to 15.',
  };
}

/** A field that only ever names a band, or 0 for no receiver. */
function bandClaims(cells: readonly Cell[], taken: readonly Spot[]): Claim[] {
  const field: NumberField = { name: 'band', offset: 0, radix: 'decimal', width: 0, padding: '0' };
  const spot = spotsIn(cells, [4]).find((each) => {
    const values = each.texts.map((text) => readNumber(field, text) ?? NaN);
    const namesBands = values.some(Boolean) && values.every((value) => value === 0 || value in BANDS);
    return namesBands && !taken.some((other) => overlap(each, other));
  });
  return spot ? [claimFor(spot, field)] : [];
}

/** What the commonest row without a link ID has in place of its settings. */
function unsetClaims(settings: readonly Reading[], isSet: readonly boolean[]): Claim[] | undefined {
  const unsetRows = range(0, isSet.length - 1).filter((row) => !isSet[row]);
  const alike = groupBy(unsetRows, (row) => settings.map(({ spot }) => spot.texts[row]).join());
  const row = best([...alike.values()], ({ length }) => length)[0]?.[0];
  return row === undefined ? undefined : settings.map(({ spot }) => ({ spot, pattern: spot.texts[row] ?? '' }));
}

/** Reads the recorded answers as Sextant will read later ones. */
function readsAsStated({ queries, replies }: PortReply, answers: readonly Answer[], evidence: PortEvidence): boolean {
  const profile = { commands: {}, replies };
  const isNumbered = replies.port?.includes('{port');
  return answers.every((answer) => {
    const rows = matchReplies(profile, 'port', answer.lines).map(({ values }) => values);
    const expected = evidence.expectedOf(answer);
    const showsChange = (row: Values, port = 0): boolean => {
      const change = expected.get(port);
      return !change || (row.channel === change.channel && row.linkId === change.linkId);
    };
    if (queries.length === 1)
      return [...expected.keys()].every((port) => rows.some((row) => row.port === port && showsChange(row, port)));
    const [row] = rows;
    return row
      ? rows.length === 1 && showsChange(row, isNumbered ? row.port : queries.indexOf(answer.text) + 1)
      : isNumbered;
  });
}
