// A cover as other sites show it beside a link. They all read JPEG and PNG, and some read nothing else.

import { extensionOf } from '../../base/file-names.ts';
import { LIMITS } from '../../base/limits.ts';
import type { ImageFacts, Shape } from './examine.ts';
import { DEADLINE, type Sharp } from './sharp.ts';

export const LINK_PREVIEW = { width: 1200, height: 630, format: 'jpg' } as const;

/** Messengers leave out a heavier picture. */
const MOST_BYTES = 300_000;
const QUALITIES = [82, 60, 35];
const GROUND = '#fff';

/** Whether other sites can take the file as it is. */
export function suitsLinkPreviews(name: string, { bytes }: ImageFacts, { width, height }: Shape): boolean {
  const isReadEverywhere = ['jpg', 'jpeg', 'png'].includes(extensionOf(name));
  return isReadEverywhere && bytes <= MOST_BYTES && Math.max(width, height) <= LINK_PREVIEW.width;
}

/** Given only bytes, the SVG renderer has no folder to look in, and so loads no file that a drawing names. */
export async function drawLinkPreview(sharp: Sharp, file: Buffer, isPhoto: boolean): Promise<Buffer> {
  const { width, height } = LINK_PREVIEW;
  const picture = sharp(file, { autoOrient: true, failOn: 'none', limitInputPixels: LIMITS.imagePixels })
    // A photo can lose its edges, where a logo or a diagram must stay whole.
    .resize(width, height, { fit: isPhoto ? 'cover' : 'contain', background: GROUND })
    .flatten({ background: GROUND })
    .timeout(DEADLINE);
  const chromaSubsampling = isPhoto ? '4:2:0' : '4:4:4';
  let jpeg: Buffer = Buffer.alloc(0);
  for (const quality of QUALITIES) {
    jpeg = await picture.clone().jpeg({ quality, chromaSubsampling }).toBuffer();
    if (jpeg.length <= MOST_BYTES) break;
  }
  return jpeg;
}
