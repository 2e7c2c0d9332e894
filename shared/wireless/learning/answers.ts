import { best, groupBy, runsOf, unique } from './lists';
import { shapeOf, type Heard, type Sent, type Traffic } from './traffic';

/** A command and the lines that answered it. */
export interface Answer extends Sent {
  lines: string[];
}

/** Commands sent with no reply between them, and the replies that came before the next command. */
interface Burst {
  sent: Sent[];
  heard: Heard[];
}

/** A command can be the cause of a kind of reply if that follows it this often. */
const MIN_ANSWERED_SHARE = 0.6;
/** A program that sends a command this soon after another has not waited for an answer. */
const AT_ONCE_MS = 5;
/** How far back a reply's query is sought, in commands, when the program did not wait for it. */
const MAX_OVERTAKING = 200;
/** The `WP` of `31WP1,6,4321`, without last letters that could be hexadecimal digits. */
const HEADER_LETTERS = /^..([A-Za-z](?:[A-Za-z]*[G-Zg-z])?)/;

export const headerOf = (line: string): string => HEADER_LETTERS.exec(line)?.[1] ?? '';

/** Gives each reply to its command. The protocol does not say which that is, so the program's habits have to. */
export function answersIn({ sent, heard }: Traffic): Answer[] {
  const answers = sent.map((command): Answer => ({ ...command, lines: [] }));
  const bursts = burstsOf(sent, heard);
  const causes = causesByHeader(bursts);
  for (const burst of bursts) {
    const groups = runsOf(burst.sent, ({ text }) => shapeOf(text));
    const runs = runsOf(burst.heard, ({ text }) => headerOf(text)).map((lines) => {
      const counts = causes.get(headerOf(lines[0]?.text ?? '')) ?? new Map<string, number>();
      const countOf = ([first]: Sent[]): number => counts.get(shapeOf(first?.text ?? '')) ?? 0;
      return { lines, counts, suspects: best(groups.filter(countOf), countOf) };
    });
    for (const run of runs) {
      const peers = runs.filter(({ suspects }) => suspects[0] === run.suspects[0]);
      const isPaired = peers.length === run.suspects.length && wereSentAtOnce(run.suspects.flat());
      const causing = isPaired ? run.suspects[peers.indexOf(run)] : run.suspects.at(-1);
      // A query whose reply has a word in its header, as 31YN and 31YA do, usually gets another header.
      const isLastQuery = runs.length === 1 && run.lines.length === 1 && isAnsweredAlike(burst, causes);
      const commands = isLastQuery ? burst.sent.slice(-1) : (causing ?? overtaken(sent, burst, run.counts));
      for (const [place, { text }] of run.lines.entries()) {
        // Several queries of one shape share their lines in order.
        const isShared = run.lines.length % commands.length === 0;
        const command = isShared ? commands[Math.floor((place * commands.length) / run.lines.length)] : commands.at(-1);
        answers[command?.index ?? -1]?.lines.push(text);
      }
    }
  }
  return answers;
}

function burstsOf(sent: readonly Sent[], heard: readonly Heard[]): Burst[] {
  let start = 0;
  return [...groupBy(heard, ({ sentCount }) => sentCount)].map(([end, lines]) => {
    const burst = { sent: sent.slice(start, end), heard: lines };
    start = end;
    return burst;
  });
}

/** For each header, the shapes of the commands that it usually follows, and in how many bursts it did. */
function causesByHeader(bursts: readonly Burst[]): Map<string, Map<string, number>> {
  const burstCounts = new Map<string, number>();
  const causes = new Map<string, Map<string, number>>();
  for (const { sent, heard } of bursts) {
    const shapes = unique(sent.map(({ text }) => shapeOf(text)));
    for (const shape of shapes) burstCounts.set(shape, (burstCounts.get(shape) ?? 0) + 1);
    for (const header of unique(heard.map(({ text }) => headerOf(text)))) {
      const counts = causes.get(header) ?? new Map<string, number>();
      for (const shape of shapes) counts.set(shape, (counts.get(shape) ?? 0) + 1);
      causes.set(header, counts);
    }
  }
  for (const counts of causes.values())
    for (const [shape, count] of counts)
      if (count < MIN_ANSWERED_SHARE * (burstCounts.get(shape) ?? 0)) counts.delete(shape);
  return causes;
}

/** Whether the burst's last command usually gets a header that starts as its one reply does. */
function isAnsweredAlike({ sent, heard }: Burst, causes: ReadonlyMap<string, ReadonlyMap<string, number>>): boolean {
  const shape = shapeOf(sent.at(-1)?.text ?? '');
  const letter = heard[0]?.text.charAt(2) ?? '';
  return [...causes].some(([header, counts]) => header.startsWith(letter) && counts.has(shape));
}

const wereSentAtOnce = (commands: readonly Sent[]): boolean =>
  (commands.at(-1)?.atMs ?? 0) - (commands[0]?.atMs ?? 0) <= AT_ONCE_MS * commands.length;

/** The earlier query whose reply came after the program had sent something else. Failing that, the last command. */
function overtaken(sent: readonly Sent[], burst: Burst, causes: ReadonlyMap<string, number>): Sent[] {
  const end = burst.sent[0]?.index ?? 0;
  const earlier = sent.slice(Math.max(0, end - MAX_OVERTAKING), end);
  const usual = earlier.filter(({ text }) => causes.has(shapeOf(text)));
  return (usual.length > 0 ? usual : burst.sent).slice(-1);
}
