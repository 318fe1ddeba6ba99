import { pathBelow, TAGS, termAddress } from '../../base/addresses.ts';
import { slugify } from '../../base/file-names.ts';
import type { Context } from '../rendering/context.ts';
import { json, type Resource } from '../rendering/resource.ts';
import { cachedRoute, type Route, uncachedRoute } from '../rendering/route.ts';
import { excerptOf, toFullRecord, toRecord } from './records.ts';

const MOST_PER_PAGE = 100;

export function postListRoute(context: Context, query: URLSearchParams): Route {
  const wrong = ['page', 'perPage'].find((name) => query.get(name) && !/^0*[1-9]\d{0,8}$/.test(query.get(name) ?? ''));
  if (wrong) return uncachedRoute(() => json({ error: `${wrong} must be a whole number from 1 up` }, 400));
  const number = (name: string): number | undefined => Number(query.get(name)) || undefined;
  const page = number('page') ?? 1;
  const perPage = Math.min(number('perPage') ?? context.config.settings.perPage, MOST_PER_PAGE);
  const tag = query.get('tag') ? termAddress(TAGS, slugify(query.get('tag') ?? '')) : undefined;
  const all = tag === undefined ? context.index.posts : (context.index.tags.get(tag)?.posts ?? []);
  const shown = all.slice((page - 1) * perPage, page * perPage);
  const make = async (): Promise<Resource> => {
    const excerpts = await Promise.all(shown.map((post) => excerptOf(post, context)));
    const posts = shown.map((post, i) => toRecord(post, excerpts[i]?.html ?? '', context.baseUrl));
    const list = json({ posts, total: all.length, page, pages: Math.ceil(all.length / perPage) });
    return { ...list, transient: excerpts.some(({ isTransient }) => isTransient) };
  };
  return shown.length > 0
    ? cachedRoute(make, {
        page: number('page'),
        perPage: number('perPage') && perPage,
        tag: tag && pathBelow(TAGS, tag),
      })
    : uncachedRoute(make);
}

export function postRoute(context: Context, slug: string): Route | undefined {
  const post = context.index.postsBySlug.get(slug);
  if (!post) return undefined;
  return cachedRoute(async () => {
    const record = await toFullRecord(post, context);
    return record ? { ...json(record), noindex: !post.isListed } : json({ error: 'This post cannot be rendered' }, 500);
  });
}
