// Hugo has one kind of page. A section of dated ones becomes our posts, and any other section our docs.

import path from 'node:path';
import { HOME, withoutPrefix } from '../../base/addresses.ts';
import { groupBy } from '../../base/group-by.ts';
import type { Arrangement, SideFiles } from '../project/dialect.ts';
import { docsPathOf } from '../project/lookup.ts';
import type { PagePlan } from '../project/page.ts';
import { titleFromName } from '../project/sidebar.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import { blogsSettingOf, sectionBlogOf } from './blogs.ts';
import { type ContentFile, type ContentPage, foldersAbove, pagesAmong } from './content.ts';
import type { FileRules } from './files.ts';
import { sortFiles } from './files.ts';
import { headerOf } from './header.ts';
import type { Paths } from './paths.ts';
import { resourcePlansOf } from './resources.ts';

export interface Layout extends FileRules {
  paths: Paths;
  /** A front page for each language, for a site that turns out to have none. */
  fronts: PagePlan[];
}

/** What later steps ask of a page. */
export type Facts = Pick<ContentFile, 'logical' | 'language' | 'section' | 'bundle'> & {
  listsPosts?: boolean;
  isMadeUp?: boolean;
};

/** What is known of the whole site when one page is planned. */
interface Site extends Layout {
  /** The sections that hold posts, the largest first. */
  postSections: string[];
  taxonomies: string[];
  /** The pages that head a section, by its folder. */
  branches: Map<string, ContentPage[]>;
  /** A cover that is not beside its page counts from the site's root, as themes have it. */
  coverAddress: (page: ContentPage, written: string) => string;
}

function postSectionsOf(pages: ContentPage[], { config, paths }: Layout): string[] {
  const named = [...config.at('mainSections').texts(), ...config.at('params', 'mainSections').texts()];
  const regular = pages.filter(({ bundle, section }) => bundle !== 'branch' && section !== '');
  const sections = [...new Set(regular.map(({ section }) => section))].map((name) => {
    const own = regular.filter(({ section }) => section === name);
    const dated = own.filter((page) => paths.dateOf(page));
    const isOrdered = own.filter(({ header }) => header.at('weight').exists()).length > own.length / 2;
    const isBlog = named.includes(name) || /^(posts?|blogs?|news|articles)$/i.test(name);
    const looksLikeOne =
      !/^(docs?|documentation|guides?|manual)$/i.test(name) && !isOrdered && dated.length > own.length / 2;
    return { name, count: isBlog || looksLikeOne ? dated.length : 0 };
  });
  return sections
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ name }) => name);
}

function kindOf(page: ContentPage, { postSections, taxonomies, paths }: Site): PagePlan['kind'] {
  const { section, logical, bundle, header, file } = page;
  const hasText = bundle === 'branch' && file.body().trim() !== '';
  const isOurs =
    /^(search|archives?)$/.test(header.at('layout').text() ?? '') ||
    (bundle === 'branch' && taxonomies.includes(section));
  if (isOurs || logical === postSections[0] || (logical === '' && !hasText && postSections.length > 0)) return 'list';
  if (!postSections.includes(section)) return section === '' ? 'page' : 'doc';
  return bundle !== 'branch' && paths.dateOf(page) ? 'post' : 'page';
}

function aliasesOf({ header, logical }: ContentPage, own: string): string[] {
  const written = header.at('aliases').texts();
  // Hugo has kept a plus in some releases, and dropped it in others.
  const withoutPlus = own.includes('+') ? [own.replaceAll('+', '')] : [];
  // Before release 0.123, `A & B` was `a-b`.
  const withOneDash = logical.includes(' ') && own.includes('--') ? [own.replace(/-+/g, '-')] : [];
  return [
    ...withoutPlus,
    ...withOneDash,
    ...written.map((alias) => path.posix.resolve(path.posix.dirname(own), alias)),
  ];
}

function planOf(page: ContentPage, site: Site): PagePlan {
  const { config, languages, mounts, paths, postSections, branches } = site;
  const { file, logical, language, section, bundle } = page;
  const isFirstLanguage = language === languages[0].key;
  const isInSubfolder = config.at('defaultContentLanguageInSubdir').flag() === true;
  const kind = kindOf(page, site);
  const folders = [...foldersAbove(logical).toReversed(), ...(bundle === 'branch' ? [logical] : [])];
  const innermostSection = folders.findLast((folder) => folder === section || branches.has(folder));
  const written = paths.pathOf(page, innermostSection?.split('/') ?? []);
  const own = isFirstLanguage && !isInSubfolder ? written : (withoutPrefix(written, `/${language}`) ?? written);
  const prefix = isFirstLanguage && isInSubfolder && own !== HOME && kind !== 'list' ? `/${language}` : '';
  const listsPosts =
    bundle === 'branch' && (postSections.includes(section) || (logical === '' && postSections.length > 0));
  const facts: Facts = { logical, language, section, bundle, listsPosts };
  return {
    file,
    kind,
    facts,
    path: prefix + own,
    title: titleFromName(path.posix.basename(logical)) || languages[0].at('title').text(),
    aliases: aliasesOf(page, own),
    header: headerOf(page, site),
    original: isFirstLanguage
      ? undefined
      : { language, folder: mounts[0]?.path ?? file.folder, relative: page.relative },
  };
}

/** The front page of a site with docs was its theme's work, and no list of posts. So it gets one of ours. */
function withFrontPages(planned: PagePlan[], { fronts, languages }: Layout): PagePlan[] {
  if (!planned.some(({ kind }) => kind === 'doc')) return planned;
  const isBareHome = ({ path: own, file, header }: PagePlan): boolean =>
    own === HOME && !file.body().trim() && !file.header.at('hero').exists() && !header?.draft;
  const pages = planned.filter((page) => !isBareHome(page));
  const hasFront = (key: string): boolean => pages.some((page) => page.path === HOME && page.facts?.language === key);
  return [...pages, ...fronts.filter(({ original }) => !hasFront(original?.language ?? languages[0].key))];
}

/** Decides where the docs and the list of posts stand, and moves Hugo's lists of posts there. */
function withSections(pages: PagePlan[], { postSections, paths }: Site): Pick<Arrangement, 'pages' | 'sections'> {
  const docsPath = docsPathOf(pages);
  const hasFront =
    docsPath === HOME || pages.some((page) => page.path === HOME && page.kind !== 'list' && !page.original);
  const list = pages.find(({ facts, original }) => facts?.logical === postSections[0] && !original);
  const blogPath = hasFront ? (list?.path ?? `/${paths.sanitized(postSections[0] ?? 'blog')}`) : HOME;
  // With the main list anywhere but at the root, that is the first section's.
  const sections = postSections.length > 1 ? postSections.slice(blogPath === HOME ? 0 : 1) : [];
  const blogs = sections.map((name) => sectionBlogOf(name, pages, `/${paths.sanitized(name)}/`));
  const moved = pages.map((page): PagePlan => {
    const blog = blogs.find(({ section }) => section === page.facts?.logical);
    if (blog) return { ...page, kind: blog.keepsPage ? 'page' : 'list' };
    if (page.kind !== 'list' || !page.facts?.listsPosts) return page;
    // With the list at the root, the section's own text can stay where it was.
    if (blogPath === HOME && page.path !== HOME && page.file.body().trim()) return { ...page, kind: 'page' };
    return { ...page, path: blogPath, facts: { ...page.facts, oldPath: page.path } };
  });
  return { pages: moved, sections: { docsPath, blogPath, ...blogsSettingOf(blogs) } };
}

export function arrange(found: SourceFile[], side: SideFiles, layout: Layout): Arrangement {
  const { config, languages } = layout;
  const { pageFiles, resources, ignoredFiles, assets } = sortFiles(found, side, layout);
  const pages = pagesAmong(pageFiles, ignoredFiles, config, languages);
  const shared = new Set(assets.map((asset) => asset.path));
  const beside = new Set(resources.map(({ file }) => file.path));
  const ownTaxonomies = languages.flatMap((language) =>
    new Values(Object.values(language.at('taxonomies').record())).texts(),
  );
  const site: Site = {
    ...layout,
    postSections: postSectionsOf(pages, layout),
    taxonomies: ['tags', 'categories', ...ownTaxonomies],
    coverAddress: ({ file }, written) =>
      shared.has(written) && !beside.has(path.join(path.dirname(file.path), written)) ? `/${written}` : written,
    branches: groupBy(pages, ({ bundle, logical }) => (bundle === 'branch' ? [logical] : [])),
  };
  const planned = pages.map((page) => planOf(page, site));
  return {
    ...withSections(withFrontPages(planned, layout), site),
    // The project's own files come last, and so beat a theme's.
    assets: [...assets.toReversed(), ...resourcePlansOf(resources, { pages, planned }, site)],
  };
}
