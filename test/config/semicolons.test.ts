import { expect, test } from 'vitest';
import { readScript } from '#shared/config/script';
import { formatCommand } from '#shared/protocol/commands';

function read(line) {
  const { statements, diagnostics } = readScript(line);
  return [statements.map(({ command }) => formatCommand(command)), diagnostics.map(({ severity }) => severity)];
}

test.for([
  ['MQ1;3', 'MQ1,3'],
  ['MQ1 ; 3 # high', 'MQ1,3'],
  ['N1;0,0,0', 'N1,0.000,0.000,0.000'],
  ['O1;2;4;1', 'O1,2,4,1'],
])('%s is read as %s, with a warning', ([line, meant]) => {
  expect(read(line)).toEqual([[meant], ['warning']]);
});

test.for([
  'MQ1;3x',
  'MQ1,;3',
  'MQ1 ; 3 is the default',
  'Mp1;20 ms',
  'O1,2;4',
  'O1,2,4 ; 1',
  'O1,2;4,1 pose',
  'O1;2,4;1',
  'O1;2, 4, 1',
  'MRadio1,4;5',
])('%s is refused', (line) => {
  expect(read(line)).toEqual([[], ['error']]);
});

test.for([
  ['MQ1 ; ask for the sensitivity', 'MQ1'],
  ['MQ1;;;', 'MQ1'],
  ['MQ1,3 ; 2 was too low', 'MQ1,3'],
  ['O1,2,4,1 ; 2 is the position', 'O1,2,4,1'],
  ['u ; 2024 survey', 'u'],
])('%s is %s and a comment', ([line, meant]) => {
  expect(read(line)).toEqual([[meant], []]);
});
