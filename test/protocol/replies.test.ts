import { expect, test } from 'vitest';
import { parseReply } from '#shared/protocol/replies';

// Written out by hand from the guide's tables and from what drivers expect, not by our simulator.
test.each([
  [
    '21S00B  0      4.2301 IS900VET                       ',
    'status',
    { binary: true, centimetres: true, continuous: true, firmware: '4.2301', model: 'IS900VET' },
  ],
  [
    '21S000  0        4.11 IS900VWT                      ',
    'status',
    { binary: false, centimetres: false, continuous: false, firmware: '4.11', model: 'IS900VWT' },
  ],
  ['31SG1E', 'maker-status', { isIs900: true, fastrakBoresight: true, microseconds: true, leds: true }],
  ['31SchAlg2', 'scheduler', 2],
  ['32s012', 'station-status', { enhancement: 1, compass: 2 }],
  ['32s024', 'station-status', { enhancement: 2, compass: 1 }],
  ['21O 2 4402223 1', 'output-list', [2, 4, 40, 22, 23, 1]],
  ['21l1010', 'station-states', [true, false, true, false]],
  [
    '21A  50.00  60.00  70.00  50.00  61.00  70.00  49.00  60.00  70.00',
    'alignment',
    [50, 60, 70, 50, 61, 70, 49, 60, 70],
  ],
  ['21N  1.500-12.250  0.000', 'tip-offset', [1.5, -12.25, 0]],
  ['21N   1.500 -12.250   0.000', 'tip-offset', [1.5, -12.25, 0]],
  ['21N  1.500-120.250  0.000', 'tip-offset', [1.5, -120.25, 0]],
  ['21V 200.00 200.00 200.00-200.00-200.00-200.00', 'envelope', [200, 200, 200, -200, -200, -200]],
  ['21V  200.00  200.00  200.00 -200.00 -200.00 -200.00', 'envelope', [200, 200, 200, -200, -200, -200]],
  [
    '31F      1   -0.5994   -1.4859   -3.1400   0.00   0.71   0.71   5001',
    'disc',
    { number: 1, id: 5001, position: [-0.5994, -1.4859, -3.14], normal: [0, 0.71, 0.71] },
  ],
  [
    '31F134567890    0.5000    0.0000   -3.0000   0.00   0.00   1.00    200',
    'disc',
    { number: 134567890, id: 200, position: [0.5, 0, -3], normal: [0, 0, 1] },
  ],
  ['31G2 120.00  1', 'genlock', { state: 2, rateHz: 120, cycles: 1 }],
  ['31GP     50', 'genlock-phase', 50],
  ['31GS2', 'genlock-source', 2],
  ['31CLM1', 'lock-mode', 1],
  ['31EI192.168.1.1', 'ip-address', '192.168.1.1'],
  ['31EU1', 'udp-state', 1],
  ['31EUP5001', 'udp-port', 5001],
  ['31p5', 'prediction', 5],
  ['31I-1', 'inertial-sensor', -1],
  ['31AC4,2', 'aux-info', { inputs: 4, outputs: 2 }],
  ['31LF1234:MCF1,0', 'log-entry', { timeMs: 1234, command: 'MCF1,0' }],
  ['2 E*ERROR*O:,40,2,4,1*ERROR* EC -1*PS1  *FL1 *ST0', 'command-error', { command: 'O:,40,2,4,1', code: 1 }],
  ['31E*ERROR* EC 020A No device', 'system-error', { code: '020A', message: 'No device' }],
  ['51Tone\ntwo', 'self-test', 'one\ntwo'],
])('reads %j', (text, kind, value) => {
  expect(parseReply(text)).toMatchObject({ kind, value });
});

test('reads the tracking status, with counts in either case', () => {
  const { value } = parseReply(`31PTc1L00TE0${'X00'.repeat(9)} 180  G`);
  expect(value).toMatchObject({ updateRateHz: 180, genlock: 'locked' });
  expect(value.stations.slice(0, 3)).toEqual([
    { state: 'T', ranges: 12, rejects: 1 },
    { state: 'L', ranges: 0, rejects: 0 },
    { state: 'T', ranges: 14, rejects: 0 },
  ]);
});

test('takes extended-hex stations in either case', () => {
  expect([parseReply('3aQ3').station, parseReply('3GQ3').station]).toEqual([10, 16]);
});
