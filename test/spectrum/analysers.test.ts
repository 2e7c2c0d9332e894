import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { scratchFolder } from '#test/support/environment';
import { standIn } from '#test/support/stand-in';

const pad = (value, digits) => String(value).padStart(digits, '0');
const byte = String.fromCharCode;

function scope() {
  const engine = createEngine({ home: scratchFolder() });
  onTestFinished(() => engine.dispose());
  const api = createApi(engine);
  const sweeps = [];
  api.on('sweep', (sweep) => sweeps.push(sweep));
  return {
    engine,
    sweeps,
    start: (kind, path, band) => api.call('spectrum.start', { source: { kind, path }, band }),
    untilSweeps: (count) => expect.poll(() => sweeps.length).toBeGreaterThanOrEqual(count),
  };
}

/** A sub-gigahertz main board, with or without a 2.4 GHz expansion. */
function explorer(commands, hasExpansion) {
  return (send) => {
    const modules = [
      { startKHz: 430000, stepHz: 100000, range: '0240000,0960000,0100000' },
      { startKHz: 2440000, stepHz: 200000, range: '2350000,2550000,0085000' },
    ];
    let active = 0;
    let unread = '';
    let turn = 0;
    let timer;
    onTestFinished(() => clearInterval(timer));
    const config = () => {
      const { startKHz, stepHz, range } = modules[active];
      send(`#C2-F:${pad(startKHz, 7)},${pad(stepHz, 7)},-020,-110,0112,${active},000,${range},00600,0003,000\r\n`);
    };
    const data = `\r\n#$${byte(200).repeat(108)}`;
    const records = [
      `$S${byte(112)}${data}\r\n`,
      `$S${byte(112)}${byte(2).repeat(30)}\xff\xfe\xff\xfe\0`,
      `$s${byte(7)}${data}\r\n`,
      `$D${`$S${byte(112)}${byte(2).repeat(112)}\r\n`.padEnd(1024, '\0')}\r\n`,
      `$z\0${byte(112)}${data}\r\n#Sn0123456789ABCDEF\r\nDSP:1\r\n`,
      `$S${byte(3)}abc\r\n`,
    ];
    return (text) => {
      unread += text;
      while (unread.length >= unread.charCodeAt(1)) {
        const body = unread.slice(2, unread.charCodeAt(1));
        unread = unread.slice(body.length + 2);
        commands.push(body);
        if (body === 'CH') return clearInterval(timer);
        // What was under way still arrives before the answer.
        config();
        send(`$S${byte(112)}${byte(2).repeat(112)}\r\n`.repeat(Number(body !== 'C0')));
        if (body === 'C0') {
          setTimeout(() => send(`#C2-M:003,${hasExpansion ? '004' : '255'},01.26\r\n`), 5);
          timer = setInterval(() => send(records[turn++ % records.length]), 10);
        } else if (body.startsWith('CM')) active = body.charCodeAt(2);
        else {
          const [startKHz, endKHz] = body.slice(5).split(',').map(Number);
          Object.assign(modules[active], { startKHz, stepHz: Math.round(((endKHz - startKHz) * 1000) / 111) });
        }
        config();
      }
    };
  };
}

function tinySa(commands, isUltra) {
  return (send) => {
    let unread = '';
    let scans = 0;
    const answer = ([name, , , points]) => {
      if (name === 'version')
        return isUltra ? 'tinySA4_v1.4-143\r\nHW Version:V0.4.5.1\r\nch> ' : 'tinySA_v1.4-40\r\nch> ';
      if (name === 'zero') return 'usage: zero {level}\r\n170dBm\r\nch> ';
      if (name !== 'scanraw') return 'ch> ';
      return ++scans === 2 ? '{x\0\x20}' : `{${'x}\x08'.repeat(Number(points))}}ch> `;
    };
    return (text) => {
      const lines = (unread + text).split('\r');
      unread = lines.pop();
      for (const line of lines) {
        if (commands.push(line) === 1) send('\r\ntinySA Shell\r\nch> ');
        send(`${line}\r\n${answer(line.split(' '))}`);
      }
    };
  };
}

test('an RF Explorer is switched, tuned, read through its traps and put back', async (context) => {
  const commands = [];
  const path = await standIn(context, explorer(commands, true));
  const { engine, sweeps, start, untilSweeps } = scope();
  await start('rf-explorer', path, 2400);
  await untilSweeps(8);
  for (const { bins, rbwKHz } of sweeps) {
    expect(bins.slice(0, 5).map(({ levelDb }) => levelDb)).toEqual([-3.5, -2, -14.5, -15, -97]);
    expect([bins[0].centreMHz, Math.round(bins[111].centreMHz), rbwKHz]).toEqual([2402, 2483, 600]);
  }
  await engine.dispose();
  await expect
    .poll(() => commands)
    .toEqual(['C0', 'CM\x01', 'C2-F:2402000,2483000,-010,-120', 'C2-F:2440000,2462200,-020,-110', 'CM\0', 'CH']);
});

test('an RF Explorer that misses the band says so', async (context) => {
  const path = await standIn(context, explorer([], false));
  await expect(scope().start('rf-explorer', path, 2400)).rejects.toThrow(
    /does not cover the 2.4 GHz band.*240 to 960 MHz/,
  );
});

test('a tinySA Ultra is read through its traps and resumed', async (context) => {
  const commands = [];
  const path = await standIn(context, tinySa(commands, true));
  const { engine, sweeps, start, untilSweeps } = scope();
  expect(await start('tiny-sa', path, 2400)).toBe('tinySA Ultra');
  await untilSweeps(3);
  await engine.dispose();
  for (const { bins } of sweeps.slice(0, 3)) {
    expect(bins.map(({ levelDb }) => levelDb)).toEqual(Array(290).fill(0x087d / 32 - 170));
    expect(bins[289].centreMHz).toBeCloseTo(2402 + 289 * 0.27931, 5);
  }
  expect(commands).toContain('ultra on');
  expect(commands.slice(-2)).toEqual(['rbw auto', 'resume']);
});

test('a basic tinySA refuses 2.4 GHz, and takes 900 MHz on its high input without transmitting', async (context) => {
  const commands = [];
  const { start, untilSweeps } = scope();
  await expect(start('tiny-sa', await standIn(context, tinySa([], false)), 2400)).rejects.toThrow(
    'does not cover the 2.4 GHz band',
  );
  await start('tiny-sa', await standIn(context, tinySa(commands, false)), 900);
  await untilSweeps(1);
  expect(commands).toContain('mode high input');
  expect(commands.join()).not.toContain('output');
});

test("an analyser is never looked for at a tracker's address", async () => {
  await expect(scope().start('tiny-sa', 'sim', 900)).rejects.toThrow('not a serial port');
});
