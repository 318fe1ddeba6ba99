// A page as Markdown: at its `.md` address, and at its own for a reader who asks for that.

import { ARCHIVE, articlesOfMarkdown, LLMS, TAGS } from '../../base/addresses.ts';
import { translator } from '../../settings/locales/translator.ts';
import { readerOf } from '../../site/facts.ts';
import type { Article, Post } from '../../site/model.ts';
import type { Context } from '../rendering/context.ts';
import { type Resource, text } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';
import { articleItem, asText, fullUrlOf, listItem, ownAddressOf } from './links.ts';

/** Past these, a list leaves the rest to `llms.txt`. */
const MOST_ITEMS = 200;

/** The page shows the front matter's title, so its Markdown gets that too. */
export async function titledMarkdownOf(article: Article, context: Context): Promise<string> {
  const source = await context.bodies.source(article, context);
  const hasOwnTitle = readerOf(context.config).titleOf(article.entry.split.body)?.isAtTop === true;
  return hasOwnTitle || article.entry.title === undefined
    ? source
    : `# ${asText(article.title)}\n\n${source.replace(/^\n+/, '')}`;
}

function withWayToIndex(markdown: string, context: Context): string {
  return `${markdown.trimEnd()}\n\n> All pages of this site are listed at ${fullUrlOf(ownAddressOf(LLMS, context), context)}\n`;
}

function resourceOf(markdown: string, isListed: boolean, { older }: Context): Resource {
  return { ...text('text/markdown', markdown), noindex: !isListed || older !== undefined };
}

async function articleResource(article: Article, context: Context): Promise<Resource> {
  const markdown = await titledMarkdownOf(article, context);
  return resourceOf(article.kind === 'doc' ? withWayToIndex(markdown, context) : markdown, article.isListed, context);
}

/** The title and the items of a page that has no file. */
function generatedListAt(address: string, context: Context): { title: string; items: string[] } | undefined {
  const { index, config } = context;
  const t = translator(config.settings);
  const ofPosts = (title: string, posts: Post[]) => ({
    title,
    items: posts.slice(0, MOST_ITEMS).map((post) => articleItem(post, context)),
  });
  const folder = index.docsByAddress.get(address);
  const term = index.blogs.get(address) ?? index.tags.get(address) ?? index.authors.get(address);
  if (folder)
    return {
      title: folder.title || t('docs'),
      items: folder.children.map((node) => listItem(node.title, node.linkAddress, context)),
    };
  if (term) return ofPosts(term.name, term.posts);
  if (address === index.sections.blog) return ofPosts(config.siteTitle, index.mainPosts);
  if (address === ARCHIVE) return ofPosts(t('archive'), index.posts);
  if (address !== TAGS) return undefined;
  return {
    title: t('tags'),
    items: Array.from(index.tags.values(), (tag) => listItem(tag.name, tag.address, context)),
  };
}

/** What makes the Markdown of the page at an address, which the caller knows to be one. None for search, or a list's later pages. */
export function markdownMakerOf(address: string, context: Context): (() => Promise<Resource>) | undefined {
  const article = context.index.articles.get(address);
  if (article) return () => articleResource(article, context);
  const list = generatedListAt(address, context);
  if (!list) return undefined;
  return async () =>
    resourceOf(
      withWayToIndex(`# ${asText(list.title)}\n\n${list.items.slice(0, MOST_ITEMS).join('')}`, context),
      true,
      context,
    );
}

export function markdownRoute(context: Context, address: string): Route | undefined {
  const article = articlesOfMarkdown(address)
    .map((page) => context.index.articles.get(page))
    .find(Boolean);
  return article && cachedRoute(() => articleResource(article, context));
}
