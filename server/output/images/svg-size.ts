import { memoise } from '../../base/memo.ts';
import { attributesOf } from '../../base/text/html-tags.ts';
import { type ContentFile, supportTextOf } from '../../content/read.ts';

export interface SvgSize {
  width: number;
  height: number;
  /** False for one with only a `viewBox`, which has a shape and takes any size. */
  isFixed: boolean;
}

function pixels(length = ''): number {
  return /^[\d.]+(px)?$/.test(length) ? Number.parseFloat(length) : 0;
}

function readSize(file: ContentFile): SvgSize | undefined {
  // A copy of the file's record, so that the text is not kept.
  const root = attributesOf(/<svg\s[^<>]{0,4000}>/.exec(supportTextOf({ ...file }, 'en'))?.[0] ?? '');
  const fixed = [pixels(root.get('width')), pixels(root.get('height'))];
  const isFixed = fixed.every((length) => length > 0);
  const box = (root.get('viewbox') ?? '').trim().split(/[\s,]+/);
  const [width = 0, height = 0] = (isFixed ? fixed : box.slice(2).map(pixels)).map(Math.round);
  return width > 0 && height > 0 ? { width, height, isFixed } : undefined;
}

export const svgSizeOf = memoise(readSize);
