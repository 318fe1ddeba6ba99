// Hugo has one kind of page. A section of dated ones becomes our posts, and any other section our docs.

import path from 'node:path';
import { HOME, withoutPrefix } from '../../base/addresses.ts';
import { isServedType } from '../../base/file-names.ts';
import { groupBy } from '../../base/group-by.ts';
import type { Arrangement, SideFiles } from '../project/dialect.ts';
import { docsPathOf } from '../project/lookup.ts';
import type { PagePlan } from '../project/page.ts';
import { titleFromName } from '../project/sidebar.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import type { Language, Mount } from './config.ts';
import { type ContentFile, type ContentPage, contentFileOf, foldersAbove, PAGE_ENDING, pagesAmong } from './content.ts';
import type { Paths } from './paths.ts';

export interface Layout {
  config: Values;
  languages: [Language, ...Language[]];
  disabled: string[];
  mounts: Mount[];
  paths: Paths;
  /** A front page for each language, for a site that turns out to have none. */
  fronts: PagePlan[];
}

/** What later steps ask of a page. */
export type Facts = Pick<ContentFile, 'logical' | 'language' | 'section' | 'bundle'> & {
  listsPosts?: boolean;
  isMadeUp?: boolean;
};

const OTHER_FORMAT = /\.(adoc|asciidoc|ad|org|rst|pdc|pandoc|gotmpl)$/i;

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

/** Our keys for what `build`, `headless` and the dates say of who sees a page. */
function visibilityOf({ header, isBelowHidden }: ContentPage): Record<string, unknown> {
  const build = header.either('build', '_build');
  const says = (key: string, words: RegExp): boolean =>
    build.at(key).flag() === false || words.test(build.at(key).text() ?? '');
  const isHidden = isBelowHidden || header.at('headless').flag() || says('render', /never|link/);
  return { ...(isHidden && { draft: true }), ...(says('list', /never/) && { unlisted: true }) };
}

function headerOf(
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

export function arrange(found: SourceFile[], side: SideFiles, layout: Layout): Arrangement {
  const { config, languages, disabled, mounts, paths, fronts } = layout;
  const [{ key: first }] = languages;
  const keys = [...languages.map(({ key }) => key), ...disabled];
  const ignored = config
    .at('ignoreFiles')
    .texts()
    .map((pattern) => new RegExp(pattern.replace('(?i)', ''), pattern.includes('(?i)') ? 'i' : ''));
  const mounted = found.flatMap((file) => {
    const mount = mounts.find((candidate) => candidate.path === file.folder);
    return mount &&
      !(
        mount.role === 'content' &&
        ignored.some((pattern) => pattern.test(pattern.source.startsWith('^') ? file.path : `/${file.scanned.label}`))
      )
      ? [{ file, mount }]
      : [];
  });
  const content = mounted
    .filter(({ mount }) => mount.role === 'content')
    .map(({ file, mount }) => contentFileOf(file, mount, keys))
    .filter(({ language }) => languages.some(({ key }) => key === language));
  for (const { file } of content.filter(({ relative }) => OTHER_FORMAT.test(relative)))
    side.findings.unknown(`a page in .${file.extension}`, { file: file.scanned.label, line: 1 });
  const isPage = ({ file, relative }: ContentFile): boolean =>
    PAGE_ENDING.test(relative) && (!file.extension.startsWith('htm') || /^\s*(---|\+\+\+)/.test(file.text()));
  const all = pagesAmong(content.filter(isPage), config.at('cascade'));
  const postSections = postSectionsOf(all, layout);
  const taxonomies = [
    'tags',
    'categories',
    ...languages.flatMap((language) => new Values(Object.values(language.at('taxonomies').record())).texts()),
  ];
  const branches = new Set(all.filter(({ bundle }) => bundle === 'branch').map(({ logical }) => logical));
  const isInSubfolder = config.at('defaultContentLanguageInSubdir').flag() === true;

  const kindOf = (page: ContentPage, hasText: boolean): PagePlan['kind'] => {
    const { section, logical, bundle, header } = page;
    const isOurs =
      /^(search|archives?)$/.test(header.at('layout').text() ?? '') ||
      (bundle === 'branch' && taxonomies.includes(section));
    if (isOurs || logical === postSections[0] || (logical === '' && !hasText && postSections.length > 0)) return 'list';
    if (!postSections.includes(section)) return section === '' ? 'page' : 'doc';
    return bundle !== 'branch' && paths.dateOf(page) ? 'post' : 'page';
  };
  const planOf = (page: ContentPage): PagePlan => {
    const { file, logical, language, section, bundle, header } = page;
    const kind = kindOf(page, bundle === 'branch' && file.body().trim() !== '');
    const sections = [...foldersAbove(logical).toReversed(), ...(bundle === 'branch' ? [logical] : [])].filter(
      (folder) => folder === section || branches.has(folder),
    );
    const written = paths.pathOf(page, sections.at(-1)?.split('/') ?? []);
    const own = language === first && !isInSubfolder ? written : (withoutPrefix(written, `/${language}`) ?? written);
    const prefix = language === first && isInSubfolder && own !== HOME && kind !== 'list' ? `/${first}` : '';
    const facts: Facts = {
      logical,
      language,
      section,
      bundle,
      listsPosts:
        bundle === 'branch' && (postSections.includes(section) || (logical === '' && postSections.length > 0)),
    };
    return {
      file,
      kind,
      facts,
      path: prefix + own,
      title: titleFromName(path.posix.basename(logical)) || languages[0].at('title').text(),
      // Hugo has kept a plus in some releases, and dropped it in others.
      aliases: [
        ...(own.includes('+') ? [own.replaceAll('+', '')] : []),
        ...header
          .at('aliases')
          .texts()
          .map((alias) => path.posix.resolve(path.posix.dirname(own), alias)),
      ],
      header: headerOf(page, kind, paths.dateOf(page), taxonomies),
      original:
        language === first ? undefined : { language, folder: mounts[0]?.path ?? file.folder, relative: page.relative },
    };
  };
  const planned = all.map(planOf);
  // Such a site's front page was its theme's work, and no list of posts.
  const hasDocs = planned.some(({ kind }) => kind === 'doc');
  const isBareHome = ({ path: own, file, header }: PagePlan): boolean =>
    own === HOME && !file.body().trim() && !file.header.at('hero').exists() && !header?.draft;
  const needsFront = (key: string): boolean =>
    hasDocs && !planned.some((page) => page.path === HOME && page.facts?.language === key && !isBareHome(page));
  const pages = [
    ...planned.filter((page) => !(hasDocs && isBareHome(page))),
    ...fronts.filter(({ original }) => needsFront(original?.language ?? first)),
  ];

  const bundles = new Map(
    all.flatMap((page, i) =>
      page.bundle === 'leaf' ? [[`${page.language} ${page.logical}`, planned[i]?.path ?? '']] : [],
    ),
  );
  const sectionPages = groupBy(
    all.filter(({ bundle, logical }) => bundle === 'branch' && logical !== ''),
    ({ logical }) => logical,
  );
  const resources = content
    .filter((item) => !isPage(item) && !OTHER_FORMAT.test(item.relative))
    .map(({ file, relative, language }) => {
      const folder = foldersAbove(relative).find((above) => bundles.has(`${language} ${above}`));
      const bundlePath = bundles.get(`${language} ${folder}`)?.replace(/\.html$/, '/');
      const sections = foldersAbove(relative)
        .flatMap((above) => sectionPages.get(above) ?? [])
        .map((page) => page.file);
      return {
        file,
        sections,
        path: `${language === first ? '' : `/${language}`}/${bundlePath && folder ? bundlePath + relative.slice(folder.length) : relative}`,
      };
    });
  const others = mounted
    .filter(({ file, mount }) => mount.role === 'static' || (mount.role === 'assets' && isServedType(file.relative)))
    .map(({ file, mount }) => ({ file, path: mount.prefix + file.relative, onlyIfUsed: mount.role === 'assets' }));

  const docsPath = docsPathOf(pages);
  const hasFront =
    docsPath === HOME || pages.some((page) => page.path === HOME && page.kind !== 'list' && !page.original);
  const listPath =
    pages.find(({ facts, original }) => facts?.logical === postSections[0] && !original)?.path ??
    `/${paths.sanitized(postSections[0] ?? 'blog')}`;
  const blogPath = hasFront ? listPath : HOME;
  const listed = pages.map((page): PagePlan => {
    if (page.kind !== 'list' || !page.facts?.listsPosts) return page;
    // With the list at the root, the section's own text can stay where it was.
    if (blogPath === HOME && page.path !== HOME && page.file.body().trim()) return { ...page, kind: 'page' };
    return { ...page, path: blogPath, facts: { ...page.facts, oldPath: page.path } };
  });
  // The project's own files come last, and so beat a theme's.
  return { pages: listed, assets: [...others.toReversed(), ...resources], sections: { docsPath, blogPath } };
}
