import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Figure } from './figure';

// `npm run bench` runs every group, and `npm run bench -- decode` only those named. It exits 1 if a target is missed.

const groups = readdirSync(import.meta.dirname).flatMap((name) => /^(.+)\.bench\.ts$/.exec(name)?.[1] ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : groups;
const show = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const group of chosen) {
  console.log(`\n${group}`);
  const figures: Figure[] = await (await import(`./${group}.bench.ts`)).default();
  for (const { name, value, unit, atMost, atLeast } of figures) {
    const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
    const target =
      atMost !== undefined ? `at most ${show(atMost)}` : atLeast !== undefined ? `at least ${show(atLeast)}` : '';
    console.log(`  ${name.padEnd(62)}${show(value).padStart(11)} ${unit.padEnd(7)}${target}${isMet ? '' : '  MISSED'}`);
    if (!isMet) process.exitCode = 1;
  }
}
