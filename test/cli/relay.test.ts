import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRecording } from '#shared/relay/recording';
import { programAt, until } from '#test/relay/support';
import { scratchFolder } from '#test/support/environment';
import { firstLine, startCli, trackerOnTcp } from '#test/support/processes';

async function setCentimetres(address) {
  const program = await programAt(address);
  program.write('uMS\r');
  await until(() => program.text()).toContain('31S');
}

test('relay says where it listens, and on Ctrl+C what was changed', async () => {
  const { address } = await trackerOnTcp();
  const file = join(scratchFolder(), 'a.sxrelay');
  const relay = startCli(['-t', address, 'relay', '--listen', '0', '-o', file]);
  const line = await firstLine(relay);
  expect(line).toMatch(/^listening on tcp:\/\/127\.0\.0\.1:\d+$/);
  await setCentimetres(line);
  relay.child.kill('SIGINT');
  expect((await relay.closed)[0]).toBe(0);
  expect(relay.stdout).toContain('Position units: Inches -> Centimetres');
  expect(readRecording(readFileSync(file)).isCutShort).toBe(false);
});

test('with --json, standard output is the result alone', async () => {
  const { address } = await trackerOnTcp();
  const relay = startCli(['-t', address, '--json', 'relay', '--listen', '0']);
  await until(() => relay.stderr).toMatch(/listening on .*\n/);
  await setCentimetres(/listening on (.*)/.exec(relay.stderr)[1]);
  relay.child.kill('SIGTERM');
  expect((await relay.closed)[0]).toBe(0);
  const { changes, bytesFromProgram, backup } = JSON.parse(relay.stdout);
  expect([changes, bytesFromProgram]).toEqual([['Position units: Inches -> Centimetres'], 4]);
  expect(readFileSync(backup, 'latin1')).toContain('\r\nU\r\n');
});
