import { isExternal, urlOf } from '../../base/addresses.ts';
import { merged } from '../../base/merged.ts';
import { runsScript } from '../../markdown/html/policy.ts';
import { leadsToFile, resolveLink } from '../../site/links.ts';
import type { Article, Post, Status, TermLink } from '../../site/model.ts';
import { isMarkedPrivate } from '../../site/visibility/access.ts';
import type { Context } from '../rendering/context.ts';
import { type ShownDate, showDay } from '../rendering/dates.ts';
import { linkResolver } from '../rendering/text-options.ts';
import { avatarOf } from './identity.ts';

export interface TitledLink {
  title: string;
  url: string;
}

/** A post as the templates get it. */
export interface PostSummary extends TitledLink {
  slug: string;
  status: Status;
  isPrivate: boolean;
  date: ShownDate;
  minutes: number;
  tags: TitledLink[];
  authors: (TitledLink & { avatar: string | undefined })[];
  /** Plain text. */
  description: string | undefined;
  image: { url: string; alt: string } | undefined;
  pinned: boolean;
  lang: string | undefined;
  yaml: Record<string, unknown>;
}

export function linkTo({ title, address }: { title: string; address: string }, { baseUrl }: Context): TitledLink {
  return { title, url: urlOf(address, baseUrl) };
}

/** For any list of pages, in which a private one is marked. */
export function linkToArticle(article: Article, context: Context): TitledLink & { isPrivate: boolean } {
  return { ...linkTo(article, context), isPrivate: isMarkedPrivate(article) };
}

/** A file that is missing would show as a broken picture in every list. */
export function coverOf(post: Post, context: Context, variant: 'page' | 'feed' = 'page'): PostSummary['image'] {
  const { image, imageAlt = '' } = post.entry.header;
  if (image === undefined || runsScript(image, 'media')) return undefined;
  const { index, baseUrl } = context;
  const exists = isExternal(image) || leadsToFile(index, resolveLink(index, post, image, baseUrl.base));
  return exists ? { url: linkResolver(post, context, variant)(image), alt: imageAlt } : undefined;
}

export function summarise(post: Post, context: Context): PostSummary {
  const { minutes, description } = context.bodies.glanceAt(post);
  const term = ({ name, address }: TermLink): TitledLink => ({
    title: name,
    url: address ? urlOf(address, context.baseUrl) : '',
  });
  return {
    title: post.title,
    url: urlOf(post.address, context.baseUrl),
    slug: post.slug,
    status: post.status,
    isPrivate: isMarkedPrivate(post),
    date: showDay(post.date.day, context.config),
    minutes,
    tags: post.tags.map(term),
    authors: post.authors.map((author) => merged(term(author), { avatar: avatarOf(author.name, context) })),
    description,
    image: coverOf(post, context),
    pinned: post.entry.header.pinned === true,
    lang: post.entry.header.lang,
    yaml: post.entry.header.yaml,
  };
}
