import path from 'node:path';
import { joinAddress, type Sections } from '../base/addresses.ts';
import { isFolderPageName, slugify } from '../base/file-names.ts';
import type { Content } from '../content/read.ts';
import type { SourceKind } from '../settings/sources.ts';
import type { AddressRegistry } from './address-registry.ts';
import { assetsByAddress, indexAssets } from './assets.ts';
import type { IndexConfig } from './config.ts';
import { indexDocs, linkFolders, titleOf } from './docs.ts';
import { configsByLanguage } from './languages/config.ts';
import { counterpartOf, entriesByLanguage, prefixesOf } from './languages/editions.ts';
import { type Article, type Asset, type EntryWithStatus, isListed, type SiteIndex } from './model.ts';
import { addOwnersRedirects } from './owners-redirects.ts';
import { isPage } from './page-addresses.ts';
import { indexPosts } from './posts.ts';
import { indexRedirects } from './redirects.ts';
import { openRegistry } from './sections.ts';
import { arrangeSidebar } from './sidebar.ts';
import { withoutPrivateAssets } from './visibility/private-assets.ts';
import { translationKeyOf } from './visibility/translations.ts';
import { selectVisible } from './visibility/visibility.ts';

/** The part of an index that is one language's own. */
type ArticleIndex = Omit<
  SiteIndex,
  'lang' | 'editions' | 'byTranslationKey' | 'assets' | 'byPath' | 'ownersImages' | 'now' | 'nextChange' | 'isHidden'
>;

function pageAddress({ entry }: EntryWithStatus): string {
  if (entry.place) return entry.place.address;
  const folders = entry.baseRelative.split('/').slice(0, -1);
  const isOwnFolder = folders.length > 0 && isFolderPageName(path.parse(entry.basePath).name);
  return joinAddress('/', ...(isOwnFolder ? folders.slice(0, -1) : folders).map(slugify), entry.slug);
}

function indexArticles(
  entries: EntryWithStatus[],
  config: IndexConfig,
  prefixes: Pick<Sections, 'prefix' | 'otherPrefixes' | 'version'>,
  now: number,
  displacers: AddressRegistry['displacers'] = new Map(),
): ArticleIndex {
  const ofKind = (...kinds: SourceKind[]): EntryWithStatus[] =>
    entries.filter(({ file }) => kinds.includes(file.source.kind));
  const registry = openRegistry(entries, config, prefixes, displacers);
  const { articles, sections, problems } = registry;
  const docs = indexDocs(ofKind('doc'), registry, config);
  const posts = indexPosts(ofKind('post', 'draft'), registry, config.settings, now);
  registry.assign(
    ofKind('page'),
    (page, suffix) => pageAddress(page) + suffix,
    (page, address) => ({ kind: 'page', ...page, address, title: titleOf(page, config.siteTitle) }),
  );
  // Only now is it known that a `permalink` has taken another file's address. That file's links must go on working.
  const more = [...registry.displacers].filter(([entry]) => entry.header.permalink && !displacers.has(entry));
  if (more.length > 0) return indexArticles(entries, config, prefixes, now, new Map([...displacers, ...more]));
  linkFolders(docs, registry);
  const pages = [...articles.values()].filter((article) => article.kind === 'page').filter(isListed);
  return {
    ...posts,
    ...docs,
    sections,
    sidebar: docs.docs,
    pages,
    articles,
    redirects: indexRedirects(registry, docs),
    problems,
  };
}

/** With these, a link to an original's file stays in the reader's language. */
function tableByPath(articles: Article[], assets: Asset[]): SiteIndex['byPath'] {
  const byPath: SiteIndex['byPath'] = new Map();
  for (const article of articles) {
    if (article.entry.publication.unlisted && article.original && isListed(article.original)) continue;
    const { entry, original } = article;
    if (original) byPath.set(original.file.path.normalize('NFC'), article);
    if (entry.language && entry.basePath !== original?.file.path) byPath.set(entry.basePath.normalize('NFC'), article);
  }
  for (const item of [...articles, ...assets]) byPath.set(item.file.path.normalize('NFC'), item);
  return byPath;
}

/** Until it was translated under a slug of its own, a page stood at its original's address. */
function redirectOriginalAddresses(edition: SiteIndex, first: SiteIndex): void {
  for (const article of edition.articles.values()) {
    const address = article.original && isListed(article) ? counterpartOf(article, first)?.address : undefined;
    if (
      address === undefined ||
      address === article.address ||
      isPage(edition, address) ||
      edition.redirects.has(address)
    )
      continue;
    edition.redirects.set(address, { kind: 'redirect', address, to: article.address });
  }
}

/**
 * A pure function of the files, the settings and the time: that is what makes a running site equal a fresh start.
 * It gives the first language's index, which leads to the others.
 */
export function buildIndex(content: Content, config: IndexConfig, now: number, dev: boolean): SiteIndex {
  const { settings, sources } = config;
  const { languages } = settings;
  const configs = configsByLanguage(config);
  const visible = selectVisible(content.files, settings, now, dev);
  const parts = entriesByLanguage(visible.entries, languages).map((entries, i) =>
    indexArticles(entries, configs[i] ?? config, { ...prefixesOf(i, languages), version: config.versionRoot }, now),
  );
  const allAssets = indexAssets(visible.assets, parts[0] as ArticleIndex, sources);
  const { assets, problems: assetProblems } = withoutPrivateAssets(allAssets, visible, content.files, config);
  const isOwners = ({ file }: Asset): boolean => file.source.kind === 'image';
  const writersAssets = assets.filter((asset) => !isOwners(asset));
  const shared = {
    editions: [] as SiteIndex[],
    assets: assetsByAddress(assets),
    ownersImages: new Map(assets.filter(isOwners).map((asset) => [asset.file.path, asset])),
    now,
    nextChange: visible.nextChange,
    isHidden: visible.isHidden,
    replacedFiles: content.replacedFiles,
  };
  const indexes = parts.map((part, i): SiteIndex => {
    const articles = [...part.articles.values()];
    // Later pairs win: a listed one, and then a published one, which stand first.
    const keyed =
      parts.length > 1 ? articles.toReversed().sort((a, b) => Number(isListed(a)) - Number(isListed(b))) : [];
    const byTranslationKey = new Map(keyed.map((article) => [translationKeyOf(article), article]));
    return {
      ...part,
      ...shared,
      lang: languages[i]?.lang,
      byTranslationKey,
      byPath: tableByPath(articles, writersAssets),
    };
  });
  const [first, ...others] = indexes as [SiteIndex, ...SiteIndex[]];
  if (others.length > 0) shared.editions.push(...indexes);

  // These name pages as links do, and so need the rest of the index.
  for (const edition of others) redirectOriginalAddresses(edition, first);
  addOwnersRedirects(first, config, content.movedAddresses);
  for (const [i, edition] of indexes.entries())
    edition.sidebar = arrangeSidebar(edition, content.files, configs[i] ?? config);
  first.problems = [...visible.problems, ...assetProblems, ...indexes.flatMap(({ problems }) => problems)];
  return first;
}
