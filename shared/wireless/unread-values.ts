// A learned profile often reads a port's channel and first link ID, and nothing more.
import type { Finding } from '../common/finding';
import { BANDS } from './bands';
import type { PortPlan } from './plan';
import type { Profile } from './profile';
import type { PortState } from './radio-state';
import { placeholdersOf } from './template';

export function readsPortValue(name: 'band' | 'linkId2' | 'reportedChannel', profile: Profile | undefined): boolean {
  return placeholdersOf(profile?.replies.port ?? '').includes(name);
}

/** Where the tracker did not say, a port has the band that is stated for it, or else one that fits its neighbours. */
export function withStatedBands(held: readonly PortState[], stated: readonly PortPlan[]): PortState[] {
  return held.map((each) => {
    if (!each.isBandAssumed) return each;
    const fits = ({ band }: PortPlan): boolean => BANDS[band].channels.includes(each.channel ?? 1);
    const source = stated.find(({ port }) => port === each.port) ?? stated.find(fits);
    return { ...each, band: source?.band ?? each.band };
  });
}

/** Only a 900 MHz receiver can be shared. */
export function mayHideSecondDevice(
  { band, isBandAssumed, channel }: PortState,
  profile: Profile | undefined,
): boolean {
  if (channel === undefined || readsPortValue('linkId2', profile)) return false;
  return isBandAssumed ? BANDS[900].channels.includes(channel) : band === 900;
}

/** For the ports that a write is about to set, as they were read. */
export function warnOfHiddenDevices(ports: readonly PortState[], profile: Profile | undefined): Finding[] {
  return ports
    .filter((port) => mayHideSecondDevice(port, profile))
    .map(({ port }) => ({
      severity: 'warning',
      code: 'second-link-id-unread',
      message: `If port ${port} is a shared 900 MHz receiver, its second device may be lost: the profile cannot read it.`,
      remedy: 'The level 3 report lists the devices. To cover sharing, learn again with a shared receiver.',
    }));
}
