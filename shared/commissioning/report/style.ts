import { Markup } from '../../common/markup';
import type { Inks } from '../../constellation/drawing';

export const INKS: Inks = {
  text: '#1b2430',
  muted: '#586576',
  accent: '#0b7485',
  good: '#17753a',
  warning: '#9a5b00',
  error: '#c0262d',
};

/** A4, at 96 pixels to the inch. */
export const PAGE_WIDTH_PX = 794;
export const DRAWING_WIDTH_PX = 672;

const RULE = '1px solid #dde2e9';
const WASH = '#f3f5f8';

// The three text faces have the same widths, so the first page breaks its lines alike on every system.
export const STYLE = new Markup(`
@page { size: A4; margin: 12mm 16mm 17mm }
html { background: #fff; -webkit-print-color-adjust: exact; print-color-adjust: exact }
body { max-width: 178mm; margin: 0 auto; color: ${INKS.text}; font: 9pt/1.4 Arial, 'Liberation Sans', Helvetica, sans-serif; overflow-wrap: break-word }
h1 { margin: 2px 0 0; font-size: 21pt; line-height: 1.2 }
h2 { margin: 20px 0 6px; color: ${INKS.accent}; font-size: 12pt; break-after: avoid }
h3 { margin: 10px 0 2px; font-size: 9pt; break-after: avoid }
p, ul { margin: 6px 0 } ul { padding-left: 16px } h2 + p.note, .lead { break-after: avoid }
table { width: 100%; border-collapse: collapse; font: inherit; font-variant-numeric: tabular-nums }
pre { margin: 4px 0; font: 7pt/1.3 Consolas, Menlo, 'DejaVu Sans Mono', monospace }
svg { display: block; max-width: 100%; height: auto; margin: 6px 0; border: ${RULE}; border-radius: 4px; box-sizing: border-box }
svg, .data tr, .whole, .figures, li { break-inside: avoid }

.pages { table-layout: fixed } .pages > * > tr > td { padding: 0 }
.running { display: flex; align-items: center; justify-content: space-between; gap: 20px; height: 24px;
  margin-bottom: 6px; border-bottom: ${RULE}; color: ${INKS.muted}; font-size: 7.5pt; white-space: nowrap }
.running span { overflow: hidden; text-overflow: ellipsis }
.simulated { flex: none; padding: 1px 8px; border: 1.5px solid; border-radius: 3px; color: ${INKS.error}; font-weight: 700 }

.note, .idle, .info, small, dt, .data th { color: ${INKS.muted} }
p.note { font-size: 8pt }
.good { color: ${INKS.good} } .warning { color: ${INKS.warning} } .error { color: ${INKS.error} }
.mark { white-space: nowrap } .mark b { display: inline-block; width: 0.9em; text-align: center }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 20px }
.absent { padding: 6px 10px; border-radius: 4px; background: ${WASH} }
.figures { display: flex; gap: 8px; margin: 8px 0 }
.figures p { flex: 1; margin: 0; padding: 7px 10px; border-radius: 4px; background: ${WASH}; color: ${INKS.muted}; font-size: 7.5pt }
.figures b { display: block; color: ${INKS.text}; font-size: 11.5pt; white-space: nowrap }
.legend, .legend span { display: flex; align-items: center; gap: 4px; font-size: 8pt } .legend { gap: 16px }
.legend svg { margin: 0; border: 0; border-radius: 0 }
.notes, .transcript { white-space: pre-wrap; overflow-wrap: anywhere }
.transcript { padding-left: 10px; border-left: 2px solid #dde2e9 } mark { background: #fbe3e4; color: ${INKS.error}; font-weight: 700 }
.script { column-gap: 14px; column-rule: ${RULE}; font-size: 5.5pt }

.data th, .data td { padding: 2.5px 10px 2.5px 0; border-bottom: ${RULE}; text-align: left; vertical-align: top }
.data th { border-bottom-color: #9aa5b4; font-size: 7.5pt; vertical-align: bottom }
.even, .findings, .steps, .settings { table-layout: fixed }
.even td:nth-child(even) { font-weight: 700; white-space: pre-wrap }
.findings td:first-child { width: 66px }
.steps th:first-child { width: 130px } .steps th:nth-child(2) { width: 134px }
.stillness small { display: block; font-size: 7pt } .stillness td { white-space: nowrap }
.settings { font-size: 8pt } .settings td:first-child { color: ${INKS.muted} }
.discs { margin-bottom: 8px; font-size: 7pt } .discs td, .discs th { padding: 0.5px 4px; text-align: right; white-space: nowrap }

.first-page { display: flex; flex-direction: column; min-height: 250mm; break-after: page }
.first-page h2 { margin: 14px 0 2px }
header { margin: 14px 0 12px }
.kicker { margin: 0; color: ${INKS.accent}; font-size: 8pt; font-weight: 700; letter-spacing: 0.08em; text-transform: uppercase }
.verdict { padding: 6px 14px; border-left: 5px solid; border-radius: 4px; background: ${WASH} }
.verdict.good { background: #eaf6ee } .verdict.warning { background: #fdf4e3 } .verdict.error { background: #fcecec }
.verdict ul, .verdict .more, .headline span { color: ${INKS.text} } .verdict ul { margin-top: 0 }
.headline { display: flex; align-items: baseline; justify-content: space-between; gap: 12px; margin: 4px 0 } .headline b { font-size: 15pt }
.more { margin: 4px 0; font-weight: 700 }
.particulars { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 10px 16px; margin: 16px 0 0 }
dt { font-size: 7.5pt } dd { margin: 0; font-weight: 700 } dd.note, dd .note, .even .note { font-weight: 400 }
.signatures { margin-top: auto; padding-top: 14px; break-inside: avoid }
.signatures .pair > div { display: flex; flex-direction: column; justify-content: space-between; padding: 4px 12px; border: ${RULE}; border-radius: 4px }
.lines { display: grid; grid-template-columns: 5fr 2fr; gap: 12px; margin-top: 36px }
.lines p { padding-top: 2px; border-top: 1px solid ${INKS.text}; color: ${INKS.muted}; font-size: 7.5pt }

@media screen {
  body { padding: 8mm 16mm 16mm }
  .first-page { padding-bottom: 12mm; border-bottom: 1px dashed #9aa5b4 }
}
`);
