import { ARCHIVE, HOME, isExternal, pathBelow, TAGS, urlOf } from '../../base/addresses.ts';
import { translator } from '../../settings/locales/translator.ts';
import { namesNothingVisible, resolveSettingLink } from '../../site/links.ts';
import { landingsOf, nearestLanding } from '../../site/versions/version.ts';
import type { Context } from '../rendering/context.ts';
import { settingUrl } from './site-links.ts';

export interface NavItem {
  title: string;
  url: string;
  current: boolean;
  external: boolean;
  items?: NavItem[];
}

const MOST_PAGES = 4;

/** Whether the page at `address` belongs to what a link leads to. Posts and docs may stand anywhere. */
function isWithin(target: string, address: string, { index }: Context): boolean {
  const article = index.articles.get(address);
  const kind = article?.kind;
  if (target === address) return true;
  if (address === HOME) return false;
  if (article?.kind === 'post' && target === (article.blog?.address ?? index.sections.blog)) return true;
  if (target === docsStart(index) && (kind === 'doc' || index.docsByAddress.has(address))) return true;
  return target !== HOME && pathBelow(target, address) !== undefined;
}

/** Where "Docs" leads: to their own page, unless that is the site's front page, and then to the first one after it. */
function docsStart({ sidebar }: Context['index']): string | undefined {
  const [root] = sidebar;
  if (root && root.linkAddress !== HOME && (root.doc || root.address)) return root.linkAddress;
  return (sidebar.find((node) => node.doc && node.address !== HOME) ?? root)?.linkAddress;
}

/** In an older version, a link to a doc leads to that version's, or to the nearest page that it has. */
function urlInVersion(target: string | undefined, { older, today, index, baseUrl }: Context): string | undefined {
  if (!older || !today || target === undefined || target === HOME || !landingsOf(today.index).has(target))
    return undefined;
  return urlOf(nearestLanding(landingsOf(index), target, index.sections.docs), baseUrl);
}

function defaultNav(shown: Context, address: string): NavItem[] {
  const context = shown.today ?? shown;
  const { config, index, baseUrl } = context;
  const t = translator(config.settings);
  const hasPosts = index.posts.length > 0;
  const docs = docsStart(index);
  const pages = index.pages.filter((page) => page.address !== HOME && page.address.lastIndexOf('/') === 0);
  const isList = (list: string): boolean => !index.articles.has(list);
  // A site with a front page of its own is a project's, where the docs come first and the lists are the blog's business.
  const isBlog = index.sections.blog === HOME;
  const links = [
    !isBlog && docs !== undefined && { title: t('docs'), address: docs },
    !isBlog && index.mainPosts.length > 0 && { title: t('blog'), address: index.sections.blog },
    ...[...index.blogs.values()].map((blog) => ({ title: blog.name, address: blog.address })),
    hasPosts && (isBlog || docs === undefined) && isList(ARCHIVE) && { title: t('archive'), address: ARCHIVE },
    index.tags.size > 0 && (isBlog || docs === undefined) && isList(TAGS) && { title: t('tags'), address: TAGS },
    isBlog && docs !== undefined && { title: t('docs'), address: docs },
    ...pages.slice(0, MOST_PAGES),
  ].filter((link) => link !== false);
  return links.map((link) => ({
    title: link.title,
    url: urlInVersion(link.address, shown) ?? urlOf(link.address, baseUrl),
    current: isWithin(link.address, address, context),
    external: false,
  }));
}

/** Of the links that hold a page, the nearest. A link to a doc also stands for the docs in its folder. */
function nearestTarget(targets: string[], address: string, context: Context): string | undefined {
  const { docsByAddress } = context.index;
  const sharedLength = (parent: string): number => (pathBelow(parent, address) === undefined ? 0 : parent.length);
  const closenessOf = (target: string): number => {
    if (target === address) return Number.MAX_SAFE_INTEGER;
    if (isWithin(target, address, context)) return sharedLength(target) + 1;
    const folder = docsByAddress.has(address) ? docsByAddress.get(target)?.parent : undefined;
    return folder ? sharedLength(folder.address) : 0;
  };
  return targets.filter((target) => closenessOf(target) > 0).sort((a, b) => closenessOf(b) - closenessOf(a))[0];
}

/** The links are today's, also around an older version. */
export function navOf(shown: Context, address = ''): NavItem[] {
  const context = shown.today ?? shown;
  const { config, index } = context;
  const { nav } = config.settings;
  if (!nav) return defaultNav(shown, address);
  const targetOf = (url: string | undefined): string | undefined => {
    if (url === undefined || isExternal(url) || url.startsWith('#')) return undefined;
    const { address: target, edition } = resolveSettingLink(index, config, url);
    return edition ? undefined : target;
  };
  const targets = nav.flatMap((item) => [item, ...(item.items ?? [])]).flatMap(({ url }) => targetOf(url) ?? []);
  const nearest = nearestTarget(targets, address, context);
  const urlFor = (url: string): string => {
    const inVersion = urlInVersion(targetOf(url), shown);
    return inVersion ? inVersion + resolveSettingLink(index, config, url).suffix : settingUrl(url, context);
  };
  const linkOf = ({ title, url }: { title: string; url: string }): NavItem => ({
    title,
    url: urlFor(url),
    current: nearest !== undefined && targetOf(url) === nearest,
    external: isExternal(url),
  });
  return nav.flatMap(({ title, url, items = [] }) => {
    const isShown = (href: string): boolean => !namesNothingVisible(index, config, href);
    const own = url !== undefined && isShown(url) ? [linkOf({ title, url })] : [];
    const shownItems = items.filter((item) => isShown(item.url));
    if (shownItems.length === 0) return own;
    // A menu cannot be a link too, so its own address becomes its first item.
    const links = [...own, ...shownItems.map(linkOf)];
    return {
      title,
      url: links[0]?.url ?? '',
      current: links.some(({ current }) => current),
      external: false,
      items: links,
    };
  });
}
