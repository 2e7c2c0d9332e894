import { markup, type Content } from '../../common/markup';
import { STYLE } from './style';

/** The head of a table is the one thing that every browser repeats on each printed page. */
export function printedDocument(title: string, isSimulated: boolean, body: Content): string {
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
