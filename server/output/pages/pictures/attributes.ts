// How large a picture is shown, and which of its sizes a browser is offered.
import type { Shape } from '../../images/examine.ts';
import type { Size } from '../../images/images.ts';
import type { FoundImage } from './find.ts';

/** The theme's text column, and the narrowest and the widest phone, in CSS pixels. */
const COLUMN = 704;
/** What a large picture or a gallery may take up in a post. */
const FRAME = 960;
const PHONE = { narrowest: 320, widest: 430 };
const DENSEST_SCREEN = 3;

function pixelsIn({ attributes }: FoundImage, name: string): number | undefined {
  return Number(/^(\d+)(px)?$/.exec(attributes.get(name) ?? '')?.[1]) || undefined;
}

/** Whether the writer has said how large it is. */
export function isSizedByWriter({ attributes }: FoundImage): boolean {
  return attributes.has('width') || attributes.has('height') || /width|height/i.test(attributes.get('style') ?? '');
}

/** The `width` and `height` that it lacks, in proportion to one that it has. */
export function dimensionsOf(
  image: FoundImage,
  shape: Pick<Shape, 'width' | 'height'>,
): { width?: number; height?: number } {
  const { attributes } = image;
  const style = attributes.get('style') ?? '';
  // A width would stretch a picture whose height alone is set.
  if (/(^|[;\s])(max-)?height/i.test(style) && !/(^|[;\s])width/i.test(style) && !attributes.has('width')) return {};
  const ratio = shape.width / shape.height;
  const height = pixelsIn(image, 'height');
  const width = pixelsIn(image, 'width') ?? (height ? Math.round(height * ratio) : shape.width);
  const hasOtherUnit = attributes.has('width') && pixelsIn(image, 'width') === undefined;
  return hasOtherUnit ? {} : { width, height: Math.max(1, Math.round(width / ratio)) };
}

/** Whether it can fill a post's frame: it has the pixels, and is not so tall that it would fill the screen too. */
export function isLarge(image: FoundImage, { width, height }: Pick<Shape, 'width' | 'height'>): boolean {
  return width >= FRAME && width > 1.25 * height && !isSizedByWriter(image);
}

/** The `sizes` of a picture that is as wide as `width`, as far as `share` of the text's column lets it. */
export function sizesFor(width: number, share = 1, fillsFrame = false): string {
  const widest = Math.min(width, Math.round((fillsFrame ? FRAME : COLUMN) * share));
  if (widest <= PHONE.narrowest * share) return `${widest}px`;
  return `(min-width: ${Math.round(widest / share)}px) ${widest}px, ${Math.round(100 * share)}vw`;
}

/** Those that some screen could want, so that an export writes no 2,400-pixel avatar. */
export function usefulSizes(all: Size[], sizes: string, isEnlarged: boolean): Size[] {
  const lengths = [...sizes.replace(/\((min|max)-[^()]*\)/g, '').matchAll(/([\d.]+)(px|vw|r?em)/g)];
  const widthsOn = (screen: number): number[] =>
    lengths.map(([, amount, unit]) => Number(amount) * ({ px: 1, vw: screen / 100 }[unit ?? ''] ?? 16));
  const widest = isEnlarged || lengths.length === 0 ? Number.POSITIVE_INFINITY : Math.max(...widthsOn(PHONE.widest));
  const narrowest = lengths.length === 0 ? 0 : Math.min(...widthsOn(PHONE.narrowest));
  const isTooSmall = (i: number): boolean => i < all.length - 1 && (all[i]?.pixels ?? 0) < narrowest;
  const isTooLarge = (i: number): boolean => (all[i - 1]?.pixels ?? 0) >= widest * DENSEST_SCREEN;
  return all.filter((_, i) => !isTooSmall(i) && !isTooLarge(i));
}
