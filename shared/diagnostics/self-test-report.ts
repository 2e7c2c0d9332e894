import type { Finding, Severity } from '../common/finding';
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
      'Switch its transmitter on, move it to wake it, or charge it. ' +
      'With the transmitter off, check that the device is plugged into it. ' +
      'Then bring it near the receiver, check under Wireless that both use one channel, ' +
      'and look for interference with the RF scope.',
  },
  {
    // Link ID for station 2 doesn't match initial ID
    pattern: /linkidforstation#?(\d+)does(?:nt|not)match(?:the)?initialid/,
    code: 'link-id-changed',
    remedy:
      'The receiver hears another device than it expects. ' +
      'After a swap, pair it again under Wireless, or restart the processor if the radios are in anonymous mode. ' +
      "Otherwise look for another system's transmitter on this channel.",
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
/** "errors", "warning(s)", "errors or warnings" */
const TROUBLE_WORD = String.raw`(?:(?:error|warning|failure|fault)(?:s|\(s\))?|failed|missing)`;
const TROUBLE = `${TROUBLE_WORD}(?:(?: or | and |/)${TROUBLE_WORD})?`;
/** A zero that counts something, unlike those of "10" and "station 0". */
const ZERO = String.raw`(?<!(?:station|port|slot|disc|channel) |[\d.])0`;
/** Phrases that hold a word of trouble and report none. */
const HARMLESS_PHRASES = [
  // "No errors or warnings", "0 failed", "without hardware faults"
  new RegExp(String.raw`\b(?:no|without|zero|${ZERO}) (?:\w+ )??${TROUBLE}(?![a-z])`, 'gi'),
  // "Warnings: none", "Error count = 0", "Errors: 0 Warnings: 0"
  new RegExp(String.raw`\b${TROUBLE}(?: [a-z]+)?[ :=.]+(?:0|none|ok)(?=\.?$| ?[,;%)]| ${TROUBLE})`, 'gi'),
  // A measurement: "Mean range error: 0.4 mm"
  /(?<=\w )errors?[ :=]+[\d.]+ ?(?:mm|cm|deg)\b/gi,
];
/** Words alone, set apart as columns: "Station   Link   Errors". */
const COLUMN_HEADS = /^(?=.*\b(?:errors|warnings)\b)[a-z% ]+?(?:(?: {2}|\t)\s*[a-z%]+(?: [a-z%]+)*){2,}$/i;
const ERROR_WORDS = /\b(?:errors?|fatal|fail(?:s|ed|ures?)?|faults?|missing|not (?:found|detected|responding))\b/i;
const WARNING_WORDS = /\bwarnings?\b/i;
/** A blank line, or what stands under a heading when there is nothing to list: "None", "(none found)", "0". */
const END_OF_LIST = /^$|^\W*(?:none|0|ok)(?: found| detected| reported)?\W*$/i;
const MAX_LINE_LENGTH = 400;
/** The closing part is the last paragraph, and at least this many lines, because a footer may follow the messages. */
const CLOSING_LINES = 10;

/**
 * What the tracker itself complains of. No real report is public, so beyond the guide's four messages this goes by
 * wording: a labelled line or a list under a heading anywhere, and words of failure in the closing part.
 */
export function findingsInReport(text: string): ReportFinding[] {
  const lines = splitLines(text.trimEnd()).map((line) => line.trim().slice(0, MAX_LINE_LENGTH));
  const closingFrom = Math.min(lines.lastIndexOf('') + 1, lines.length - CLOSING_LINES);
  const findings: ReportFinding[] = [];
  /** Set while the lines are the entries under a heading. */
  let listedAs: Severity | undefined;
  for (const [index, spaced] of lines.entries()) {
    const line = spaced.replace(/\s+/g, ' ');
    const claim = HARMLESS_PHRASES.reduce((rest, phrase) => rest.replace(phrase, ''), line);
    if (HEADING.test(line)) listedAs = severityOf(line);
    else if (claim !== line || END_OF_LIST.test(line)) listedAs = undefined;
    if (HEADING.test(line) || !/\w/.test(line)) continue;

    const isRead = (index >= closingFrom && !COLUMN_HEADS.test(spaced)) || LABELLED.test(line);
    const severity = listedAs ?? (isRead ? severityOf(claim) : undefined);
    const finding = knownMessage(line) ?? (severity && otherMessage(line, severity));
    if (finding) findings.push({ ...finding, line: index + 1 });
  }
  return findings;
}

function severityOf(line: string): Severity | undefined {
  if (/^\W*warning\b/i.test(line)) return 'warning';
  if (ERROR_WORDS.test(line)) return 'error';
  return WARNING_WORDS.test(line) ? 'warning' : undefined;
}

function quote(line: string): string {
  return `The self-test says "${printable(line, 200).replace(/\.$/, '')}".`;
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
      'It may be an old one, so clear the error list and test again. If it comes back, save your changes, ' +
      'switch off and check the cables of the part that it names. If it stays, send the report to the maker.',
  };
}
