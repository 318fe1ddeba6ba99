import path from 'node:path';
import { joinAddress, type Sections } from '../base/addresses.ts';
import { isFolderPageName, slugify } from '../base/file-names.ts';
import { lazy } from '../base/memo.ts';
import type { Content } from '../content/read.ts';
import type { SourceKind } from '../settings/sources.ts';
import type { AddressRegistry } from './address-registry.ts';
import { assetsByAddress, indexAssets } from './assets.ts';
import { indexBlogs } from './blogs.ts';
import type { IndexConfig } from './config.ts';
import { indexDocs, linkFolders, titleOf } from './docs.ts';
import { configsByLanguage } from './languages/config.ts';
import { counterpartOf, entriesByLanguage, prefixesOf } from './languages/editions.ts';
import { leadsSomewhere } from './links.ts';
import type { Article, Asset, EntryWithStatus, SiteIndex } from './model.ts';
import { addOwnersRedirects } from './owners-redirects.ts';
import { isPage } from './page-addresses.ts';
import { indexPosts } from './posts.ts';
import { indexRedirects } from './redirects.ts';
import { openRegistry } from './sections.ts';
import { arrangeSidebar } from './sidebar.ts';
import { accessRulesOf } from './visibility/access.ts';
import { AssetRule } from './visibility/assets.ts';
import { ANONYMOUS } from './visibility/audience.ts';
import { translationKeyOf } from './visibility/translations.ts';
import { selectVisible } from './visibility/visibility.ts';
import { VisibleMap } from './visibility/visible-map.ts';

/** The part of an index that is one language's own. */
type ArticleIndex = Omit<
  SiteIndex,
  | 'lang'
  | 'editions'
  | 'byTranslationKey'
  | 'assets'
  | 'byPath'
  | 'ownersImages'
  | 'now'
  | 'nextChange'
  | 'isHidden'
  | 'mayShowIn'
  | 'wouldLeadToHidden'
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
  const posts = indexPosts(ofKind('post', 'draft'), registry, config, now);
  registry.assign(
    ofKind('page'),
    (page, suffix) => pageAddress(page) + suffix,
    (page, address) => ({ kind: 'page', ...page, address, title: titleOf(page, config) }),
  );
  // Only now is it known that a `permalink` has taken another file's address. That file's links must go on working.
  const more = [...registry.displacers].filter(([entry]) => entry.header.permalink && !displacers.has(entry));
  if (more.length > 0) return indexArticles(entries, config, prefixes, now, new Map([...displacers, ...more]));
  linkFolders(docs, registry);
  const listed = new Map<string, Article>();
  for (const [address, article] of articles) if (article.isListed) listed.set(address, article);
  const pages = [...listed.values()].filter((article) => article.kind === 'page');
  return {
    ...posts,
    ...indexBlogs(posts.posts, registry, docs.docsByAddress, config),
    ...docs,
    sections,
    sidebar: docs.docs,
    pages,
    articles,
    listed,
    redirects: indexRedirects(registry, docs),
    problems,
  };
}

/** With these, a link to an original's file stays in the reader's language. */
function tableByPath(articles: Article[], assets: Asset[]): Map<string, Article | Asset> {
  const byPath = new Map<string, Article | Asset>();
  for (const article of articles) {
    if (!article.isListed && article.original?.isListed) continue;
    const { entry, original } = article;
    if (original) byPath.set(original.file.path.normalize('NFC'), article);
    if (entry.language && entry.basePath !== original?.file.path) byPath.set(entry.basePath.normalize('NFC'), article);
  }
  for (const item of [...articles, ...assets]) byPath.set(item.file.path.normalize('NFC'), item);
  return byPath;
}

/** Until it was translated under a slug of its own, a page stood at its original's address. */
function redirectOriginalAddresses(edition: SiteIndex, first: SiteIndex): void {
  for (const article of edition.listed.values()) {
    const address = article.original ? counterpartOf(article, first)?.address : undefined;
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
 * A pure function of the files, the settings, the time and the audience: that is what makes a running site equal a fresh start.
 * It gives the first language's index, which leads to the others.
 */
export function buildIndex(
  content: Content,
  config: IndexConfig,
  now: number,
  dev: boolean,
  audience = ANONYMOUS,
): SiteIndex {
  const { settings, sources } = config;
  const { languages } = settings;
  const configs = configsByLanguage(config);
  const access = accessRulesOf(content, config);
  const visible = selectVisible(content.files, settings, now, dev, access, audience);
  const parts = entriesByLanguage(visible.entries, languages).map((entries, i) =>
    indexArticles(entries, configs[i] ?? config, { ...prefixesOf(i, languages), version: config.versionRoot }, now),
  );
  const assets = indexAssets(visible.assets, parts[0] as ArticleIndex, sources);
  const isOwners = ({ file }: Asset): boolean => file.source.kind === 'image';
  const writersAssets = assets.filter((asset) => !isOwners(asset));
  const byAddress = assetsByAddress(assets);
  const shared = {
    ownersImages: new Map(assets.filter(isOwners).map((asset) => [asset.file.path, asset])),
    now,
    nextChange: Math.min(visible.nextChange, content.nextChange ?? visible.nextChange),
    isHidden: visible.isHidden,
    mayShowIn: (file: string, { rules }: EntryWithStatus) => access?.mayShow(file, rules) ?? true,
    replacedFiles: content.replacedFiles,
  };
  // Only a menu's link that leads nowhere has this made, and nothing of it is kept but a yes or a no.
  const withHidden = lazy(() =>
    buildIndex(content, { ...config, settings: { ...settings, exclude: undefined } }, now, true),
  );
  const wouldLeadToHidden = (href: string, language: number): boolean =>
    !dev &&
    (visible.hiddenEntries.length > 0 || settings.exclude !== undefined || access !== undefined) &&
    leadsSomewhere(withHidden().editions[language] ?? withHidden(), config, href);
  const tables = parts.map((part, i) => {
    const articles = [...part.articles.values()];
    // Later pairs win: a listed one, and then a published one, which stand first.
    const keyed = parts.length > 1 ? articles.toReversed().sort((a, b) => Number(a.isListed) - Number(b.isListed)) : [];
    const byTranslationKey = new Map(keyed.map((article) => [translationKeyOf(article), article]));
    return {
      ...part,
      ...shared,
      lang: languages[i]?.lang,
      byTranslationKey,
      wouldLeadToHidden: (href: string) => wouldLeadToHidden(href, i),
      byPath: tableByPath(articles, writersAssets),
    };
  });
  const indexesWith = (isServed: (asset: Asset) => boolean): [SiteIndex, ...SiteIndex[]] => {
    const editions: SiteIndex[] = [];
    const served = new VisibleMap(byAddress, isServed);
    const indexes = tables.map((table) => {
      const byPath = new VisibleMap(table.byPath, (item) => item.kind !== 'asset' || isServed(item));
      return { ...table, editions, assets: served, byPath };
    });
    if (indexes.length > 1) editions.push(...indexes);
    return indexes as [SiteIndex, ...SiteIndex[]];
  };
  // Which files the pages use is learnt by following their links in an index that still has every file.
  const [withEveryAsset] = indexesWith(() => true);
  const assetRule = new AssetRule(withEveryAsset, visible, content, config);
  const indexes = indexesWith(assetRule.isServed);
  const [first, ...others] = indexes;

  // These name pages as links do, and so need the rest of the index.
  for (const edition of others) redirectOriginalAddresses(edition, first);
  addOwnersRedirects(first, config, content.movedAddresses);
  for (const [i, edition] of indexes.entries())
    edition.sidebar = arrangeSidebar(edition, content.files, configs[i] ?? config);
  first.problems = [
    ...visible.problems,
    ...assetRule.problemsOf(assets),
    ...indexes.flatMap(({ problems }) => problems),
  ];
  return first;
}
