import { BANDS, type Band } from './bands';
import type { ChannelSource } from './channel-source';
import { withChannels, withPort, type PortPlan, type RadioPlan } from './plan';

/** Port 5 normally has the strips. */
const STATION_PORTS = [1, 2, 3, 4, 6, 7, 8];

/** What the RF scope recommends. */
export interface Proposal {
  band: Band;
  /** One for each receiver, best first. */
  channels: readonly number[];
  source: ChannelSource;
}

/** What is known of a site's radios. */
export interface SiteRadios {
  plan: RadioPlan;
  /** The tracker's receivers, where they can be read. */
  held?: readonly PortPlan[];
  isRealTracker: boolean;
}

/** The band of most receivers: the tracker's, or else the plan's. */
export function bandOfSite({ plan, held }: SiteRadios): Band | undefined {
  const receivers = held?.length ? held : plan.ports;
  if (receivers.length === 0) return undefined;
  const on900 = receivers.filter(({ band }) => band === 900);
  return on900.length > receivers.length / 2 ? 900 : 2400;
}

/** Why the site cannot take channels of this band and source. */
export function refusalOf(
  { band, source }: Pick<Proposal, 'band' | 'source'>,
  { plan, held, isRealTracker }: SiteRadios,
): string | undefined {
  if (source.kind === 'simulated' && isRealTracker)
    return 'A simulated spectrum cannot be used for a real tracker. Measure the site with an analyser.';
  if (held?.length === 0) return 'The tracker has no wireless receivers.';
  const receivers = held ?? plan.ports;
  const [first] = receivers;
  if (!first || receivers.some((each) => each.band === band)) return undefined;
  const owner = held ? "the tracker's receivers" : "the receivers in the site's plan";
  const siteBand = BANDS[first.band].label;
  return `These are ${BANDS[band].label} channels, and ${owner} are ${siteBand}. Scan the ${siteBand} band instead.`;
}

/** The plan with the channels of a proposal that was not refused. */
export function withProposal({ band, channels, source }: Proposal, { plan, held }: SiteRadios): RadioPlan {
  if (!held) return withChannels(plan, band, channels, STATION_PORTS, source);
  // A plan that was made away from the tracker may lack its receivers.
  const missing = held
    .filter((receiver) => receiver.band === band)
    .filter(({ port }) => !plan.ports.some((each) => each.port === port && each.band === band));
  return withChannels(missing.reduce(withPort, plan), band, channels, [], source);
}
