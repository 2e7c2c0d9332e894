import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';
import * as z from 'zod';

const person = z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]);
const manifestSchema = z.object({
  name: z.string(),
  version: z.string(),
  license: z.string().optional().catch(undefined),
  author: person.optional().catch(undefined),
  dependencies: z.record(z.string(), z.string()).default({}),
});
type Manifest = z.infer<typeof manifestSchema>;

/** The innermost package of a path: `/app/node_modules/a/node_modules/@b/c` of `…/@b/c/lib/index.js`. */
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
/** The few lines that a bundler adds of its own have names such as `\0vite/preload-helper.js`. */
const BUNDLER_HELPER = /^\0(vite|rolldown)[/:]/;
/** `LICENSE`, `licence.md`, `LICENSE-MIT`, `COPYING`, but not `license.js`. */
const LICENCE_FILE = /^(licen[cs]e|copying)(?!.*\.[cm]?[jt]s$)/i;
/** Apache's licence asks that these are passed on too. */
const NOTICE_FILE = /^notice(\.txt|\.md)?$/i;
const README_FILE = /^readme(\.md)?$/i;
/** From `Copyright (c) 2013 …` to `… OTHER DEALINGS IN THE SOFTWARE.` */
const QUOTED_MIT_LICENCE = /^Copyright .+\s+Permission is hereby granted[^]+?DEALINGS\s+IN\s+THE\s+SOFTWARE\./m;
/** What follows this in Vite's licence is about the build tool's insides, which we do not ship. */
const VITE_APPENDIX = '# Licenses of bundled dependencies';
const RULE = '='.repeat(80);

function manifestOf(folder: string): Manifest {
  return manifestSchema.parse(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')));
}

/** Looks where Node would. `require.resolve` will not do, because a package may hide its package.json. */
function findPackage(name: string, from: string): string {
  for (let folder = realpathSync(from); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (existsSync(join(candidate, 'package.json'))) return realpathSync(candidate);
    if (folder === dirname(folder)) throw new Error(`${name} is not installed, and ${from} needs it.`);
  }
}

/** A plug-in that adds to `folders` each package that has a module or a style sheet in the bundle. */
export function collectPackages(folders: Set<string>): Plugin {
  return {
    name: 'collect-packages',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const bundler = BUNDLER_HELPER.exec(id)?.[1];
        const folder = bundler
          ? findPackage(bundler, findPackage('vite', '.'))
          : PACKAGE_FOLDER.exec(id.replace('\0', ''))?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
}

/** The packages that are installed beside the bundles: the project's dependencies, and theirs. */
function installedWith(folder: string, found = new Set<string>()): Set<string> {
  for (const name of Object.keys(manifestOf(folder).dependencies)) {
    const dependency = findPackage(name, folder);
    if (!found.has(dependency)) installedWith(dependency, found.add(dependency));
  }
  return found;
}

function readFiles(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && pattern.test(entry.name))
    .map(({ name }) => name)
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n'))
    .map((text) => (text.split(VITE_APPENDIX)[0] ?? '').trim())
    .filter((text) => text !== '');
}

/**
 * Some packages declare the MIT licence and leave its file out. Its terms are the same for everybody, so they are
 * taken from our own. No copyright line is made up.
 */
function declaredLicence({ license, author }: Manifest, ownLicence: string): string | undefined {
  const termsStart = ownLicence.indexOf('Permission is hereby granted');
  if (license !== 'MIT' || termsStart < 0) return undefined;
  const credit = author ? `\nIt names as its author: ${author}` : '';
  const note = `This package declares the MIT licence and ships no licence file. These are the standard terms.${credit}`;
  return `${note}\n\n${ownLicence.slice(termsStart)}`;
}

function licenceOf(folder: string, manifest: Manifest, ownLicence: string): string | undefined {
  const files = readFiles(folder, LICENCE_FILE);
  if (files.length > 0) return files.join('\n\n');
  const readme = readFiles(folder, README_FILE).join('\n');
  return QUOTED_MIT_LICENCE.exec(readme)?.[0] ?? declaredLicence(manifest, ownLicence);
}

function titleOf({ name, version, license }: Manifest): string {
  return license ? `${name} ${version} (${license})` : `${name} ${version}`;
}

/** The licence of the project in `root`, then that of every package it ships. Packages with the same text share it. */
export function composeNotices(root: string, bundled: Iterable<string>): string {
  const [ownLicence] = readFiles(root, LICENCE_FILE);
  if (!ownLicence) throw new Error(`${root} has no licence file.`);

  const packages = [...bundled, ...installedWith(root)].map((folder) => ({ folder, manifest: manifestOf(folder) }));
  packages.sort((a, b) => titleOf(a.manifest).localeCompare(titleOf(b.manifest), 'en'));

  const titlesByText = new Map<string, Set<string>>();
  const unlicensed = new Set<string>();
  for (const { folder, manifest } of packages) {
    const licence = licenceOf(folder, manifest, ownLicence);
    if (!licence) {
      unlicensed.add(titleOf(manifest));
      continue;
    }
    const text = [licence, ...readFiles(folder, NOTICE_FILE)].join('\n\n');
    titlesByText.set(text, (titlesByText.get(text) ?? new Set<string>()).add(titleOf(manifest)));
  }
  if (unlicensed.size > 0) throw new Error(`No licence text was found for ${[...unlicensed].join(', ')}.`);

  const sections = [...titlesByText].map(([text, titles]) => [RULE, ...titles, RULE, '', text].join('\n'));
  const opening = [`Sextant ${manifestOf(root).version}`, ownLicence, 'Sextant ships with the packages below.'];
  return `${[...opening, ...sections].join('\n\n')}\n`;
}
