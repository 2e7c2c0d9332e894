import { expect, test } from 'vitest';
import { mergeRecord } from '#shared/commissioning/merge-record';
import { NEW_RECORD } from '#shared/commissioning/site-record';

const at = (hour) => ({ id: `at-${hour}`, kind: 'save', time: `2026-03-01T${hour}:00:00Z` });
const record = (parts) => ({ ...NEW_RECORD, ...parts });

test('evidence from both sides is kept once, with the newest last', () => {
  const merged = mergeRecord(
    record({ evidence: [at(10)] }),
    record({ evidence: [at(10), at(12), at(14)] }),
    record({ evidence: [at(10), at(11), at(13), at(15)] }),
  );
  expect(merged.evidence).toEqual([10, 11, 12, 13, 14, 15].map(at));
});

test("what only the file changed is taken, and what both changed stays the window's", () => {
  const [port, newPort, volume, mask] = ['5005', '5006', 'Med', '255.0.0.0'].map((value) => ({ value }));
  const merged = mergeRecord(
    record({ panelNotes: [port, mask] }),
    record({ customer: 'Typed', panelNotes: [port, volume] }),
    record({ customer: 'Flag', place: 'Hall', panelNotes: [mask, newPort] }),
  );
  expect(merged).toMatchObject({ customer: 'Typed', place: 'Hall', panelNotes: [newPort, volume] });
});
