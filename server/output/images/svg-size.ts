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

function readSize(svg: string): SvgSize | undefined {
  const root = attributesOf(/<svg\s[^<>]{0,4000}>/.exec(svg)?.[0] ?? '');
  const fixed = [pixels(root.get('width')), pixels(root.get('height'))];
  const isFixed = fixed.every((length) => length > 0);
  const box = (root.get('viewbox') ?? '').trim().split(/[\s,]+/);
  const [width = 0, height = 0] = (isFixed ? fixed : box.slice(2).map(pixels)).map(Math.round);
  return width > 0 && height > 0 ? { width, height, isFixed } : undefined;
}

// A copy of the file's record, so that the text is not kept.
export const svgSizeOf = memoise((file: ContentFile) => readSize(supportTextOf({ ...file }, 'en')));

/** Of the `data:` URL that an `svg` fence becomes. */
export function svgSizeInUrl(url: string): SvgSize | undefined {
  const start = /^data:image\/svg\+xml;base64,(.{1,8000})/.exec(url)?.[1];
  return start === undefined ? undefined : readSize(Buffer.from(start, 'base64').toString());
}
