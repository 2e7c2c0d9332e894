import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';

test('client changes nothing and exits 1 on an error, until --fix has sent the fixes', async () => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, 'ul5,1\r\n');
  const before = tracker.memory.current;
  const client = (...args) => sextant(['client', 'vrpn', '-t', address, '--port', 'COM3', ...args]);

  const file = join(scratchFolder(), 'vrpn.cfg');
  const found = await client('--json', '-o', file);
  expect(found.code).toBe(1);
  expect(found.json().findings[0]).toMatchObject({ code: 'stations-above-4', fix: { script: 'l5,0\r\n' } });
  expect(readFileSync(file, 'utf8')).toBe(found.json().config);
  expect((await client('--fix')).code).toBe(2);
  expect(tracker.memory.current).toEqual(before);

  expect((await client('--fix', 'needs-inches', '--yes')).code).toBe(1);
  expect(tracker.memory.current.system.units).toBe('inches');
  expect((await client('--fix', '--save', '--yes', '--json')).json()).toMatchObject({ verified: true, saved: true });

  const fixed = await client();
  expect(fixed.code).toBe(0);
  expect(fixed.stdout).toMatch(/^# Written by[^]*COM3 115200 \\\nU\/\nWand Wand0 1 [-\d. ]+\n$/);
  expect(fixed.stderr).toContain('ASCII -> Binary');
});

test('the kinds of stations that a site file states decide which are wands', async () => {
  const site = join(scratchFolder(), 'lab.sextant');
  const stated = ['--station-kind', '1=wand', '--station-kind', '2=head', '--station-name', '1=Pointer'];
  const { json } = await sextant(['site', site, ...stated, '--station-link', '2=wired', '--json']);
  expect(json().stations).toEqual([
    { station: 1, name: 'Pointer', kind: 'wand' },
    { station: 2, kind: 'head', wiring: 'wired' },
  ]);
  expect((await sextant(['site', site, '--station-kind', '1=glove'])).code).toBe(2);

  const { stdout } = await sextant(['client', 'vrpn', '-t', 'sim', '--port', 'COM3', '--site', site]);
  expect(stdout.match(/^Wand \S+ \d/gm)).toEqual(['Wand Wand0 0']);
});
