import { writeFile } from 'node:fs/promises';
import { generateDtsBundle } from 'dts-bundle-generator';
import { format, resolveConfig } from 'prettier';
import { LIBRARY_ENTRY, LIBRARY_TYPES } from './library-files';

const HEADER = [
  '// The whole public surface of sextant-is900, and the types that the package ships.',
  '// Made from electron/library by `npm run api`. Whatever is listed here is a promise to users.',
];

/** The declarations of all that the library exports and of every type that those name, as one file. */
async function libraryTypes(): Promise<string> {
  const declarations = generateDtsBundle(
    [{ filePath: LIBRARY_ENTRY, output: { noBanner: true, sortNodes: true, exportReferencedTypes: false } }],
    { preferredConfigPath: 'build/tsconfig.library.json' },
  );
  const text = [...HEADER, '', ...declarations].join('\n');
  return format(text, { ...(await resolveConfig(LIBRARY_TYPES)), filepath: LIBRARY_TYPES });
}

const [output = LIBRARY_TYPES] = process.argv.slice(2);
await writeFile(output, await libraryTypes());
