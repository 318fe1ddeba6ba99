import type { Sharp as Pipeline } from 'sharp';
import { LIMITS } from '../../base/limits.ts';
import type { Shape } from './examine.ts';
import { DEADLINE, type Sharp } from './sharp.ts';

export type SizeFormat = 'webp' | 'avif';

/** WebP can hold no more on either side. */
export const LONGEST_SIDE = 16_383;

function encode(picture: Pipeline, shape: Shape, width: number, format: SizeFormat): Pipeline {
  // Lossy formats smear the edges of text, and halve the detail of its colour.
  if (shape.isGraphic)
    return picture.webp(width >= shape.width ? { lossless: true } : { nearLossless: true, quality: 40 });
  return format === 'avif' ? picture.avif({ quality: 50, effort: 2 }) : picture.webp({ quality: 76 });
}

/** sharp writes no animated AVIF, and its lossless AVIF is larger than a PNG. */
export function formatFor({ isAnimated, isGraphic }: Shape, wanted: SizeFormat): SizeFormat {
  return isAnimated || isGraphic ? 'webp' : wanted;
}

/** The result is upright, and holds no metadata but the colour profile. `forgives` reads a damaged file as browsers do. */
export function resize(
  sharp: Sharp,
  file: Buffer,
  shape: Shape,
  { width, format }: { width: number; format: SizeFormat },
  forgives: boolean,
): Promise<Buffer> {
  // Never on a warning: phones write files that decoders warn of, and that show well.
  const failOn = forgives ? 'none' : 'error';
  const options = {
    animated: shape.isAnimated,
    autoOrient: true,
    failOn,
    limitInputPixels: LIMITS.imagePixels,
  } as const;
  const picture = sharp(file, options).resize({ width, withoutEnlargement: true }).timeout(DEADLINE);
  // A profile for grey or for print does not fit an RGB file, so those colours become sRGB.
  return encode(shape.isRgb ? picture.keepIccProfile() : picture, shape, width, format).toBuffer();
}
