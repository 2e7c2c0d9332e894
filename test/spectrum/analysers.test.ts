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
    api,
    sweeps,
    start: (kind, path, band) => api.call('spectrum.start', { source: { kind, path }, band }),
    untilSweeps: (count) => expect.poll(() => sweeps.length, { timeout: 20_000 }).toBeGreaterThanOrEqual(count),
  };
}

/** A sub-gigahertz main board, with or without a 2.4 GHz expansion. */
function explorer(commands, hasExpansion, { calculator = 2, holds = false, isOld = false, wire = [] } = {}) {
  return (send) => {
    let sweepCount = 0;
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
      const tail = isOld ? '' : `,0003,${pad(calculator, 3)}`;
      send(`#C2-F:${pad(startKHz, 7)},${pad(stepHz, 7)},-020,-110,0112,${active},000,${range},00600${tail}\r\n`);
    };
    // The last point is noise, or a burst that a running maximum never lets go of.
    const last = () => (holds && calculator === 4 ? 60 : 190 + (sweepCount++ % 7));
    const records = (data = `\r\n#$${byte(200).repeat(107)}${byte(last())}`) => [
      `$S${byte(112)}${data}\r\n`,
      `$S${byte(112)}${byte(2).repeat(30)}\xff\xfe\xff\xfe\0`,
      `$s${byte(7)}${data}\r\n`,
      `$D${`$S${byte(112)}${byte(2).repeat(112)}\r\n`.padEnd(1024, '\0')}\r\n`,
      `$z\0${byte(112)}${data}\r\n#Sn0123456789ABCDEF\r\nDSP:1\r\n`,
      `$S${byte(3)}abc\r\n`,
    ];
    return (text) => {
      wire.push(text);
      unread += text;
      while (unread.length >= unread.charCodeAt(1)) {
        const body = unread.slice(2, unread.charCodeAt(1));
        unread = unread.slice(body.length + 2);
        commands.push(body);
        if (body === 'CH') return clearInterval(timer);
        if (body.startsWith('C+')) {
          calculator = body.charCodeAt(2);
          send(`#${body}\r\n`);
          continue;
        }
        // What was under way still arrives before the answer.
        config();
        send(`$S${byte(112)}${byte(2).repeat(112)}\r\n`.repeat(Number(body !== 'C0')));
        if (body === 'C0') {
          setTimeout(() => send(`#C2-M:003,${hasExpansion ? '004' : '255'},01.26\r\n`), 5);
          timer = setInterval(() => send(records()[turn++ % 6]), 10);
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

const ULTRA = { mode: 'low input', ultra: 'off', rbw: 'auto', sweep: [88e6, 108e6, 450], status: 'Resumed' };
const BASIC = { ...ULTRA, ultra: undefined, sweep: [88e6, 108e6, 145] };

/** Keeps its settings in `unit`, as the firmware does: a change of mode resets them, and the mode limits the sweep. */
function tinySa(commands, unit, { lacks = [], failsAfterScans = Infinity } = {}) {
  return (send) => {
    let unread = '';
    let scans = 0;
    const topHz = () => (unit.ultra === 'on' ? 12e9 : unit.ultra ? 800e6 : unit.mode === 'high input' ? 959e6 : 350e6);
    const shell = {
      version: () => (unit.ultra ? 'tinySA4_v1.4-143\r\nHW Version:V0.4.5.1\r\n' : 'tinySA_v1.4-40\r\n'),
      zero: () => 'usage: zero {level}\r\n170dBm\r\n',
      status: () => `${unit.status}\r\n`,
      pause: () => void (unit.status = 'Paused'),
      resume: () => void (unit.status = 'Resumed'),
      ultra: (state) => void (unit.ultra = state),
      mode(...words) {
        if (unit.mode === words.join(' ')) return;
        unit.mode = words.join(' ');
        Object.assign(unit, { rbw: 'auto', sweep: [0, topHz(), 290], status: 'Resumed' });
      },
      rbw(value) {
        if (!value) return `usage: rbw 0.2..850|auto\r\n${unit.rbw === 'auto' ? 100 : unit.rbw}.0kHz\r\n`;
        unit.rbw = value;
      },
      sweep(start, stop, points = unit.sweep[2]) {
        if (!start) return `${unit.sweep.join(' ')}\r\n`;
        unit.sweep = [start === 'stop' ? unit.sweep[0] : Number(start), Math.min(stop, topHz()), Number(points)];
      },
    };
    const answer = ([name, ...words]) => {
      if (lacks.includes(name)) return `${name}?\r\nch> `;
      if (name !== 'scanraw') return `${shell[name]?.(...words) ?? ''}${scans > failsAfterScans ? '' : 'ch> '}`;
      if (++scans > failsAfterScans) return '{}';
      return scans === 2 ? '{x\0\x20}' : `{${'x}\x08'.repeat(Number(words[2]))}}ch> `;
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
  const wire = [];
  const path = await standIn(context, explorer(commands, true, { wire }));
  const { engine, sweeps, start, untilSweeps } = scope();
  await start('rf-explorer', path, 2400);
  await untilSweeps(8);
  for (const { bins, rbwKHz } of sweeps) {
    expect(bins.slice(0, 5).map(({ levelDb }) => levelDb)).toEqual([-3.5, -2, -14.5, -15, -97]);
    expect([bins[0].centreMHz, Math.round(bins[111].centreMHz), rbwKHz]).toEqual([2402, 2483, 600]);
  }
  await engine.dispose();
  const tuning = '#\x04C0#\x05CM\x01#\x05C+\x04#\x20C2-F:2402000,2483000,-010,-120';
  const restoring = '#\x20C2-F:2440000,2462200,-020,-110#\x05C+\x02#\x05CM\x00#\x04CH';
  await expect.poll(() => wire.join('')).toBe(tuning + restoring);
});

test('an RF Explorer that sends its running maximum leaves max hold, and none of that is scored', async (context) => {
  const commands = [];
  const { api, sweeps, start, untilSweeps } = scope();
  await start('rf-explorer', await standIn(context, explorer(commands, false, { holds: true, calculator: 1 })), 900);
  await untilSweeps(5);
  await api.call('spectrum.stop');
  expect(Math.max(...sweeps.map(({ bins }) => bins[111].levelDb))).toBeLessThan(-90);
  await expect.poll(() => commands.filter((body) => body.startsWith('C+'))).toEqual(['C+\x04', 'C+\x00', 'C+\x01']);
});

test('an RF Explorer that does not report its calculator keeps it', async (context) => {
  const commands = [];
  const { api, start, untilSweeps } = scope();
  await start('rf-explorer', await standIn(context, explorer(commands, false, { isOld: true })), 900);
  await untilSweeps(1);
  await api.call('spectrum.stop');
  await expect.poll(() => commands.map((body) => body.slice(0, 2))).toEqual(['C0', 'C2', 'C2', 'CH']);
});

test('an RF Explorer that misses the band says so', async (context) => {
  const path = await standIn(context, explorer([], false));
  await expect(scope().start('rf-explorer', path, 2400)).rejects.toThrow(
    /does not cover the 2.4 GHz band.*240 to 960 MHz/,
  );
});

test('a tinySA Ultra is read through its traps and resumed', async (context) => {
  const commands = [];
  const path = await standIn(context, tinySa(commands, { ...ULTRA }));
  const { engine, sweeps, start, untilSweeps } = scope();
  expect(await start('tiny-sa', path, 2400)).toBe('tinySA Ultra');
  await untilSweeps(3);
  await engine.dispose();
  for (const { bins } of sweeps.slice(0, 3)) {
    expect(bins.map(({ levelDb }) => levelDb)).toEqual(Array(290).fill(0x087d / 32 - 170));
    expect(bins[289].centreMHz).toBeCloseTo(2402 + 289 * 0.27931, 5);
  }
  expect(commands.slice(0, 3)).toEqual(['', 'version', 'mode low input']);
  expect(commands).toContain('ultra on');
  expect(commands.slice(-4)).toEqual(['ultra off', 'rbw auto', 'sweep 88000000 108000000 450', 'resume']);
});

test.for([
  ['an Ultra', ULTRA],
  ['a paused Ultra in Ultra mode', { ...ULTRA, ultra: 'on', rbw: '30', sweep: [1e9, 3e9, 101], status: 'Paused' }],
  ['a basic tinySA', { ...BASIC, rbw: '10' }],
  ['a basic tinySA on HIGH', { ...BASIC, mode: 'high input', sweep: [430e6, 440e6, 290] }],
])('%s is left as it was found', async ([, found], context) => {
  const unit = { ...found };
  const { api, start, untilSweeps } = scope();
  await start('tiny-sa', await standIn(context, tinySa([], unit)), 900);
  await untilSweeps(1);
  expect(unit).toMatchObject({ rbw: '300', status: 'Paused' });
  await api.call('spectrum.stop');
  expect(unit).toEqual(found);
});

test('an Ultra that was left as a generator is made to listen, and stays so', async (context) => {
  const unit = { ...ULTRA, mode: 'low output' };
  const { api, start } = scope();
  await start('tiny-sa', await standIn(context, tinySa([], unit)), 2400);
  expect(unit.mode).toBe('low input');
  await api.call('spectrum.stop');
  expect(unit.mode).toBe('low input');
});

test.for(['mode', 'ultra'])('an Ultra without "%s" is never scanned, and is put back', async (name, context) => {
  const commands = [];
  const unit = { ...ULTRA, rbw: '30' };
  const path = await standIn(context, tinySa(commands, unit, { lacks: [name] }));
  await expect(scope().start('tiny-sa', path, 2400)).rejects.toThrow(`does not know the command "${name} `);
  expect(commands.join()).not.toContain('scanraw');
  expect(unit).toEqual({ ...ULTRA, rbw: '30' });
});

test('a tinySA that cannot report its status or sweep is still read, and resumed', async (context) => {
  const unit = { ...ULTRA };
  const { api, start, untilSweeps } = scope();
  await start('tiny-sa', await standIn(context, tinySa([], unit, { lacks: ['status', 'sweep'] })), 2400);
  await untilSweeps(1);
  await api.call('spectrum.stop');
  expect(unit).toEqual({ ...ULTRA, ultra: 'on' });
});

test('a tinySA that stops answering is still sent all its settings', async (context) => {
  const unit = { ...ULTRA, rbw: '30' };
  const { api, start } = scope();
  const lost = new Promise((resolve) => api.on('spectrumLost', resolve));
  await start('tiny-sa', await standIn(context, tinySa([], unit, { failsAfterScans: 1 })), 2400);
  expect(await lost).toMatchObject({ code: 'timeout' });
  await api.call('spectrum.stop');
  await expect.poll(() => unit).toEqual({ ...ULTRA, rbw: '30' });
});

test('a basic tinySA refuses 2.4 GHz, and takes 900 MHz on its high input without transmitting', async (context) => {
  const commands = [];
  const { start, untilSweeps } = scope();
  await expect(start('tiny-sa', await standIn(context, tinySa([], { ...BASIC })), 2400)).rejects.toThrow(
    'does not cover the 2.4 GHz band',
  );
  await start('tiny-sa', await standIn(context, tinySa(commands, { ...BASIC })), 900);
  await untilSweeps(1);
  expect(commands).toContain('mode high input');
  expect(commands.join()).not.toContain('output');
});

test("an analyser is never looked for at a tracker's address", async () => {
  await expect(scope().start('tiny-sa', 'sim', 900)).rejects.toThrow('not a serial port');
});
