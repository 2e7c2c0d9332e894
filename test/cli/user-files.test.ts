import { execFileSync } from 'node:child_process';
import { existsSync, linkSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeCapture } from '#test/support/capture';
import { needs, scratchFile, scratchFolder } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { CLI, sextant, startCli, startProcess, trackerOnTcp } from '#test/support/processes';
import { quickSimulator, tell } from '#test/support/rig';
import { SIX_DISCS } from '#test/support/scripts';
import { standIn } from '#test/support/stand-in';

const SURVEY = '1,0,0,2.5\n2,0.9,0,2.5\n3,1.8,0,2.5\n';
const convert = (file = scratchFile('survey.csv', SURVEY)) => ['convert', file, '--columns', 'pnezd', '--units', 'm'];
const RECORD = ['record', '-t', 'sim', '--seconds', '0.3'];
const read = (path) => readFileSync(path, 'latin1');

async function capture() {
  const path = join(scratchFolder(), 'run.mcap');
  expect((await sextant([...RECORD, '-o', path])).code).toBe(0);
  return path;
}

/** `line` is for the shell, and has the command as "$@". */
async function inShell(line, args, options) {
  const running = startProcess('sh', ['-c', line, 'sh', process.execPath, CLI, ...args], options);
  const [code] = await running.closed;
  return { ...running, code };
}

const WRITERS = {
  convert: () => convert(),
  backup: () => ['backup', '-t', 'sim'],
  report: () => ['report', '-t', 'sim'],
  record: () => RECORD,
  export: async () => ['export', await capture(), '--format', 'csv'],
};

describe.skipIf(process.platform === 'win32')('-o', () => {
  test.for(['convert', 'export', 'report'])('of %s refuses its input under every name', async (name) => {
    const input = name === 'export' ? await capture() : scratchFile('in.txt', name === 'report' ? SIX_DISCS : SURVEY);
    const args = {
      convert: convert(input),
      export: ['export', input, '--format', 'csv'],
      report: ['report', '-t', 'sim', '--site', input],
    }[name];
    const before = read(input);
    const [soft, hard, folder] = ['soft', 'hard', 'folder'].map((link) => join(scratchFolder(), link));
    symlinkSync(input, soft);
    linkSync(input, hard);
    symlinkSync(dirname(input), folder);
    for (const output of [input, soft, hard, input.replace(dirname(input), folder)]) {
      const { code, stderr } = await sextant([...args, '--yes', '-o', output]);
      expect([code, stderr]).toEqual([2, expect.stringContaining('would overwrite the input')]);
    }
    expect(read(input)).toBe(before);
  });

  test.for(Object.keys(WRITERS))('of %s writes through a link, and keeps what it replaces', async (name) => {
    const file = scratchFile('out', 'precious');
    writeFileSync(`${file}.1.bak`, 'older');
    const link = join(scratchFolder(), 'link');
    symlinkSync(file, link);
    const { stderr } = await sextant([...(await WRITERS[name]()), '-o', link]);
    expect(stderr).toMatch(/is kept as .*out\.2\.bak/);
    expect([read(`${file}.1.bak`), read(`${file}.2.bak`)]).toEqual(['older', 'precious']);
    expect(read(file).length).toBeGreaterThan(50);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  });

  test.for(['convert', 'record', 'export'])('of %s writes into a named pipe, and leaves it one', async (name) => {
    const pipe = join(scratchFolder(), 'pipe');
    execFileSync('mkfifo', [pipe]);
    const args = await WRITERS[name]();
    const [{ code }, bytes] = await Promise.all([sextant([...args, '-o', pipe]), readFile(pipe)]);
    expect([code, lstatSync(pipe).isFIFO(), readdirSync(dirname(pipe))]).toEqual([0, true, ['pipe']]);
    expect(bytes.length).toBeGreaterThan(50);
  });

  test('keeps no copy of a file that is the same', async () => {
    const file = join(scratchFolder(), 'out');
    for (let run = 0; run < 2; run++) await sextant([...convert(), '-o', file]);
    expect(readdirSync(dirname(file))).toEqual(['out']);
  });

  test('/dev/stdout gets the file and nothing else, after what is there', async () => {
    const { stdout } = await sextant(['backup', '-t', 'sim']);
    const log = scratchFile('log', 'earlier\n');
    expect((await inShell(`"$@" >> ${log}`, ['backup', '-t', 'sim', '-o', '/dev/stdout'])).code).toBe(0);
    expect(read(log)).toBe(`earlier\n${stdout}`);

    const piped = join(scratchFolder(), 'piped.mcap');
    await inShell(`"$@" | cat > ${piped}`, [...RECORD, '-o', '/dev/stdout']);
    expect(await describeCapture(piped)).toMatchObject({ isCutShort: false });
  });

  test.for([
    ['n', 1, /^precious$/],
    ['y', 0, /^MCC/],
  ])('asks on a terminal, and takes %s for an answer', async ([answer, code, content], context) => {
    const script = needs(context, process.platform === 'linux' ? findProgram('script') : undefined, 'script');
    const file = scratchFile('out', 'precious');
    const line = [process.execPath, CLI, ...convert(), '-o', file].map((word) => `'${word}'`).join(' ');
    const running = startProcess(script, ['-qec', line, '/dev/null']);
    await expect.poll(() => running.stdout).toContain('Replace it?');
    running.child.stdin.write(`${answer}\n`);
    expect((await running.closed)[0]).toBe(code);
    expect(read(file)).toMatch(content);
  });
});

describe.skipIf(!existsSync('/dev/full'))('standard output', () => {
  test.for([
    ['--help'],
    ['ports', '--json'],
    ['backup', '-t', 'sim'],
    ['monitor', '-t', 'sim'],
    ['simulate', '--tcp', '0'],
  ])('that is full ends %s with exit code 2', async (args) => {
    const { code, stderr } = await inShell('exec "$@" > /dev/full', args);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Cannot write standard output: the disk is full.')]);
  });

  test('that is full fails an export, but not a command that prints nothing', async () => {
    expect((await inShell('"$@" > /dev/full', await WRITERS.export())).code).toBe(2);
    expect((await inShell('"$@" > /dev/full', [...convert(), '-o', join(scratchFolder(), 'out')])).code).toBe(0);
  });

  test('that takes only part of a write is a failure', async () => {
    const { code, stderr } = await inShell(`ulimit -f 1; "$@" > ${scratchFile('out', '')}`, ['--help']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Cannot write standard output')]);
  });

  test('that its reader has closed is no failure', async () => {
    const running = startCli(['--help']);
    running.child.stdout.destroy();
    expect([(await running.closed)[0], running.stderr]).toEqual([0, '']);
  });
});

test('record names a data folder that cannot be written, and leaves the old capture in place', async () => {
  const home = join(scratchFile('file', ''), 'data');
  const file = scratchFile('run.mcap', 'precious');
  const { code, stderr } = await sextant([...RECORD, '-o', file], { home });
  expect([code, stderr]).toEqual([2, expect.stringContaining(`the data folder ${home} cannot be written`)]);
  expect([read(file), readdirSync(dirname(file))]).toEqual(['precious', ['run.mcap']]);
});

test('a backup says what it cannot bring back, outside the script', async () => {
  const { tracker, address } = await trackerOnTcp();
  const plain = await sextant(['backup', '-t', address]);
  expect(plain.stderr).toContain('cannot bring back the boresight, Ethernet mode, subnet');
  expect(plain.stderr + plain.stdout).not.toContain('boresight reference');

  tell(tracker, 'G1,40,0,0\r\n');
  const { code, stderr, json } = await sextant(['backup', '-t', address, '--json']);
  expect(stderr).toMatch(/Station 1 has a boresight reference.*does not boresight it/);
  expect([code, json()]).toMatchObject([0, { missing: [], boresightReferenceStations: [1] }]);
  expect(json().beyondBackup).toContain('subnet');
  expect(json().script).not.toContain('boresight');
});

test('a backup without the constellation says so, exits 1 and keeps the earlier one', async (context) => {
  const tracker = quickSimulator();
  onTestFinished(() => tracker.dispose());
  const address = await standIn(context, (send) => {
    const garble = (bytes) => Buffer.from(bytes).toString('latin1').replaceAll('   5007', ' ??????');
    const port = tracker.attach({ send: (bytes) => send(garble(bytes)) });
    return (text) => port.receive(Buffer.from(text, 'latin1'));
  });
  const file = scratchFile('site.txt', SIX_DISCS);
  const { code, stderr, json } = await sextant(['backup', '-t', address, '-o', file, '--yes', '--json']);
  expect([code, json().missing]).toEqual([1, ['The constellation']]);
  expect(stderr).toContain('The constellation could not be read');
  expect(read(file)).not.toContain('MCC');
  expect(read(`${file}.1.bak`)).toBe(SIX_DISCS);
});
