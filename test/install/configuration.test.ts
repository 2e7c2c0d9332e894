import { existsSync } from 'node:fs';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';

const EVERYDAY = 'build/electron-builder.yml';
const RELEASE = 'build/electron-builder.release.yml';

const load = (path: string) => getConfig(process.cwd(), path, null);
const validate = (config) => validateConfiguration(config, { isEnabled: false });

test.for([EVERYDAY, RELEASE])("%s fits electron-builder's schema, and names only files that exist", async (path) => {
  const config = await load(path);
  await expect(validate(config)).resolves.toBeUndefined();
  await expect(validate({ ...config, nsis: { ...config.nsis, oneClik: true } })).rejects.toThrow('nsis');

  const files = JSON.stringify(config).match(/(?<=")(assets|build)\/[^"]+/g);
  expect(files).toEqual(expect.arrayContaining(['assets/icon.ico', 'assets/icon.icns', 'assets/icons']));
  expect(files.filter((file) => !existsSync(file))).toEqual([]);
});

test('only a release has fuses, and they leave the command line working', async () => {
  expect((await load(EVERYDAY)).electronFuses).toBeUndefined();
  expect((await load(RELEASE)).electronFuses).toMatchObject({ runAsNode: true, enableNodeCliInspectArguments: false });
});
