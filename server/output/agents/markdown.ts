// A page as Markdown: at its `.md` address, and at its own for a reader who asks for that.

import { ARCHIVE, articlesOfMarkdown, LLMS, TAGS } from '../../base/addresses.ts';
import { htmlToText } from '../../markdown/plain-text.ts';
import { translator } from '../../settings/locales/translator.ts';
import { readerOf } from '../../site/facts.ts';
import type { Article, Post } from '../../site/model.ts';
import { isLandingPage, landingData } from '../pages/landing.ts';
import type { Context } from '../rendering/context.ts';
import { showDay } from '../rendering/dates.ts';
import { type Resource, text } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';
import { articleItem, asText, fullUrlOf, listItem, ownAddressOf } from './links.ts';

/** Past these, a list leaves the rest to `llms.txt`. */
const MOST_ITEMS = 200;

/** A landing page's words stand in its front matter. */
function landingTextOf(article: Article, context: Context): string {
  if (!isLandingPage(article)) return '';
  const { hero, features } = landingData(article, context);
  const origin = context.config.settings.url ? context.baseUrl.origin : '';
  const linked = (title = '', url?: string): string =>
    url ? `[${asText(title)}](<${url.startsWith('/') ? origin + url : url}>)` : asText(title);
  const lines = [
    ...[hero?.text, hero?.tagline].map((line) => line && asText(line)),
    hero?.actions.map((action) => linked(action.text, action.url)).join(' · '),
    features
      .map(({ title, url, detailsHtml = '' }) => `- ${linked(title, url)}: ${asText(htmlToText(detailsHtml)).trim()}`)
      .join('\n'),
  ];
  return lines
    .filter(Boolean)
    .map((line) => `${line}\n\n`)
    .join('');
}

async function markdownOf(article: Article, context: Context): Promise<string> {
  return landingTextOf(article, context) + (await context.bodies.source(article, context));
}

/** With the front matter's title as a heading. A `.md` URL has none, since programs rely on how its text starts. */
export async function titledMarkdownOf(article: Article, context: Context): Promise<string> {
  const markdown = await markdownOf(article, context);
  const hasOwnTitle = readerOf(context.config).titleOf(article.entry.split.body)?.isAtTop === true;
  return hasOwnTitle ? markdown : `# ${asText(article.title)}\n\n${markdown.replace(/^\n+/, '')}`;
}

function withWayToIndex(markdown: string, context: Context): string {
  return `${markdown.trimEnd()}\n\n> All pages of this site are listed at ${fullUrlOf(ownAddressOf(LLMS, context), context)}\n`;
}

function resourceOf(markdown: string, isListed: boolean, { older }: Context): Resource {
  return { ...text('text/markdown', markdown), noindex: !isListed || older !== undefined };
}

async function articleResource(article: Article, context: Context): Promise<Resource> {
  const markdown = await markdownOf(article, context);
  return resourceOf(article.kind === 'doc' ? withWayToIndex(markdown, context) : markdown, article.isListed, context);
}

/** The first posts have their opening, as on the list's first page. */
async function postItems(posts: Post[], context: Context): Promise<string[]> {
  const items = posts.slice(0, MOST_ITEMS).map((post) => articleItem(post, context));
  for (const [i, post] of posts.slice(0, Math.min(context.config.settings.perPage, MOST_ITEMS)).entries()) {
    const { html } = await context.bodies.render(post, context, 'excerpt');
    const byline = [showDay(post.date.day, context.config).text, ...post.authors.map(({ name }) => name)].join(' · ');
    items[i] += `\n  ${asText(byline)}\n\n  ${asText(htmlToText(html)).trim()}\n\n`;
  }
  return items;
}

/** A page that has no file. */
function generatedListAt(
  address: string,
  context: Context,
): { title: string; items: () => string[] | Promise<string[]> } | undefined {
  const { index, config } = context;
  const t = translator(config.settings);
  const folder = index.docsByAddress.get(address);
  const term = index.blogs.get(address) ?? index.tags.get(address) ?? index.authors.get(address);
  if (folder)
    return {
      title: folder.title || t('docs'),
      items: () => folder.children.map((node) => listItem(node.title, node.linkAddress, context)),
    };
  if (term) return { title: term.name, items: () => postItems(term.posts, context) };
  if (address === index.sections.blog)
    return { title: config.siteTitle, items: () => postItems(index.mainPosts, context) };
  if (address === ARCHIVE)
    return { title: t('archive'), items: () => index.posts.map((post) => articleItem(post, context)) };
  if (address !== TAGS) return undefined;
  return {
    title: t('tags'),
    items: () => Array.from(index.tags.values(), (tag) => listItem(tag.name, tag.address, context)),
  };
}

/** What makes the Markdown of the page at an address, which the caller knows to be one. None for search, or a list's later pages. */
export function markdownMakerOf(address: string, context: Context): (() => Promise<Resource>) | undefined {
  const article = context.index.articles.get(address);
  if (article) return () => articleResource(article, context);
  const list = generatedListAt(address, context);
  if (!list) return undefined;
  return async () => {
    const items = (await list.items()).slice(0, MOST_ITEMS);
    return resourceOf(withWayToIndex(`# ${asText(list.title)}\n\n${items.join('')}`, context), true, context);
  };
}

export function markdownRoute(context: Context, address: string): Route | undefined {
  const article = articlesOfMarkdown(address)
    .map((page) => context.index.articles.get(page))
    .find(Boolean);
  return article && cachedRoute(() => articleResource(article, context));
}
