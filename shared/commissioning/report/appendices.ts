import { markup, type Content } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { splitLines } from '../../common/text';
import { backupWarnings, beyondBackupNote } from '../../config/beyond-backup';
import { NO_RADIO_BACKUP, type RadioBackup } from '../../config/radio-backup';
import { settingsToScript } from '../../config/script-writer';
import type { Settings } from '../../config/settings';
import { findingsInReport } from '../../diagnostics/self-test-report';
import type { Disc } from '../../protocol/disc';
import type { ReportFacts } from '../acceptance';
import { inGroupsOf, noFigures, note, section, sideBySide, subheading, table, together } from './parts';

/** Six strips. A block of two such tables is never split between pages. */
const DISCS_IN_TABLE = 18;

export function appendices(facts: ReportFacts): Content {
  const { settings, radioBackup = NO_RADIO_BACKUP } = facts.tracker;
  return [
    section("Appendix A: the tracker's own test", selfTest(facts)),
    section('Appendix B: disc positions', discPositions(settings.discs ?? [])),
    together(section('Appendix C: the script that restores the tracker', script(settings, radioBackup))),
  ];
}

function selfTest({ results, steps }: ReportFacts): Content {
  const reports = Object.entries(results.selfTest.reports);
  if (reports.length === 0) return noFigures(steps, 'self-test');
  return reports.map(([level, text]) => {
    const faultyLines = new Set(findingsInReport(text).map(({ line }) => line));
    const lines = splitLines(text.trimEnd()).map((line, index) => [
      faultyLines.has(index + 1) ? markup`<mark>${line}</mark>` : line,
      '\n',
    ]);
    return [subheading(`Level ${level}`), markup`<pre class="transcript">${lines}</pre>`];
  });
}

function discPositions(discs: readonly Disc[]): Content {
  if (discs.length === 0) return note('There are none to list.');
  const rows = discs.map(({ id, position, normal }) => [
    id,
    ...position.map((metres) => fixed(metres, 4)),
    normal.map((part) => fixed(part, 2)).join(', '),
  ]);
  return inGroupsOf(2 * DISCS_IN_TABLE, rows).map((block) => {
    const halves = inGroupsOf(Math.ceil(block.length / 2), block);
    return together(
      sideBySide(...halves.map((half) => table(['Disc', 'X, m', 'Y, m', 'Z, m', 'Direction'], half, 'discs'))),
    );
  });
}

function script(settings: Settings, radios: RadioBackup): Content {
  const text = settingsToScript(settings) + radios.script;
  const warnings = [...backupWarnings(settings), ...radios.warnings];
  if (radios.script) warnings.push('The radio lines at the end need the command profile of this firmware.');
  // A command that wrapped would be copied as two, so the columns are as wide as the longest.
  const longest = Math.max(...splitLines(text).map(({ length }) => length));
  return [
    markup`<p class="lead"><b>${beyondBackupNote(radios)}</b> Those must be set again by hand. ${warnings.join(' ')}</p>`,
    markup`<p class="note lead">To restore the rest, paste the commands into Scripts in Sextant, send them, and save them
      in the tracker. If you copy them from a PDF, use no other program: it would also send the page headings, and the
      tracker takes their letters for commands.</p>`,
    markup`<pre class="script" style="column-width: ${longest}ch" id="script">${text}</pre>`,
  ];
}
