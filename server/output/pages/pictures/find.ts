import { attributesOf, type Tag, tagsIn } from '../../../base/text/html-tags.ts';
import { CONTENT_MARK } from './marks.ts';

/** An image of the writer's, or one that a template has given `sizes`. */
export interface FoundImage {
  tag: Tag;
  attributes: Map<string, string>;
  isContent: boolean;
  /** The start tag of the link that it stands in. */
  link: Tag | undefined;
  /** Its sources are the writer's choice: it has a `srcset`, or stands in a `picture`. */
  hasSources: boolean;
  /** So little text stands above it that it may be in view at once. */
  isNearTop: boolean;
  /** The start tag of its paragraph, if that holds nothing but images, linked or not, and perhaps a caption. */
  paragraph?: Tag;
}

/** One that has held only images so far. Italics after the last of them are their caption. */
interface Paragraph {
  tag: Tag;
  images: FoundImage[];
  caption?: 'open' | 'closed';
}

const TEXT_IN_VIEW = 1200;
/** Images, and the tags around them that matter. */
const AROUND_IMAGES = /^\/?(img|a|picture|p|em|main)$/;
const ONLY_SPACE = /^(\s|<br\s*\/?>)*$/i;

export function findImages(html: string): FoundImage[] {
  const found: FoundImage[] = [];
  let link: Tag | undefined;
  let isInPicture = false;
  let paragraph: Paragraph | undefined;
  let textLength = 0;
  let at = 0;
  for (const tag of tagsIn(html)) {
    if (!AROUND_IMAGES.test(tag.name)) continue;
    const before = html.slice(at, tag.from);
    at = tag.to;
    if (textLength < TEXT_IN_VIEW) textLength += before.replace(/<[^<>]*>|\s\s+/g, '').length;
    if (paragraph && paragraph.caption !== 'open' && !ONLY_SPACE.test(before)) paragraph = undefined;
    const name = tag.name.replace('/', '');
    if (name === 'picture') isInPicture = name === tag.name;
    if (name === 'a') {
      link = name === tag.name ? tag : undefined;
      continue;
    }
    if (name === 'em' && paragraph?.images[0] && paragraph.caption !== 'closed') {
      paragraph.caption = name === tag.name ? 'open' : 'closed';
      continue;
    }
    if (name === 'img' && paragraph?.caption) paragraph = undefined;
    if (tag.name === 'main') textLength = 0;
    if (tag.name === '/p') for (const image of paragraph?.images ?? []) image.paragraph = paragraph?.tag;
    if (name !== 'img') {
      paragraph = tag.name === 'p' ? { tag, images: [] } : undefined;
      continue;
    }
    const attributes = attributesOf(tag.html);
    const isContent = attributes.has(CONTENT_MARK);
    if (!isContent && !attributes.has('sizes')) continue;
    const hasSources = isInPicture || attributes.has('srcset');
    const image = { tag, attributes, isContent, link, hasSources, isNearTop: textLength < TEXT_IN_VIEW };
    found.push(image);
    paragraph?.images.push(image);
  }
  return found;
}
