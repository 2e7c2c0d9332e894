import type { Finding } from '../common/finding';
import { printable, splitLines } from '../common/text';

/** `line` counts from 1. */
export type ReportFinding = Finding & { line: number };

/**
 * The messages of guide p99-100, matched against a line in lower case with no spaces or apostrophes.
 * Each pattern's first group is a station.
 */
const KNOWN_MESSAGES = [
  {
    // Link down for station 2
    pattern: /linkdownforstation#?(\d+)/,
    code: 'link-down',
    remedy:
      'Switch its transmitter on, move it to wake it, or charge it. With the transmitter off, check that the device is plugged into it. Then bring it near the receiver, check under Wireless that both use one channel, and look for interference with the RF scope.',
  },
  {
    // Link ID for station 2 doesn't match initial ID
    pattern: /linkidforstation#?(\d+)does(?:nt|not)match(?:the)?initialid/,
    code: 'link-id-changed',
    remedy:
      "The receiver hears another device than it expects. After a swap, pair it again under Wireless, or restart the processor if the radios are in anonymous mode. Otherwise look for another system's transmitter on this channel.",
  },
  {
    // Channels for stations 1 and 2 are both set to 5
    pattern: /channelsforstations#?(\d+)and#?\d+arebothsetto/,
    code: 'channel-shared',
    remedy: 'Give each receiver a channel of its own under Wireless.',
  },
  {
    // Link ID for stations 1 and 2 are both 4711
    pattern: /linkids?forstations#?(\d+)and#?\d+areboth/,
    code: 'link-id-shared',
    remedy: 'These two devices cannot work in one system. Use another in place of one, or ask the maker.',
  },
] as const;

/** Spaces and apostrophes, with whatever a wrong encoding made of a curly one: all but printable ASCII. */
const SPACES_AND_APOSTROPHES = /[^!-~]|['`]/g;
/** A line that announces itself: "ERROR: no URS board", "*** Warning 12 - low battery". */
const LABELLED = /^\W*(?:error|warning|fatal)\b/i;
/** A heading with nothing after it: "Errors:", "-- Errors and warnings --", "Warning messages". */
const HEADING = /^\W*(?:(?:error|warning)s?(?: and | or |\W+))?(?:error|warning)(?:s| messages| list)\W*$/i;
/** Says that there is nothing: "No errors or warnings", "0 errors", "Warnings: none", "Error count = 0". */
const DENIALS = [
  /\b(?:no|without|zero|(?<!(?:station|port|slot|disc|channel) )(?<![\d.])0) (?:\w+ )?(?:errors?|warnings?|failures?|faults?|failed|missing)(?:\(s\))?(?: (?:or|and) (?:errors?|warnings?))?/gi,
  /\b(?:(?:errors?|warnings?)(?: and | or |\/))?(?:errors?|warnings?|failures?|faults?|failed|missing)(?:\(s\))?(?: \w+)?[\s:=.]+(?:0+(?:\.0+)?|none|no|ok|empty)(?=\s*(?:$|[,;%)]|\.(?!\d)|\s(?:errors?|warnings?)\b))/gi,
];
const ERROR_WORDS = /\b(?:errors?|fatal|fail(?:s|ed|ures?)?|faults?|missing|not (?:found|detected|responding))\b/i;
const WARNING_WORDS = /\bwarnings?\b/i;
/** What stands under a heading when there is nothing to list: "None", "(none found)", "0", "-----". */
const EMPTY_ENTRY = /^\W*(?:(?:none|0|ok)(?: found| detected| reported)?\W*)?$/i;
/** The closing part is the last paragraph, and at least this many lines, because a footer may follow the messages. */
const CLOSING_LINES = 10;

/**
 * What the tracker itself complains of. No real report is public, so beyond the guide's four messages this goes by
 * wording: a labelled line or a list under a heading anywhere, and words of failure in the closing part.
 */
export function findingsInReport(text: string): ReportFinding[] {
  const lines = splitLines(text.trimEnd()).map((line) => line.trim().replace(/\s+/g, ' '));
  const closingFrom = Math.min(lines.lastIndexOf('') + 1, lines.length - CLOSING_LINES);
  const findings: ReportFinding[] = [];
  let listedAs: Severity | undefined;
  for (const [index, line] of lines.entries()) {
    if (HEADING.test(line)) {
      listedAs = severityOf(line);
      continue;
    }
    const claim = DENIALS.reduce((rest, denial) => rest.replace(denial, ''), line);
    const isDenial = claim !== line || EMPTY_ENTRY.test(line);
    if (line === '' || (isDenial && /\w/.test(line))) listedAs = undefined;
    const isRead = index >= closingFrom || LABELLED.test(line) || listedAs !== undefined;
    const severity = (isRead ? severityOf(claim) : undefined) ?? (isDenial ? undefined : listedAs);
    const finding = knownMessage(line) ?? (severity && otherMessage(line, severity));
    if (finding) findings.push({ ...finding, line: index + 1 });
  }
  return findings;
}

type Severity = 'error' | 'warning';

function severityOf(line: string): Severity | undefined {
  if (/^\W*warning\b/i.test(line)) return 'warning';
  if (ERROR_WORDS.test(line)) return 'error';
  return WARNING_WORDS.test(line) ? 'warning' : undefined;
}

function quote(line: string): string {
  return `The self-test says: "${printable(line, 200)}".`;
}

function knownMessage(line: string): Finding | undefined {
  const squeezed = line.toLowerCase().replace(SPACES_AND_APOSTROPHES, '');
  for (const { pattern, code, remedy } of KNOWN_MESSAGES) {
    const station = pattern.exec(squeezed)?.[1];
    if (station) return { severity: 'error', code, message: quote(line), remedy, station: Number(station) };
  }
  return undefined;
}

function otherMessage(line: string, severity: Severity): Finding {
  return {
    severity,
    code: `self-test-${severity}`,
    message: quote(line),
    remedy:
      'Switch off, check the cables of the part that it names, and test again. A stored error stays until the error list is cleared. If it comes back, send the report to the maker.',
  };
}
