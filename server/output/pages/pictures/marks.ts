// A template's own images may be sized by CSS that a `width` would upset, so a writer's are told from them by a mark.

import { tagsIn, withAttributes } from '../../../base/text/html-tags.ts';
import { replaceSpans } from '../../../base/text/spans.ts';

export const CONTENT_MARK = 'data-fl-content';

/** `withPictures` takes the marks out of the finished page again. */
export function markContentImages(html: string): string {
  if (!/<img/i.test(html)) return html;
  const images = [...tagsIn(html)].filter(({ name }) => name === 'img');
  return replaceSpans(html, images, (tag) => withAttributes(tag.html, [[CONTENT_MARK, true]]));
}
