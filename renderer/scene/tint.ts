import { Color } from 'three';
import type { Palette } from '../kit/palette';

/** A share of the way from the view's background to a colour, mixed as a screen shows it. */
export function tint({ surface }: Palette, colour: string, share: number): Color {
  const shown = (hex: string): Color => new Color(hex).convertLinearToSRGB();
  return shown(surface).lerp(shown(colour), share).convertSRGBToLinear();
}
