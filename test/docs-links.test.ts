import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const FENCED_CODE = /^ *```[^]*?^ *```/gm;
const INLINE_CODE = /`[^`\n]*`/g;
/** The target of `[text](target)`, `![text](target "title")` or `<img src="target">`. */
const LINK = /\]\(([^)\s]+)[^)]*\)|<\w+ [^>]*?(?:src|href)="([^"]+)"/g;
const HEADING = /^#+ (.+)$/gm;
const HAS_SCHEME = /^[a-z]+:/i;

const docs = readdirSync('docs', { recursive: true }).map((name) => `docs/${name.replaceAll('\\', '/')}`);
const pages = [...readdirSync('.'), ...docs].filter((path) => path.endsWith('.md'));

const withoutCodeBlocks = (markdown) => markdown.replace(FENCED_CODE, '');

/** As GitHub makes them: "Names, kinds and links" is `names-kinds-and-links`, and a repeat ends in `-1`. */
function anchorsOf(page) {
  const slugs = [...withoutCodeBlocks(readFileSync(page, 'utf8')).matchAll(HEADING)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats === 0 ? slug : `${slug}-${repeats}`;
  });
}

function resolves(page, link) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path === '' ? page : posix.join(posix.dirname(page), path);
  if (!existsSync(target)) return false;
  return anchor === undefined || !target.endsWith('.md') || anchorsOf(target).includes(anchor);
}

function brokenLinksIn(page, markdown) {
  return [...withoutCodeBlocks(markdown).replace(INLINE_CODE, '').matchAll(LINK)]
    .map(([, inMarkdown, inHtml]) => inMarkdown ?? inHtml)
    .filter((link) => !HAS_SCHEME.test(link) && !resolves(page, link));
}

test('the search for broken links finds a missing page, picture and heading, and nothing else', () => {
  const sound = '[a](files.md#data-folder) [b](../README.md) [c](https://example.org/none) `[d](none.md)`';
  const broken = '[e](none.md) ![f](none.png "Title") <img src="none.svg"> [g](files.md#none) [h](#none)';
  expect(brokenLinksIn('docs/files.md', `${sound} ${broken}`)).toEqual([
    'none.md',
    'none.png',
    'none.svg',
    'files.md#none',
    '#none',
  ]);
});

test('every relative link and anchor in the manual resolves', () => {
  expect(pages).toEqual(expect.arrayContaining(['README.md', 'docs/files.md']));
  const broken = pages.flatMap((page) =>
    brokenLinksIn(page, readFileSync(page, 'utf8')).map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
