import { range } from '../common/numbers';

/** By its frequency in MHz. */
export type Band = 2400 | 900;

export interface BandSpec {
  label: string;
  /** As the tracker numbers them (guide p48). */
  channels: readonly number[];
  /** Inferred from IEEE 802.15.4. The maker gives only the ends of each band. */
  centreMHz(channel: number): number;
}

export const BANDS: Record<Band, BandSpec> = {
  2400: { label: '2.4 GHz', channels: range(0, 15), centreMHz: (channel) => 2405 + 5 * channel },
  900: { label: '900 MHz', channels: range(1, 10), centreMHz: (channel) => 906 + 2 * (channel - 1) },
};
