import { type BaseUrl, urlOf } from '../../base/addresses.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { descriptionOf } from '../../site/facts.ts';
import type { Post, Status } from '../../site/model.ts';
import type { Context } from '../rendering/context.ts';

/** A post as /api/posts lists it. */
export interface PostRecord {
  slug: string;
  url: string;
  title: string;
  status: Status;
  /** Only on a post that not everyone may read. */
  private?: true;
  tags: string[];
  /** HTML. */
  excerpt: string;
  /** `name` is the part of the file's name after the date. */
  date: { year: string; month: string; day: string; full: string; name: string };
  /** Every key of the header. */
  yaml: Record<string, unknown>;
}

export interface FullPostRecord extends PostRecord {
  /** HTML. */
  content: string;
}

export function descriptionHtml({ entry }: Post, { config }: Context): string | undefined {
  const description = descriptionOf(entry, config);
  return description === undefined ? undefined : escapeHtml(description);
}

export async function excerptOf(post: Post, context: Context): Promise<Pick<Body, 'html' | 'isTransient'>> {
  const html = descriptionHtml(post, context);
  return html === undefined ? context.bodies.render(post, context, 'excerpt') : { html, isTransient: false };
}

export function toRecord(post: Post, excerpt: string, baseUrl: BaseUrl): PostRecord {
  const [year = '', month = '', day = ''] = post.date.day.split('-');
  const spelled = new Map(post.entry.header.tags.toReversed().map((name) => [name.toLowerCase(), name]));
  return {
    slug: post.slug,
    url: urlOf(post.address, baseUrl),
    title: post.title,
    status: post.status,
    ...(post.rules.length > 0 && { private: true }),
    tags: post.tags.map(({ name }) => spelled.get(name.toLowerCase()) ?? name),
    excerpt: excerpt.trim(),
    date: { year, month, day, full: post.date.day, name: post.entry.name },
    // A copy, so that a caller cannot change what the site serves.
    yaml: JSON.parse(JSON.stringify(post.entry.header.yaml)),
  };
}

/** `undefined` where the body cannot be rendered. */
export async function toFullRecord(post: Post, context: Context): Promise<FullPostRecord | undefined> {
  const body = await context.bodies.render(post, context, 'page');
  return body.failed
    ? undefined
    : { ...toRecord(post, (await excerptOf(post, context)).html, context.baseUrl), content: body.html };
}
