// Turns what a Hugo page's front matter says into our keys.

import type { PagePlan } from '../project/page.ts';
import type { ContentPage } from './content.ts';

/** Our keys for what `build`, `headless` and the dates say of who sees a page. */
function visibilityOf({ header, isBelowHidden }: ContentPage): Record<string, unknown> {
  const build = header.either('build', '_build');
  const says = (key: string, words: RegExp): boolean =>
    build.at(key).flag() === false || words.test(build.at(key).text() ?? '');
  const isHidden = isBelowHidden || header.at('headless').flag() || says('render', /never|link/);
  return { ...(isHidden && { draft: true }), ...(says('list', /never/) && { unlisted: true }) };
}

export function headerOf(
  page: ContentPage,
  kind: PagePlan['kind'],
  date: string | undefined,
  taxonomies: string[],
): Record<string, unknown> {
  const { header, inherited } = page;
  const hasPublishDate = header.either('publishDate', 'pubdate').exists();
  return {
    ...inherited,
    ...visibilityOf(page),
    cascade: undefined,
    // Every taxonomy has its lists, and our tags are the nearest.
    tags: [...new Set(taxonomies.flatMap((name) => header.at(name).texts()))],
    categories: undefined,
    date,
    // Hugo holds back any page whose date lies ahead.
    ...(kind !== 'post' &&
      !hasPublishDate &&
      /^\d{4}-\d\d-\d\d/.test(date ?? '') && { publishDate: date?.slice(0, 10) }),
    updated: /^[12]\d{3}-/.test(header.at('lastmod').text() ?? '') ? header.at('lastmod').text() : undefined,
    description: header.either('description', 'summary').text(),
    image: header.at('cover', 'image').text() ?? header.either('image', 'featured_image', 'images').texts()[0],
  };
}
