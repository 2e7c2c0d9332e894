import type { Finding } from '../../common/finding';
import { markup, type Content, type Markup } from '../../common/markup';
import type { ReportFacts } from '../acceptance';
import type { StepStatus } from '../checklist';
import { siteAsInstalled } from '../facts';
import { radioSection, scriptSection, settingsSection } from './configuration';
import { constellationSections } from './constellation';
import { measurementSection } from './measurements';
import { mark, note, section, table, timeOf } from './parts';
import { STYLE } from './style';

export interface Report {
  /** One file that needs no other, and runs no script. */
  html: string;
  verdict: string;
  steps: StepStatus[];
  findings: Finding[];
}

const STATE_MARKS: Record<StepStatus['state'], Markup> = {
  done: mark('good', 'Done'),
  skipped: mark('warning', 'Skipped'),
  attention: mark('error', 'Not passed'),
  open: mark('idle', 'Open'),
};

export function acceptanceReport(facts: ReportFacts, sextantVersion: string): Report {
  const { tracker, check } = facts;
  const site = siteAsInstalled(facts.site, tracker);
  const { steps, findings, summary: verdict } = facts;
  const tone = ({ pass: 'good', warn: 'warning', fail: 'error', incomplete: 'error' } as const)[facts.verdict.grade];
  const name = site.name || 'Unnamed site';

  const body = [
    markup`<h1>${name}</h1><p class="verdict">${mark(tone, verdict)}</p>`,
    identification(facts, sextantVersion),
    section('Checklist', table(['Step', 'State', 'Result'], steps.map(stepRow))),
    section('Open findings', findings.length > 0 ? table([], findings.map(findingRow)) : note('None.')),
    markup`<div class="signatures"><p>Commissioned by, and date</p><p>Accepted by, and date</p></div>`,
    measurementSection(check, facts.results),
    constellationSections(site),
    radioSection(tracker.radios, facts.record.radioPlan),
    settingsSection(tracker.settings),
    scriptSection(tracker.settings),
  ];
  return {
    html: document(`IS-900 acceptance report: ${name}`, tracker.identity.isSimulator, body),
    verdict,
    steps,
    findings,
  };
}

function identification({ site, record, tracker, check }: ReportFacts, sextantVersion: string): Content {
  const { model, firmware, isSimulator } = tracker.identity;
  const rows = [
    ['Tracker', `${model}${isSimulator ? ' (simulated)' : ''}, firmware ${firmware}, on ${tracker.address}`],
    ['Technician', record.technician],
    ['Made', `${timeOf(check.time)} by Sextant ${sextantVersion}`],
    ['Held against', "The maker's IS-900 User Guide, revision 4.2, called the guide below"],
    ['Notes', site.notes && markup`<div class="notes">${site.notes}</div>`],
  ];
  return table(
    [],
    rows.filter(([, value]) => value),
  );
}

function stepRow({ title, state, detail, reason }: StepStatus): Content[] {
  return [title, STATE_MARKS[state], [reason !== undefined && markup`<b>Reason: ${reason}</b><br>`, detail]];
}

function findingRow({ severity, message, remedy }: Finding): Content[] {
  return [mark(severity, severity), [message, remedy && markup` <span class="note">${remedy}</span>`]];
}

/** The head of a table is the one thing that every browser repeats on each printed page. */
function document(title: string, isSimulated: boolean, body: Content): string {
  const warning = isSimulated && markup`<span class="simulated">SIMULATED: no real tracker was measured</span>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head>
<body><table class="pages" role="presentation">
<thead><tr><td><div class="running"><span>${title}</span>${warning}</div></td></tr></thead>
<tbody><tr><td>${body}</td></tr></tbody>
</table></body></html>
`.text;
}
