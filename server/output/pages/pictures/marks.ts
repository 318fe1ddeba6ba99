// A template's own images may be sized by CSS that a `width` would upset, so a writer's are told from them by a mark.
import { replaceTags, type Tag, tagsAroundImages, withAttributes } from '../../../base/text/html-tags.ts';

export const CONTENT_MARK = 'data-fl-content';

/** `withPictures` takes the marks out of the finished page again. */
export function markContentImages(html: string): string {
  if (!/<img/i.test(html)) return html;
  const images = [...tagsAroundImages(html)].filter(({ name }) => name === 'img');
  return replaceTags(
    html,
    images.map((tag): [Tag, string] => [tag, withAttributes(tag.html, { [CONTENT_MARK]: true })]),
  );
}
