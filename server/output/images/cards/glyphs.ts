import { packagePath } from '../../../base/package.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import type { Sharp } from '../sharp.ts';

/** Inter comes with Flatleaf, and has Latin, Greek and Cyrillic. Other scripts need a font on the machine. */
export function fontOf(size: number): { font: string; fontfile: string; dpi: number } {
  return { font: `Inter, sans-serif Bold ${size}`, fontfile: packagePath('dist/card-font.ttf'), dpi: 72 };
}

/** Unicode has promised never to assign these, so no font has them. The box has four digits for one, six for the other. */
const UNASSIGNED = { short: '\uFDD0', long: '\u{10FFFD}' };

const outlines = new Map<string, Promise<string>>();

/** The size of a character's ink, and the pixels along its edges. */
async function drawOutline(sharp: Sharp, character: string): Promise<string> {
  const drawing = sharp({ text: { text: escapeHtml(character), ...fontOf(40) } }).extractChannel(0);
  const { data, info } = await drawing.raw().toBuffer({ resolveWithObject: true });
  const leftEdge = Array.from({ length: info.height }, (_, row) => data[row * info.width]);
  return [info.width, info.height, data.toString('hex', 0, info.width), leftEdge].join();
}

function outlineOf(sharp: Sharp, character: string): Promise<string> {
  const outline = outlines.get(character) ?? drawOutline(sharp, character).catch(() => '');
  outlines.set(character, outline);
  return outline;
}

/** Pango draws a character that no font has as a box around its number, and has no other way to say so. */
export async function hasGlyphsFor(sharp: Sharp, text: string): Promise<boolean> {
  for (const character of new Set(text.match(/[^ -~\p{M}\p{Z}\p{Cf}]/gu))) {
    const box = await outlineOf(sharp, character.length === 1 ? UNASSIGNED.short : UNASSIGNED.long);
    if ([box, ''].includes(await outlineOf(sharp, character))) return false;
  }
  return true;
}
