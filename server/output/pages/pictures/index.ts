// Gives the pictures of a finished page their sizes. Bodies stay as they are, so a changed picture renders nothing anew.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { groupBy } from '../../../base/group-by.ts';
import { merged } from '../../../base/merged.ts';
import type { AttributeValue } from '../../../base/text/escape.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { attributesOf, type Tag, withAttributes } from '../../../base/text/html-tags.ts';
import { replaceSpans } from '../../../base/text/spans.ts';
import { translator } from '../../../settings/locales/translator.ts';
import { type ImageFacts, isRaster, type Shape } from '../../images/examine.ts';
import { type SvgSize, svgSizeInUrl, svgSizeOf } from '../../images/svg-size.ts';
import type { Context } from '../../rendering/context.ts';
import { HTML, type Resource } from '../../rendering/resource.ts';
import { dimensionsOf, isLarge, isSizedByWriter, sizesFor, usefulSizes } from './attributes.ts';
import { type FoundImage, findImages } from './find.ts';
import { withLinkPreviews } from './link-previews.ts';
import { CONTENT_MARK } from './marks.ts';
import { type FoundAsset, NamedFiles } from './named-files.ts';
import { DARK_ONLY, THEME_ONLY } from './theme-only.ts';

export { pictureStateOf } from './named-files.ts';

/** Anything narrower is an icon or a badge, and is neither enlarged nor put in a gallery. */
const SMALLEST_PICTURE = 320;
/** `width: 50%` or `width: 400px` */
const WIDE_LENGTH = /width:\s*(\d{2,}%|([4-9]\d\d|\d{4})px)/;
const IMAGES_A_TURN = 500;

interface LocalImage extends FoundImage, FoundAsset {
  facts: ImageFacts;
  shape: Shape;
}

function isLocal(image: FoundImage): image is LocalImage {
  return 'shape' in image;
}

/** What the writer or a template has set stays as it is. */
function withDefaults(tag: string, defaults: Record<string, AttributeValue>): string {
  const present = attributesOf(tag);
  return withAttributes(
    tag,
    Object.entries(defaults).filter(([name]) => !present.has(name)),
  );
}

/** With no `srcset`, `sizes` is not valid. */
function withoutSizes(tag: string): string {
  return tag.replace(/ sizes="[^"]*"/, '');
}

/** A row of badges is none, and nor are the two themes' forms of one picture. */
function isGallery(images: FoundImage[]): boolean {
  const pictures = images.filter((image) => isLocal(image) && image.shape.width >= SMALLEST_PICTURE);
  const shownAtOnce = pictures.filter(({ attributes }) => !DARK_ONLY.test(attributes.get('src') ?? ''));
  return shownAtOnce.length > 1 && !images.some(isSizedByWriter);
}

function galleryStyle(image: FoundImage): string | undefined {
  if (!isLocal(image)) return undefined;
  const { width, height } = image.shape;
  return `--ratio:${(width / height).toFixed(3)};--own:${width}px`;
}

/** By which the theme knows a logo that spells the site's name. */
function isWide(image: FoundImage, { width, height }: { width: number; height: number }): boolean {
  return !image.isContent && width > 3 * height;
}

/** A drawing with only a `viewBox` fills the column, unless the writer has made an icon of it. */
function isLargeDrawing(image: FoundImage, size: SvgSize): boolean {
  if (size.isFixed && size.width >= SMALLEST_PICTURE) return true;
  if (!isSizedByWriter(image)) return !size.isFixed;
  const { attributes } = image;
  const isInPixels = !attributes.has('style') && !attributes.get('width')?.endsWith('%');
  if (isInPixels) return (dimensionsOf(image, size).width ?? 0) >= SMALLEST_PICTURE;
  return WIDE_LENGTH.test(`${attributes.get('style')};width:${attributes.get('width')}`);
}

/** The paragraphs that hold several pictures and nothing else. */
function galleriesOf(images: FoundImage[]): Set<Tag | undefined> {
  const galleries = [...groupBy(images, ({ paragraph }) => paragraph ?? [])].filter(
    ([{ html }, held]) => html === '<p>' && isGallery(held),
  );
  return new Set(galleries.map(([paragraph]) => paragraph));
}

/** The pictures of one page, which may come in several parts. */
class PagePictures {
  readonly files: NamedFiles;
  canEnlarge = false;
  private readonly context: Context;
  private hasFirst = false;

  /** The page is a post, whose pictures may be wider than its text. */
  private readonly hasFrame: boolean;

  constructor(context: Context, hasFrame: boolean) {
    this.context = context;
    this.hasFrame = hasFrame;
    this.files = new NamedFiles(context);
  }

  async complete(html: string, isTop: boolean): Promise<string> {
    if (!html.includes(CONTENT_MARK) && !html.includes(' sizes=')) return html;
    const images: FoundImage[] = [];
    for (const image of findImages(html)) {
      images.push(await this.lookUp({ ...image, isNearTop: isTop && image.isNearTop }));
      if (images.length % IMAGES_A_TURN === 0) await nextTurn();
    }
    const galleries = galleriesOf(images);
    const replacements = new Map<Tag, string>();
    for (const image of images) {
      const isInGallery = galleries.has(image.paragraph);
      const tag = image.tag.html.replace(new RegExp(` ${CONTENT_MARK}(?=\\s*/?>$)`), '');
      const completed = isLocal(image) ? this.localTag(tag, image, isInGallery) : this.otherTag(tag, image);
      const isPicture = isLocal(image) ? image.shape.width >= SMALLEST_PICTURE : completed.includes(' data-enlarge');
      // A style sheet cannot tell whether words stand beside a picture.
      const standsAlone = this.hasFrame && isPicture && image.paragraph?.html === '<p>';
      if (image.paragraph && (isInGallery || standsAlone))
        replacements.set(image.paragraph, `<p class="${isInGallery ? 'gallery' : 'picture'}">`);
      if (image.link && isInGallery)
        replacements.set(image.link, withDefaults(image.link.html, { style: galleryStyle(image) }));
      replacements.set(image.tag, completed);
      if (replacements.size % IMAGES_A_TURN === 0) await nextTurn();
    }
    return replaceSpans(html, replacements.keys(), (tag) => replacements.get(tag) ?? tag.html);
  }

  private async lookUp(image: FoundImage): Promise<FoundImage | LocalImage> {
    const found = this.files.find(image.attributes.get('src') ?? '');
    const facts =
      found && isRaster(found.asset.address) ? await this.context.images.factsOf(found.asset.file) : undefined;
    return found && facts?.shape ? { ...image, ...found, facts, shape: facts.shape } : image;
  }

  private localTag(tag: string, image: LocalImage, isInGallery: boolean): string {
    const { shape, attributes, hasSources } = image;
    const dimensions = hasSources ? {} : dimensionsOf(image, shape);
    const isPicture = shape.width >= SMALLEST_PICTURE;
    const isEnlarged = isPicture && image.isContent && !image.link && !hasSources;
    const fillsFrame = this.hasFrame && (isInGallery || isLarge(image, shape));
    const sizes =
      attributes.get('sizes') ?? sizesFor(dimensions.width ?? shape.width, isInGallery ? 0.6 : 1, fillsFrame);
    const srcset = hasSources ? undefined : this.srcsetOf(image, sizes, isEnlarged);
    const isIcon = !isPicture || /^\d\d?px$/.test(sizes);
    // One for the other theme is not shown, and only a lazy one is then not fetched.
    const isFirst = !this.hasFirst && image.isNearTop && !isIcon;
    const loadsAtOnce = isFirst && !THEME_ONLY.test(attributes.get('src') ?? '');
    this.hasFirst ||= isFirst;
    this.canEnlarge ||= isEnlarged;
    return withDefaults(srcset || hasSources ? tag : withoutSizes(tag), {
      ...dimensions,
      srcset,
      sizes: srcset && sizes,
      loading: loadsAtOnce ? undefined : 'lazy',
      style: isInGallery ? galleryStyle(image) : undefined,
      'data-wide': isWide(image, shape),
      'data-enlarge': isEnlarged,
      'data-large': fillsFrame && !isInGallery,
    });
  }

  /** A drawing needs no sizes, but its room must be known too. */
  private otherTag(tag: string, image: FoundImage): string {
    const src = image.attributes.get('src') ?? '';
    const file = /\.svg$/i.test(src.replace(THEME_ONLY, '')) ? this.files.find(src)?.asset.file : undefined;
    if (image.hasSources) return tag;
    const size = file ? svgSizeOf(file) : svgSizeInUrl(src);
    if (!size) return withoutSizes(tag);
    const isEnlarged = image.isContent && !image.link && isLargeDrawing(image, size);
    this.canEnlarge ||= isEnlarged;
    return withDefaults(withoutSizes(tag), {
      ...((size.isFixed || !image.isContent) && dimensionsOf(image, size)),
      'data-wide': isWide(image, size),
      'data-enlarge': isEnlarged,
    });
  }

  private srcsetOf(image: LocalImage, sizes: string, isEnlarged: boolean): string | undefined {
    const { hash } = image.facts;
    const candidates = usefulSizes(this.context.images.sizesOf(image.shape), sizes, isEnlarged).map(
      ({ width, pixels, format }) => `${this.files.urlOfCopy(image, { hash, width, format })} ${pixels}w`,
    );
    return candidates.join(', ') || undefined;
  }
}

/** What `pictures.js` fills and opens. */
function viewerHtml({ config }: Context): string {
  const t = translator(config.settings);
  const button = (name: string, label: string, sign: string): string =>
    `<button class="${name}" aria-label="${escapeHtml(label)}">${sign}</button>`;
  const buttons = [
    button('close', t('closePicture'), '×'),
    button('previous', t('previous'), '‹'),
    button('next', t('next'), '›'),
  ];
  return `<dialog class="picture-viewer" aria-label="${escapeHtml(t('enlarge'))}">${buttons.join('')}</dialog>\n`;
}

export async function withPictures(resource: Resource, context: Context): Promise<Resource> {
  if (resource.type !== HTML) return resource;
  const pictures = new PagePictures(context, resource.body.includes('class="post-layout is-post"'));
  const { files } = pictures;
  let body = await withLinkPreviews(await pictures.complete(String(resource.body), true), files);
  for (const parts of resource.inserts?.values() ?? [])
    for (const [i, part] of parts.entries()) {
      parts[i] = await pictures.complete(part, i === 0);
      await nextTurn();
    }
  const end = pictures.canEnlarge ? body.lastIndexOf('</body>') : -1;
  if (end !== -1) body = body.slice(0, end) + viewerHtml(context) + body.slice(end);
  const images = [...(resource.images ?? []), ...files.addresses];
  return merged(resource, { body, images, pictures: [...files.sources] });
}
