import { cpSync, existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, type TestContext } from 'vitest';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sextant-test-'));
  // Unlike rmSync, each retry lists the folder afresh.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function copyOfFixture(name) {
  const folder = scratchFolder();
  cpSync(join('test/fixtures/formats', name), folder, { recursive: true });
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Skips the test, saying why, where a tool is missing. Under CI that is a failure instead. */
export function needs<T>(context: TestContext, tool: T | undefined, what: string): T {
  if (tool) return tool;
  if (process.env.CI) throw new Error(`CI must provide ${what}.`);
  return skipAloud(context, what);
}

function skipAloud(context: TestContext, what: string): never {
  console.warn(`Skipped "${context.task.name}": it needs ${what}.`);
  return context.skip(`needs ${what}`);
}

/**
 * Real files from real sites, which belong to other people and are not in the repository. A public CI cannot have them,
 * so without SEXTANT_SAMPLES the test skips and says so. With it they are expected, and a missing one is a failure.
 */
export function sample(context: TestContext, name: string) {
  const folder = process.env.SEXTANT_SAMPLES;
  if (!folder) return skipAloud(context, `the real file ${name}, and SEXTANT_SAMPLES is not set`);
  const path = join(folder, name);
  if (!existsSync(path)) throw new Error(`SEXTANT_SAMPLES is set, but ${path} is missing.`);
  return path;
}

/** Until the test ends. */
export function pretendPlatform(platform) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
}
