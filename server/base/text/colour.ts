import type { Color } from 'culori';
import { loadLibrary } from '../package.ts';

const culori = (): typeof import('culori') => loadLibrary('culori');

/** WCAG asks 4.5 of text. The backgrounds here are the least kind of any skin's surfaces and tints. */
const CONTRAST = 4.6;
const SCHEMES = {
  light: { background: '#e9e5dc', step: -0.005 },
  dark: { background: '#33343a', step: 0.005 },
};

/** Any colour of CSS. */
export function parseColour(written: string): Color | undefined {
  return culori().parse(written.trim().toLowerCase());
}

/** The colour with its hue kept, and made just dark or light enough to be read as text. */
export function readableForm(written: string, scheme: keyof typeof SCHEMES): string {
  const { oklch, clampChroma, formatHex, wcagContrast } = culori();
  const { background, step } = SCHEMES[scheme];
  const start = oklch(parseColour(written)) ?? { mode: 'oklch', l: 0, c: 0 };
  let hex = '';
  for (let lightness = start.l; lightness > -0.01 && lightness < 1.01; lightness += step) {
    hex = formatHex(clampChroma({ ...start, l: lightness }, 'oklch'));
    const isOnRightSide = scheme === 'light' ? lightness < 0.7 : lightness > 0.5;
    if (isOnRightSide && wcagContrast(hex, background) >= CONTRAST) break;
  }
  return hex;
}
