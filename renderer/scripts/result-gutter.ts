import type { Extension } from '@codemirror/state';
import { gutter, GutterMarker } from '@codemirror/view';
import type { LineOutcome, LineResult } from '#shared/api/scripts';

const LINE_OUTCOMES: Record<LineOutcome, { label: string; colour: string }> = {
  verified: { label: '✓ verified', colour: 'var(--good)' },
  unchanged: { label: '= unchanged', colour: 'var(--muted)' },
  unverified: { label: '? unverified', colour: 'var(--warning)' },
  skipped: { label: '– skipped', colour: 'var(--muted)' },
  failed: { label: '✕ failed', colour: 'var(--error)' },
  'not-sent': { label: '– not sent', colour: 'var(--error)' },
};

class ResultMarker extends GutterMarker {
  constructor(private readonly result: LineResult) {
    super();
  }

  override toDOM(): Node {
    const { label, colour } = LINE_OUTCOMES[this.result.outcome];
    const marker = Object.assign(document.createElement('span'), {
      textContent: label,
      title: this.result.detail ?? '',
    });
    Object.assign(marker.style, { color: colour, padding: '0 10px 0 2px', fontSize: '11px' });
    return marker;
  }
}

/** What became of each line in the last send. */
export function resultGutter(results: readonly LineResult[]): Extension {
  const markers = new Map(results.map((result) => [result.line, new ResultMarker(result)]));
  return gutter({ lineMarker: (view, block) => markers.get(view.state.doc.lineAt(block.from).number) ?? null });
}
