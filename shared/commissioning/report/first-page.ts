import type { Finding } from '../../common/finding';
import { markup, type Content, type Markup } from '../../common/markup';
import { countOf } from '../../common/text';
import { enabledStations } from '../../config/settings';
import type { ReportFacts } from '../acceptance';
import { describeChecklist } from '../checklist';
import type { SiteDevice } from '../site-record';
import { isPassed } from '../verdict';
import { linesOfText, PageSpace } from './page-space';
import {
  bullets,
  GRADES,
  inGroupsOf,
  mark,
  note,
  section,
  sideBySide,
  SIGNS,
  subheading,
  table,
  timeOf,
} from './parts';
import { whyOf } from './why';

/** Lines of text that an A4 page has room for, besides the parts that every first page has. */
const FREE_LINES = 29;
const MOST_LINES = { why: 7, findings: 15 } as const;
/** Characters in a line of each column. */
const COLUMNS = { title: 46, particular: 32, why: 98, device: 24, finding: 100 } as const;
const ROW_PADDING_LINES = 0.35;
const TITLE_LINE_LINES = 2;

const CONTINUED = 'First page, continued';
const SEVERITIES: Record<Finding['severity'], string> = { error: 'Error', warning: 'Warning', info: 'Note' };

export interface FirstPage {
  page: Markup;
  /** What had no room on it. */
  continuation: Content;
}

export function siteTitle({ site }: ReportFacts): string {
  return site.name.trim() || 'Unnamed site';
}

export function firstPage(facts: ReportFacts, sextantVersion: string): FirstPage {
  const { findings, record } = facts;
  const why = whyOf(facts);
  const devices = record.devices.filter(({ name, serialNumber }) => (name + serialNumber).trim() !== '');

  const space = new PageSpace(FREE_LINES);
  space.spend(linesOfHeading(facts));
  const shownWhy = space.take(why, (reason) => linesOfText(reason, COLUMNS.why), MOST_LINES.why);
  const shownFindings = space.take(findings, linesOfFinding, MOST_LINES.findings);
  const devicePairs = space.take(inGroupsOf(2, devices), linesOfDevices);
  const laterWhy = why.slice(shownWhy.length);
  const laterDevices = devices.slice(2 * devicePairs.length);
  const laterFindings = findings.slice(shownFindings.length);

  const page = markup`<div class="first-page">${[
    markup`<header><p class="kicker">Acceptance report · InterSense IS-900 tracking system</p>
      <h1>${siteTitle(facts)}</h1></header>`,
    verdictBox(facts, [bullets(shownWhy), more(laterWhy, 'reason')]),
    particulars(facts, sextantVersion),
    section(
      'Devices',
      devices.length === 0 && note('No serial numbers were recorded.'),
      deviceTable(devicePairs.flat()),
      more(laterDevices, 'device'),
    ),
    section(
      'Open findings',
      findings.length === 0 && note('None.'),
      findingTable(shownFindings),
      more(laterFindings, 'finding'),
    ),
    signatures(facts),
  ]}</div>`;
  const continuation =
    laterWhy.length + laterDevices.length + laterFindings.length > 0 &&
    section(
      CONTINUED,
      bullets(laterWhy),
      findingTable(laterFindings),
      laterDevices.length > 0 && subheading('Devices'),
      deviceTable(laterDevices),
    );
  return { page, continuation };
}

function linesOfHeading(facts: ReportFacts): number {
  const { customer, place, technician } = facts.record;
  const particularLines = Math.max(
    ...[customer, place, technician].map((text) => linesOfText(text, COLUMNS.particular)),
  );
  // The names stand again over the signatures.
  return TITLE_LINE_LINES * linesOfText(siteTitle(facts), COLUMNS.title) + 2 * particularLines;
}

function linesOfDevices(devices: readonly SiteDevice[]): number {
  const texts = devices.flatMap(({ name, serialNumber }) => [name, serialNumber]);
  return ROW_PADDING_LINES + Math.max(...texts.map((text) => linesOfText(text, COLUMNS.device)));
}

function linesOfFinding({ message, remedy = '' }: Finding): number {
  return ROW_PADDING_LINES + linesOfText(`${message} ${remedy}`, COLUMNS.finding);
}

function more(later: readonly unknown[], noun: string): Content {
  return later.length > 0 && markup`<p class="more">${countOf(later.length, `more ${noun}`)}: see "${CONTINUED}".</p>`;
}

function verdictBox({ verdict, steps, tracker }: ReportFacts, why: Content): Markup {
  const { tone, words } = GRADES[verdict.grade];
  const { isSimulator } = tracker.identity;
  return markup`<div class="verdict ${tone}">
    <p class="headline"><b>${SIGNS[tone]} ${words}${isSimulator && ' (simulated)'}</b>
      <span>${describeChecklist(steps)}</span></p>${why}</div>`;
}

function particulars({ record, tracker, check }: ReportFacts, sextantVersion: string): Markup {
  const { identity, settings, address } = tracker;
  const discs = settings.discs ? countOf(settings.discs.length, 'disc') : 'Discs not readable';
  const entries: [label: string, value: string, aside?: string][] = [
    ['Customer', record.customer],
    ['Place', record.place],
    ['Technician', record.technician],
    ['Tracker', `${identity.model}${identity.isSimulator ? ' (simulated)' : ''}`, `Firmware ${identity.firmware}`],
    ['Installation', `${discs}, ${countOf(enabledStations(settings).length, 'station')}`, `On ${address}`],
    ['Date', timeOf(check.time), `Made by Sextant ${sextantVersion}`],
  ];
  const items = entries.map(
    ([label, value, aside]) =>
      markup`<div><dt>${label}</dt><dd>${typed(value)}</dd>${aside && markup`<dd class="note">${aside}</dd>`}</div>`,
  );
  return markup`<dl class="particulars">${items}</dl>`;
}

function typed(text: string): Content {
  return text.trim() === '' ? markup`<span class="note">Not recorded</span>` : text;
}

function deviceTable(devices: readonly SiteDevice[]): Content {
  const cells = ({ name, serialNumber }: SiteDevice): Content[] => [typed(name), typed(serialNumber)];
  const rows = inGroupsOf(2, devices).map((pair) => pair.flatMap(cells));
  const head = devices.slice(0, 2).flatMap(() => ['Device', 'Serial number, as typed in']);
  return devices.length > 0 && table(head, rows, 'even');
}

function findingTable(findings: readonly Finding[]): Content {
  const rows = findings.map(({ severity, message, remedy }) => [
    mark(severity, SEVERITIES[severity]),
    [message, remedy && markup` <span class="note">${remedy}</span>`],
  ]);
  return rows.length > 0 && table([], rows, 'findings');
}

function signatures({ record, tracker, verdict }: ReportFacts): Markup {
  const block = (role: string, name: string): Markup =>
    markup`<p><b>${role}</b> ${name}</p><div class="lines"><p>Name and signature</p><p>Date</p></div>`;
  // A signature under anything less than a pass on a real tracker must not read as an acceptance.
  const isAcceptable = isPassed(verdict) && !tracker.identity.isSimulator;
  return markup`<div class="signatures">${sideBySide(
    block('Commissioned by', record.technician),
    block(isAcceptable ? 'Accepted for' : 'Seen for', record.customer.trim() || 'the customer'),
  )}</div>`;
}
