// Turns what a Hugo page's front matter says into our keys.

import type { ContentPage } from './content.ts';
import { hugoKindOf } from './content.ts';
import type { Paths } from './paths.ts';

/** Not where its kind is switched off, or where it is written only as JSON or a feed. An unknown format may be HTML. */
function hasHtml(page: ContentPage, paths: Paths): boolean {
  const kind = hugoKindOf(page);
  const own = page.header.at('outputs').texts();
  const formats = own.length > 0 ? own : paths.settingOf(page.language, 'outputs', kind).texts();
  const isOnlyData =
    formats.length > 0 && formats.every((format) => /^(json|rss|csv|calendar|css|webappmanifest)$/i.test(format));
  return !isOnlyData && !paths.isKindOff(page.language, kind);
}

/** Our keys for what `build`, `headless` and the dates say of who sees a page. */
function visibilityOf(page: ContentPage, paths: Paths): Record<string, unknown> {
  const { header, isBelowHidden } = page;
  const build = header.either('build', '_build');
  const says = (key: string, words: RegExp): boolean =>
    build.at(key).flag() === false || words.test(build.at(key).text() ?? '');
  const isHidden =
    isBelowHidden || !hasHtml(page, paths) || header.at('headless').flag() || says('render', /never|link/);
  const [publishDate, expiryDate] = [
    paths.dateOf(page, 'publishDate') ?? paths.dateOf(page),
    paths.dateOf(page, 'expiryDate'),
  ];
  return {
    ...(isHidden && { draft: true }),
    ...(says('list', /never/) && { unlisted: true }),
    ...(publishDate && { publishDate }),
    ...(expiryDate && { expiryDate }),
  };
}

export function headerOf(
  page: ContentPage,
  {
    paths,
    taxonomies,
    coverAddress,
  }: { paths: Paths; taxonomies: string[]; coverAddress: (page: ContentPage, written: string) => string },
): Record<string, unknown> {
  const { header, inherited } = page;
  const cover = header.at('cover', 'image').text() ?? header.either('image', 'featured_image', 'images').texts()[0];
  return {
    ...inherited,
    ...visibilityOf(page, paths),
    cascade: undefined,
    // Every taxonomy has its lists, and our tags are the nearest.
    tags: [...new Set(taxonomies.flatMap((name) => header.at(name).texts()))],
    categories: undefined,
    date: paths.dateOf(page),
    updated: /^[12]\d{3}-/.test(header.at('lastmod').text() ?? '') ? header.at('lastmod').text() : undefined,
    description: header.either('description', 'summary').text(),
    image: cover && coverAddress(page, cover),
  };
}
