import { expect, test } from 'vitest';
import { NEW_RECORD, siteRecordSchema } from '#shared/commissioning/site-record';
import { describeSources, findSimulatedChannels } from '#shared/wireless/channel-source';
import { withPort, withSourcesOf } from '#shared/wireless/plan';
import { bandOfSite, refusalOf, withProposal } from '#shared/wireless/proposal';
import { connectedRig } from '#test/support/rig';
import { foreign, VOCABULARIES } from '#test/support/vocabularies';

const time = new Date(2026, 0, 31, 14, 5).toISOString();
const SIMULATED = { kind: 'simulated', name: 'Simulated receiver', time };
const MEASURED = { kind: 'analyser', name: 'tinySA Ultra', time };

const port = (number, band, channel) => ({ port: number, band, channel, linkIds: [1000 + number] });
const planOf = (...ports) => ({ mode: 'normal', ports });
const site = (plan, held) => ({ plan, held, isRealTracker: false });
const simulatedPlan = () =>
  withProposal({ band: 2400, channels: [4, 9], source: SIMULATED }, site(planOf(port(1, 2400, 4), port(2, 2400, 0))));

test("the band of a site is the tracker's, or else the plan's", () => {
  expect(bandOfSite(site(planOf(port(1, 2400, 4)), [port(1, 900, 4)]))).toBe(900);
  expect(bandOfSite(site(planOf(port(1, 2400, 4), port(2, 900, 4), port(3, 900, 8))))).toBe(900);
  expect(bandOfSite(site(planOf()))).toBeUndefined();
});

test('channels of a band that the site lacks are refused with the reason', () => {
  const refusal = (radios) => refusalOf({ band: 2400, source: MEASURED }, radios);
  expect(refusal(site(planOf(), [port(1, 900, 4)]))).toMatch(/2.4 GHz channels.*tracker's receivers are 900 MHz/);
  expect(refusal(site(planOf(port(1, 900, 4))))).toMatch(/site's plan are 900 MHz/);
  expect(refusal(site(planOf(), []))).toMatch(/no wireless receivers/);
  expect(refusal(site(planOf(), [port(1, 900, 4), port(2, 2400, 4)]))).toBeUndefined();
  expect(refusal(site(planOf()))).toBeUndefined();
});

test("a proposal reaches the tracker's receivers even if the plan lacks them", () => {
  const radios = site(planOf(port(1, 2400, 4)), [port(1, 900, 2)]);
  expect(withProposal({ band: 900, channels: [7], source: MEASURED }, radios).ports).toEqual([
    { ...port(1, 900, 7), source: MEASURED },
  ]);
});

test('measuring for one receiver does not vouch for the other', () => {
  const { ports } = withProposal({ band: 2400, channels: [14], source: MEASURED }, site(simulatedPlan()));
  expect(describeSources(ports)).toEqual([
    'Port 1: chosen from tinySA Ultra, measured 2026-01-31 14:05.',
    'Port 2: chosen from a simulated spectrum (2026-01-31 14:05), not for a real tracker.',
  ]);
});

test('a source survives the site file, a new link ID and a read-back, but not a channel chosen by hand', () => {
  const fault = ({ ports }) => findSimulatedChannels(ports)?.message;
  const plan = siteRecordSchema.parse(
    JSON.parse(JSON.stringify({ ...NEW_RECORD, radioPlan: simulatedPlan() })),
  ).radioPlan;
  expect(fault(withPort(plan, { ...plan.ports[0], linkIds: [7] }))).toMatch(/^Ports 1, 2:/);
  expect(fault(withSourcesOf(plan, planOf(port(1, 2400, 4), port(2, 2400, 12))))).toMatch(/^Port 1:/);
  expect(fault(withPort(plan, { ...plan.ports[0], channel: 15 }))).toMatch(/^Port 2:/);
});

test('the engine refuses simulated channels for a real tracker, and takes them for the simulator', async () => {
  const vocabulary = VOCABULARIES['fields in another order'];
  const { ports } = simulatedPlan();
  const real = await connectedRig(foreign(vocabulary));
  await expect(real.api.call('wireless.review', { ports })).rejects.toThrow('chosen from a simulated spectrum');
  await expect(real.api.call('commissioning.recordRadios', simulatedPlan())).rejects.toThrow('a simulated spectrum');
  const simulator = await connectedRig();
  await expect(simulator.api.call('wireless.review', { ports })).resolves.toHaveProperty('id');
});
