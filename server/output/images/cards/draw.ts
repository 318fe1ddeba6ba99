// The picture that a link to a page shows on other sites.
import type { OverlayOptions } from 'sharp';
import { LIMITS } from '../../../base/limits.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { shorten } from '../../../base/text/shorten.ts';
import { DEADLINE, type Sharp } from '../sharp.ts';
import { fontOf } from './glyphs.ts';

export const CARD = { width: 1200, height: 630 };
const MARGIN = 80;
const TEXT_WIDTH = CARD.width - 2 * MARGIN;
const TITLE = { top: 70, height: 350, sizes: [88, 76, 64, 54, 46], longest: 240 };
const LOGO = { height: 64, width: 260, gap: 22, aloneScale: 3 };
const SIGNATURE_MIDDLE = 520;
const INK = '#16181d';

export interface Card {
  /** Each is empty where the machine has no font for it. */
  title: string;
  siteName: string;
  /** In hex. */
  accent: string;
  isRightToLeft: boolean;
}

interface Layer {
  input: Buffer;
  width: number;
  height: number;
}

function background(accent: string): Buffer {
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${CARD.width}" height="${CARD.height}">
    <linearGradient id="g" x2="1" y2="1"><stop offset=".3" stop-color="${accent}" stop-opacity=".03"/>
    <stop offset="1" stop-color="${accent}" stop-opacity=".22"/></linearGradient>
    <rect width="100%" height="100%" fill="#fff"/><rect width="100%" height="100%" fill="url(#g)"/>
    <rect y="${CARD.height - 18}" width="100%" height="18" fill="${accent}"/></svg>`);
}

async function drawText(sharp: Sharp, text: string, size: number, colour: string, width: number): Promise<Layer> {
  const markup = `<span foreground="${colour}">${escapeHtml(text)}</span>`;
  const drawing = sharp({ text: { text: markup, ...fontOf(size), width, wrap: 'word-char', rgba: true } });
  const { data, info } = await drawing.png({ compressionLevel: 1 }).toBuffer({ resolveWithObject: true });
  return { input: data, width: info.width, height: info.height };
}

/** In the largest size that fits. In the smallest it loses words from its end, so that no line is ever cut. */
async function fitText(
  sharp: Sharp,
  text: string,
  { sizes, colour, width, height }: { sizes: number[]; colour: string; width: number; height: number },
): Promise<Layer | undefined> {
  const lengths = [1, 0.8, 0.6, 0.45, 0.3, 0.15].map((part) => Math.ceil(Math.min(text.length, TITLE.longest) * part));
  const attempts = [
    ...sizes.slice(0, -1).map((size) => ({ size, length: TITLE.longest })),
    ...lengths.map((length) => ({ size: sizes.at(-1) ?? 0, length })),
  ];
  for (const { size, length } of text ? attempts : []) {
    const layer = await drawText(sharp, shorten(text, length), size, colour, width);
    if (layer.height <= height && layer.width <= width + MARGIN / 4) return layer;
  }
  return undefined;
}

async function drawLogo(sharp: Sharp, logo: Buffer, scale: number): Promise<Layer | undefined> {
  try {
    const source = sharp(logo, { autoOrient: true, limitInputPixels: LIMITS.imagePixels }).timeout(DEADLINE);
    const fitted = source.resize(LOGO.width * scale, LOGO.height * scale, { fit: 'inside' }).png();
    const { data, info } = await fitted.toBuffer({ resolveWithObject: true });
    return { input: data, width: info.width, height: info.height };
  } catch {
    // A card without its logo is better than none.
    return undefined;
  }
}

function place({ input, width, height }: Layer, start: number, middle: number, card: Card): OverlayOptions {
  const left = card.isRightToLeft ? CARD.width - start - width : start;
  return { input, left: Math.round(left), top: Math.round(middle - height / 2) };
}

async function layersWithTitle(sharp: Sharp, card: Card, title: Layer, logoFile?: Buffer): Promise<OverlayOptions[]> {
  const logo = logoFile && (await drawLogo(sharp, logoFile, 1));
  const nameStart = MARGIN + (logo ? logo.width + LOGO.gap : 0);
  const width = CARD.width - MARGIN - nameStart;
  const name = await fitText(sharp, card.siteName, {
    sizes: [40, 32],
    colour: card.accent,
    width,
    height: LOGO.height,
  });
  return [
    place(title, MARGIN, TITLE.top + TITLE.height / 2, card),
    ...(logo ? [place(logo, MARGIN, SIGNATURE_MIDDLE, card)] : []),
    ...(name ? [place(name, nameStart, SIGNATURE_MIDDLE, card)] : []),
  ];
}

/** The logo above the site's name, in the middle. */
async function layersWithoutTitle(sharp: Sharp, card: Card, logoFile?: Buffer): Promise<OverlayOptions[]> {
  const logo = logoFile && (await drawLogo(sharp, logoFile, LOGO.aloneScale));
  const name = await fitText(sharp, card.siteName, {
    sizes: [80, 56],
    colour: card.accent,
    width: TEXT_WIDTH,
    height: 170,
  });
  const layers = [logo, name].filter((layer) => layer !== undefined);
  const gap = 2 * LOGO.gap;
  let top = (CARD.height - layers.reduce((sum, { height }) => sum + height + gap, -gap)) / 2;
  return layers.map((layer) => {
    const placed = place(layer, (CARD.width - layer.width) / 2, top + layer.height / 2, card);
    top += layer.height + gap;
    return placed;
  });
}

export async function drawCard(sharp: Sharp, card: Card, logo: Buffer | undefined): Promise<Buffer> {
  const title = await fitText(sharp, card.title, { ...TITLE, colour: INK, width: TEXT_WIDTH });
  const layers = await (title ? layersWithTitle(sharp, card, title, logo) : layersWithoutTitle(sharp, card, logo));
  return sharp(background(card.accent)).composite(layers).removeAlpha().timeout(DEADLINE).png().toBuffer();
}
