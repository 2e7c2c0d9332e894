import { expect, test } from 'vitest';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { SITES } from '#shared/simulator/sites';
import { textOf } from '#test/support/report';
import { judgedFacts } from '#test/support/report-facts';

test('the report says how each disc was measured, where the tracker holds it as the site does', () => {
  const facts = judgedFacts(SITES.cave);
  const surveyOf = (id) => {
    if (id > 5015) return { method: 'generated' };
    return id > 5006 ? { method: 'instrument' } : { method: 'distances', sigmaMm: { 5001: 1.2, 5006: 4.4 }[id] ?? 1.6 };
  };
  const discs = facts.site.discs.map(({ position: [x, y, z], ...disc }) => ({
    ...disc,
    position: [disc.id === 5003 ? x + 0.001 : x, y, z],
    survey: surveyOf(disc.id),
  }));
  const text = textOf(acceptanceReport({ ...facts, site: { ...facts.site, discs } }, '1.2.3').html);
  for (const row of [
    'Distances from marks 4 5001-5002, 5004-5005 1.2 to 1.6 mm',
    'Not recorded 1 5003 Not stated',
    'Distances from marks 1 5006 ! 4.4 mm',
    'Imported or declared, method not known 9 5007-5015',
    '! Generated, not surveyed 3 5016-5018',
  ])
    expect(text).toContain(row);
});
