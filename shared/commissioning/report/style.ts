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

export const STYLE = new Markup(`
@page { margin: 14mm }
body { max-width: 186mm; margin: 0 auto; color: ${INKS.text}; background: #fff; font: 9.5pt/1.45 system-ui, sans-serif }
h1 { margin: 8px 0 0; font-size: 20pt }
h2 { margin: 20px 0 6px; padding-bottom: 3px; border-bottom: 2px solid ${INKS.accent}; font-size: 12pt; break-after: avoid }
h3 { margin: 12px 0 2px; font-size: 10pt; break-after: avoid }
p { margin: 6px 0 } h2 + p { break-after: avoid }
table { width: 100%; border-collapse: collapse; font: inherit; font-variant-numeric: tabular-nums }
pre, .notes { white-space: pre-wrap; overflow-wrap: anywhere }
pre { margin: 4px 0; font: 8pt/1.35 ui-monospace, monospace }
svg { max-width: 100%; height: auto; border: 1px solid #dde2e9; box-sizing: border-box; break-inside: avoid }
.pages { table-layout: fixed }
.running { display: flex; justify-content: space-between; gap: 20px; margin: 8px 0; color: ${INKS.muted}; font-size: 8.5pt }
.simulated { flex: none; padding: 0 8px; border: 2px solid; color: ${INKS.error}; font-weight: 700 }
.data th, .data td { padding: 2px 10px 2px 0; border-bottom: 1px solid #dde2e9; text-align: left; vertical-align: top; overflow-wrap: break-word }
.data th, .note, .idle, .info { color: ${INKS.muted}; font-weight: 400 }
.data tr, .signatures, .whole { break-inside: avoid }
.good, .warning, .error, .info, .idle { white-space: nowrap }
.good { color: ${INKS.good} } .warning { color: ${INKS.warning} } .error { color: ${INKS.error} }
.verdict { font-size: 12pt; font-weight: 600 } .verdict span { white-space: normal }
.pair, .signatures { display: grid; grid-template-columns: 1fr 1fr; gap: 12px }
.signatures p { margin-top: 40px; border-top: 1px solid; color: ${INKS.muted} }
.script { white-space: pre }
`);
