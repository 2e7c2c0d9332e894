import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSite } from '#shared/commissioning/open-site';
import { migrateDraft, SITE_FILE } from '#shared/commissioning/site-file';
import { writeVersioned } from '#shared/common/versioned';

const fixture = (name) => readFileSync(`test/fixtures/formats/${name}`);
const saved = (siteFile) => Buffer.from(writeVersioned(SITE_FILE, siteFile));
const entry = ({ evidence }, wanted) => evidence.find(({ kind }) => kind === wanted);

function expectWhole(record, { wiring, walk, radioPlan, commissioning }) {
  const answers = entry(record, 'wiring')?.discs.map(({ id, isRight }) => [id, isRight]) ?? [];
  expect(Object.fromEntries(answers)).toEqual(wiring);
  expect(entry(record, 'release-1-walk')?.summary).toEqual(walk);
  expect(record.radioPlan).toEqual(radioPlan);
  if (!commissioning) return;
  const { technician, skipped, check, selfTests, stillness, stamps } = commissioning;
  expect(record).toMatchObject({ technician, skipped });
  expect(entry(record, 'self-test')?.check).toEqual(check);
  expect(entry(record, 'self-test')?.reports ?? {}).toEqual(selfTests);
  expect(entry(record, 'release-1-hold-still')?.measurements ?? []).toEqual(stillness);
  const times = Object.values(stamps).map(({ time }) => time);
  expect(record.evidence.map(({ time }) => time)).toEqual(expect.arrayContaining(times));
}

test.each(['site-1.sextant', 'site-1-commissioned.sextant'])(
  '%s keeps its whole record, also once saved',
  async (name) => {
    const old = JSON.parse(fixture(name));
    const { site, record } = await readSite(saved(await readSite(fixture(name), name)), name);
    expect(site).toEqual(old.site);
    expectWhole(record, old.record);
  },
);

test('a draft of release 1 keeps its record and its file name', () => {
  const { state, version } = JSON.parse(fixture('data-folder-1/drafts/site.json'));
  const { record } = JSON.parse(fixture('site-1-commissioned.sextant'));
  expect(migrateDraft(state, version)).toMatchObject({ site: state.site, file: state.file, isEdited: state.isEdited });
  expectWhole(migrateDraft({ ...state, record }, version).record, record);
});

test('a site file of version 2 opens whole', async () => {
  const bytes = fixture('site-2.sextant');
  const siteFile = await readSite(bytes, 'site');
  expect(new Set(siteFile.record.evidence.map(({ kind }) => kind)).size).toBeGreaterThanOrEqual(5);
  expect(JSON.parse(saved(siteFile))).toEqual(JSON.parse(bytes));
});

test('damaged evidence is refused with its place', async () => {
  const damaged = JSON.parse(fixture('site-2.sextant'));
  delete damaged.record.evidence[1].tracker;
  await expect(readSite(Buffer.from(JSON.stringify(damaged)), 'x')).rejects.toThrow('record.evidence.1.tracker');
});
