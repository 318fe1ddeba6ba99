import path from 'node:path';
import { ARCHIVE, ATOM_FEED, HOME, RSS_FEED, TAGS } from '../../base/addresses.ts';
import type { Arrangement, SideFiles } from '../project/dialect.ts';
import { docsPathOf } from '../project/lookup.ts';
import type { PagePlan } from '../project/page.ts';
import { titleFromName } from '../project/sidebar.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { type Document, documentOf, hasHeader, isPage, isPageLike, type Rules, termsOf } from './documents.ts';
import { categoriesOf, nameOf, pathOf, pathOfStaticFile } from './permalinks.ts';

export interface JekyllArrangement extends Arrangement {
  /** Of the pages that only led elsewhere, and of the feeds. */
  moved: Record<string, string>;
  /** Those of collections that have no pages, and that templates read. */
  unwritten: Document[];
}

/** The collection in which blog themes such as Chirpy keep the pages of their menu. */
export const TABS = 'tabs';

const isPost = ({ type }: Document): boolean => type === 'posts' || type === 'drafts';

/** Where our own list stands in for a page that only showed one; `blog` for the list of posts. */
function listOf({ file, header }: Document, address: string): string | undefined {
  const body = file.body();
  const layout = header.at('layout').text() ?? '';
  const loopsOverPosts =
    /\bin\s+paginator\.posts/.test(body) || (file.extension.startsWith('htm') && /\bin\s+site\.posts/.test(body));
  const isEmpty = body.replace(/<!--[\s\S]*?(?:-->|$)/g, '').trim() === '';
  if (/^\/((blog|news|posts)(\/|\.html)?)?$/.test(address) && (loopsOverPosts || isEmpty)) return 'blog';
  if (isEmpty && /^(home|blog)$/.test(layout)) return 'blog';
  if (isEmpty && /tag|categor/.test(layout)) return TAGS;
  return isEmpty && /archive|^posts$/.test(layout) ? ARCHIVE : undefined;
}

function headerOf(document: Document): Record<string, unknown> {
  const { header, defaults, type } = document;
  // A picture that every page inherits is for link previews, and would otherwise become every page's cover.
  const { image: _image, ...inherited } = defaults;
  const updated = header.at('last_modified_at').text();
  const terms = {
    tags: [...categoriesOf(document), ...termsOf(header, 'tag', 'tags')],
    categories: undefined,
    category: undefined,
  };
  // Jekyll holds back a collection's pages by their dates too.
  const date = header.at('date').text() ?? nameOf(document).day;
  // One that we cannot read may be one that Ruby can, and then counts as the last day that it may mean.
  const schedule = /\d{4}/.test(date ?? '') && type !== 'pages' && !isPost(document) ? { publishDate: date } : {};
  return {
    ...inherited,
    ...terms,
    ...schedule,
    ...(updated && { updated }),
    ...(type === 'drafts' && { draft: true }),
  };
}

function planOf(document: Document, hasDocsMenu: boolean, rules: Rules): PagePlan {
  const { file, type, header, relative } = document;
  const isDoc = (type !== 'pages' && type !== TABS) || (type === 'pages' && hasDocsMenu && header.at('title').exists());
  const otherKind = isDoc ? 'doc' : 'page';
  const address = pathOf(document, rules);
  return {
    file,
    kind: isPost(document) ? 'post' : otherKind,
    path: address,
    feedPath: address.replace(/\.html$|\/$/, ''),
    title: address === HOME ? rules.config.either('title', 'name').text() : titleFromName(nameOf(document).name),
    aliases: header.at('redirect_from').texts(),
    header: headerOf(document),
    facts: { type, relative, categories: categoriesOf(document), tags: termsOf(header, 'tag', 'tags') },
  };
}

export function arrange(found: SourceFile[], side: SideFiles, rules: Rules): JekyllArrangement {
  const names = new Set(found.map(({ relative }) => relative));
  const documents = found.flatMap((file) => documentOf(file, rules) ?? []);
  const isWritten = ({ type }: Document): boolean =>
    type === 'pages' ||
    rules.collections
      .find(({ name }) => name === type)
      ?.options.at('output')
      .flag() === true;
  // Themes for docs order their pages by these keys.
  const hasDocsMenu =
    documents.filter(({ type, header }) => type === 'pages' && header.either('nav_order', 'parent').exists()).length >
    1;
  const hasPosts = documents.some(({ type }) => type === 'posts');
  const result: JekyllArrangement = { pages: [], assets: [], moved: {}, unwritten: [] };
  const blogPaths: string[] = [];
  for (const document of documents) {
    const { file, type, header, inner, relative } = document;
    const isPublished = header.at('published').flag() !== false;
    if (isPost(document)) {
      if (isPageLike(file) && (type === 'drafts' || nameOf(document).day))
        result.pages.push(planOf(document, false, rules));
      else if (!isPageLike(file)) result.assets.push({ file, path: `posts/${inner}`, onlyIfUsed: true });
      else
        side.findings.unknown('a post with no date in its name, which Jekyll ignores too', {
          file: file.scanned.label,
          line: 1,
        });
    } else if (!isWritten(document)) {
      if (isPublished && hasHeader(file)) result.unwritten.push(document);
    } else if (isPage(document, names)) {
      const plan = planOf(document, hasDocsMenu, rules);
      const target = header.at('redirect_to').texts()[0];
      const list = hasPosts && isPublished ? listOf(document, plan.path) : undefined;
      if (list === 'blog') blogPaths.push(plan.path);
      if (isPublished && (target || list)) result.moved[plan.path] = target ?? list ?? HOME;
      if (!target && !/^\/404(\.html|\/)?$/.test(plan.path)) result.pages.push(list ? { ...plan, kind: 'list' } : plan);
    } else if (!hasHeader(file)) {
      if (isPublished)
        result.assets.push({ file, path: pathOfStaticFile(document, rules), isStatic: type === 'pages' });
    } else if (/<feed\b|<rss\b/.test(file.text())) {
      result.moved[header.at('permalink').text() ?? `/${relative}`] = file.text().includes('<rss')
        ? RSS_FEED
        : ATOM_FEED;
    } else if (!/\.(s?css|sass)$|sitemap\.xml$/.test(relative))
      side.findings.unknown('a template that is no page', { file: file.scanned.label, line: 1 });
  }
  const hasFront = result.pages.some((page) => page.path === HOME && page.kind !== 'list');
  const docsPath = docsPathOf(result.pages);
  const blogPath = blogPaths
    .sort((a, b) => a.length - b.length)
    .find((address) => address !== HOME || docsPath !== HOME)
    ?.replace(/\.html$/, '');
  const blog = blogPath ?? (hasFront || docsPath === HOME ? '/blog' : HOME);
  const moved = Object.entries(result.moved).map(([from, to]) => [
    path.posix.join('/', from),
    to === 'blog' ? blog : to,
  ]);
  return { ...result, moved: Object.fromEntries(moved), sections: { docsPath, blogPath: blog } };
}
