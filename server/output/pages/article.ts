import { EDITOR, encodeAddress, feedAddress, HOME, markdownAddress, urlOf } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { merged } from '../../base/merged.ts';
import { shorten } from '../../base/text/shorten.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { htmlToText } from '../../markdown/plain-text.ts';
import { runAsync } from '../../markdown/task.ts';
import { backlinksTo } from '../../site/backlinks.ts';
import { descriptionOf } from '../../site/facts.ts';
import type { Article, Page, Post } from '../../site/model.ts';
import { relatedTo, seriesOf } from '../../site/related.ts';
import type { Context } from '../rendering/context.ts';
import { showDay } from '../rendering/dates.ts';
import type { Resource } from '../rendering/resource.ts';
import { linkResolver } from '../rendering/text-options.ts';
import { failurePage } from './errors.ts';
import { authorProfile } from './identity.ts';
import { fallbackLanguage, translationNotice } from './languages.ts';
import { bundlesFor, type PageMeta, renderPage } from './layout.ts';
import { linkTo, linkToArticle, summarise } from './summary.ts';
import { versionNotice } from './versions.ts';

const DESCRIPTION_LENGTH = 200;

function firstWords(html: string): string | undefined {
  for (const [, paragraph = ''] of html.slice(0, 20_000).matchAll(/^<p>(.*?)<\/p>/gms)) {
    // A formula's source and a footnote's mark are not words of the sentence.
    const words = htmlToText(
      paragraph.replace(/<math\b.*?<\/math>|<sup\b[^>]*><a\b.*?<\/sup>/gs, '').replace(/<sup>(?=[-\d])/g, '^'),
    )
      .replace(/\s+/g, ' ')
      .trim();
    if (words) return shorten(words, DESCRIPTION_LENGTH);
  }
  return undefined;
}

export function articleMeta(
  article: Article,
  body: Body,
  context: Context,
  linkedData: Record<string, unknown>,
): PageMeta {
  const { header } = article.entry;
  const { htmlParts = [body.html] } = body;
  // With no `url` the origin is a guess, and replicas would differ in it.
  const image =
    header.image && linkResolver(article, context, context.config.settings.url ? 'feed' : 'page')(header.image);
  const notices = versionNotice(article.address, context) + translationNotice(article, context);
  return {
    title: article.address === HOME ? undefined : article.title,
    address: article.address,
    transient: body.isTransient,
    contentParts: htmlParts.map((part, i) => (i === 0 ? notices + part : part)),
    unlisted: !article.isListed,
    description: descriptionOf(article.entry, context.config) ?? firstWords(htmlParts[0] ?? ''),
    lang: article.isFallback ? undefined : header.lang,
    image: image && /^(https?:|\/)/i.test(image) ? image : undefined,
    markdown: markdownAddress(article.address),
    linkedData: { headline: article.title, ...linkedData },
    ...bundlesFor(htmlParts),
  };
}

export function editorUrlOf(label: string, { baseUrl }: Context): string {
  return `${urlOf(EDITOR, baseUrl)}?file=${encodeAddress(label)}`;
}

/** What the templates of a post, a doc and a page all get. */
export async function articleData(article: Article, body: Body, context: Context): Promise<object> {
  const backlinks = await runAsync(backlinksTo(article, context));
  const { header, label } = article.entry;
  const outline = header.toc !== false ? body.toc.filter(({ depth }) => depth === 2 || depth === 3) : [];
  return {
    title: article.title,
    textLanguage: fallbackLanguage(article, context),
    titleId: body.titleId,
    status: article.status,
    isPrivate: article.rules.length > 0,
    content: body.html,
    yaml: header.yaml,
    outline: outline.length > 1 && outline.length <= LIMITS.outlineHeadings ? outline : [],
    backlinks: backlinks.map((other) => linkToArticle(other, context)),
    editorUrl: context.dev && !context.older ? editorUrlOf(label, context) : undefined,
  };
}

function seriesData(post: Post, context: Context): object | undefined {
  const members = seriesOf(post, context.index);
  if (!members.includes(post)) return undefined;
  return {
    title: members[0]?.entry.header.series,
    position: members.indexOf(post) + 1,
    posts: members.map((member) => ({ ...linkToArticle(member, context), current: member === post })),
  };
}

export async function postPage(post: Post, context: Context): Promise<Resource> {
  const body = await context.bodies.render(post, context, 'page');
  if (body.failed) return failurePage(context);
  const { blog } = post;
  const posts = blog?.isSeparate ? blog.posts : context.index.mainPosts;
  const at = posts.indexOf(post);
  const neighbours = at === -1 ? [] : [posts[at - 1], posts[at + 1]];
  const [newer, older] = neighbours.map((other) => other && linkToArticle(other, context));
  const { updated } = post.entry;
  const meta = articleMeta(post, body, context, {
    '@type': 'BlogPosting',
    datePublished: post.date.day,
    dateModified: updated?.day,
    author: post.authors.map(({ name }) => ({ '@type': 'Person', name })),
    keywords: post.tags.map(({ name }) => name),
  });
  const data = merged(await articleData(post, body, context), {
    post: summarise(post, context),
    updated: updated && showDay(updated.day, context.config),
    blog: blog && linkTo({ title: blog.name, address: blog.address }, context),
    authorProfiles: post.authors.map(({ name, address }) => ({
      ...authorProfile(name, context),
      postsUrl: address && urlOf(address, context.baseUrl),
    })),
    series: seriesData(post, context),
    related: relatedTo(post, context.index).map((other) => summarise(other, context)),
    newer,
    older,
  });
  const ofBlog = blog && { feed: feedAddress(blog.address), feedTitle: blog.name };
  return renderPage(context, 'post', merged(meta, ofBlog ?? {}), data);
}

export async function standalonePage(page: Page, context: Context): Promise<Resource> {
  const body = await context.bodies.render(page, context, 'page');
  if (body.failed) return failurePage(context);
  return renderPage(context, 'page', articleMeta(page, body, context, {}), await articleData(page, body, context));
}
