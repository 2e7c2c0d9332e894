import { useTheme } from './preferences';

/** The colours of app.css, for canvases, which cannot read its variables. */
const PALETTES = {
  light: {
    surface: '#ffffff',
    line: '#dde2e9',
    text: '#1b2430',
    muted: '#586576',
    accent: '#0b7485',
    good: '#17753a',
    warning: '#d98200',
    error: '#c0262d',
    axes: ['#c0262d', '#17753a', '#1a66c2'],
  },
  dark: {
    surface: '#191f27',
    line: '#2b333e',
    text: '#dfe5ec',
    muted: '#9aa6b5',
    accent: '#5cc6d6',
    good: '#5fcf86',
    warning: '#f2b94b',
    error: '#ff8a8a',
    axes: ['#ff8a8a', '#5fcf86', '#74b3ff'],
  },
} as const;

export type Palette = (typeof PALETTES)[keyof typeof PALETTES];

export const CANVAS_FONT = "11px 'Inter Variable', sans-serif";

export function usePalette(): Palette {
  return PALETTES[useTheme()];
}
