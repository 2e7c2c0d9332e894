import { expect, test } from 'vitest';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { SITES } from '#shared/simulator/sites';
import { connectedRig } from '#test/support/rig';

test.for([
  ['ceiling', ['over-capacity']],
  ['cave', []],
])('the review of 39 discs goes by the model of the unit (%s)', async ([site, codes]) => {
  const { api } = await connectedRig({ site });
  const script = writeScript(constellationCommands(SITES.hall.discs.slice(0, 39)));
  const { findings } = await api.call('scripts.review', { script, title: 'test' });
  expect(findings.map(({ code }) => code)).toEqual(codes);
});
