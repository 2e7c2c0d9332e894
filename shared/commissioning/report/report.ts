import type { Finding } from '../../common/finding';
import { markup, type Markup } from '../../common/markup';
import type { ReportFacts } from '../acceptance';
import type { StepStatus } from '../checklist';
import { appendices } from './appendices';
import { radioSection, settingsSection } from './configuration';
import { constellationSections } from './constellation';
import { printedDocument } from './document';
import { firstPage, siteTitle } from './first-page';
import { frontPanelSection } from './front-panel';
import { measurementSections } from './measurements';
import { section, together } from './parts';
import { stepSection } from './steps';
import { walkSection } from './walk';

export interface Report {
  /** One file that needs no other, and runs no script. */
  html: string;
  /** For programs: "Complete", "Not complete" or "Errors remain", and a count of the steps. */
  verdict: string;
  steps: StepStatus[];
  findings: Finding[];
}

export function acceptanceReport(facts: ReportFacts, sextantVersion: string): Report {
  const { summary, steps, findings } = facts;
  return { html: reportPage(facts, sextantVersion, reportDetails(facts)), verdict: summary, steps, findings };
}

/** The slow part of a report. No name, place or serial number is in it, so a preview keeps it while they are typed. */
export function reportDetails(facts: ReportFacts): Markup {
  const { site, record, tracker } = facts;
  return markup`${[
    measurementSections(facts),
    together(stepSection(facts.steps)),
    site.notes.trim() !== '' && section('Notes on the site', markup`<p class="notes">${site.notes}</p>`),
    constellationSections(facts),
    together(radioSection(tracker.radios, record.radioPlan, facts.results.enteredRadios)),
    settingsSection(tracker.settings, facts.record),
    frontPanelSection(record, tracker),
    appendices(facts),
  ]}`;
}

export function reportPage(facts: ReportFacts, sextantVersion: string, details: Markup): string {
  const { page, continuation } = firstPage(facts, sextantVersion);
  const title = `IS-900 acceptance report: ${siteTitle(facts)}`;
  return printedDocument(title, facts.tracker.identity.isSimulator, [page, walkSection(facts), continuation, details]);
}
