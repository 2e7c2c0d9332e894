const unescaped = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

/** What a reader of the report sees, on one line. */
export function textOf(html) {
  return unescaped(html.replace(/<style>.*<\/style>/s, '').replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' ');
}

export function scriptIn(html) {
  return unescaped(/id="script">([^<]*)</.exec(html)[1]);
}

export function firstPageOf(html) {
  return textOf(html.slice(0, html.indexOf('<h2>Walk of the room')));
}
