import { API_SEARCH, SEARCH_MANIFEST, urlOf } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { translator } from '../../settings/locales/translator.ts';
import { factsConfigOf } from '../../site/facts.ts';
import type { Article } from '../../site/model.ts';
import { sidebarPositionOf, trailTo } from '../../site/sidebar-trail.ts';
import type { Context } from '../rendering/context.ts';
import { showDay } from '../rendering/dates.ts';
import { json, type Resource } from '../rendering/resource.ts';
import { cachedRoute, type Route, uncachedRoute } from '../rendering/route.ts';
import { textOptions } from '../rendering/text-options.ts';
import type { Corpus } from '../search/corpus.ts';
import { RESULTS_A_PAGE, type ResultPage, type SearchResults, toSearchResults } from '../search/query/results.ts';
import type { SearchQuery } from '../search/query/search.ts';
import { languageCodeOf } from '../search/text/language.ts';

const KINDS = ['doc', 'post', 'page'] as const;

export interface SearchRequest extends Omit<SearchQuery, 'skip'> {
  /** Counts the lists of results from 1. */
  page: number;
  /** Why it is not carried out. */
  refusal: string | undefined;
}

export function readSearchRequest({ config }: Context, parameters: URLSearchParams): SearchRequest {
  const query = parameters.get('q') ?? '';
  const page = Number(/^[1-9]\d{0,5}$/.exec(parameters.get('page') ?? '') ?? 1);
  const kind = KINDS.find((name) => [name, `${name}s`].includes(parameters.get('kind') ?? ''));
  const isTooLong = [...query].length > LIMITS.queryLength;
  const refusal = isTooLong ? translator(config.settings)('queryTooLong', LIMITS.queryLength) : undefined;
  return { query, page, kind, refusal };
}

export function corpusOf(context: Context): Corpus {
  return {
    index: context.index,
    config: context.config,
    language: languageCodeOf(context.config.settings.locale),
    syntax: factsConfigOf(context.config),
    sectionsOf: (article) =>
      context.bodies.runner.sections(article.entry.split.body, textOptions(article, context, 'page')),
  };
}

export function resultPageOf(article: Article, context: Context): ResultPage {
  const page = publicResultPageOf(article, context);
  if (article.rules.length === 0) return page;
  return { ...page, label: [page.label, translator(context.config.settings)('private')].filter(Boolean).join(' · ') };
}

function publicResultPageOf(article: Article, { index, config, baseUrl }: Context): ResultPage {
  const t = translator(config.settings);
  const page = { pageUrl: urlOf(article.address, baseUrl), title: article.title, kind: article.kind };
  if (article.kind === 'page') return { ...page, label: '' };
  if (article.kind === 'post') {
    const { iso, text } = showDay(article.date.day, config);
    return { ...page, date: iso, label: `${t('post')} · ${text}` };
  }
  const node = index.sidebar[sidebarPositionOf(article.address, index) ?? -1];
  const [, ...groups] = trailTo(node?.parent);
  const place = groups.map(({ title }) => title);
  return { ...page, place, label: [t('docs'), ...place].join(' › ') };
}

export async function search(context: Context, { query, page, kind, refusal }: SearchRequest): Promise<SearchResults> {
  if (refusal || !query.trim()) return { results: [], total: 0 };
  const skip = (page - 1) * RESULTS_A_PAGE;
  const answer = await context.searcher.search(corpusOf(context), { query, skip, kind });
  return toSearchResults(answer, (address) => {
    const article = context.index.listed.get(address);
    return article && resultPageOf(article, context);
  });
}

/** What the access log is to say of a search that has not found what was asked for. */
export function missOf({ query, page, kind, refusal }: SearchRequest, found: SearchResults): Resource['searchMiss'] {
  const isMiss = query.trim() !== '' && !refusal && page === 1 && (found.total === 0 || found.partial);
  return isMiss ? { query, kind, total: found.total } : undefined;
}

export function searchApiRoute(context: Context, address: string, parameters: URLSearchParams): Route | undefined {
  if (!context.config.settings.search) return undefined;
  if (address === SEARCH_MANIFEST) return cachedRoute(() => json({}));
  if (address !== API_SEARCH) return undefined;
  const request = readSearchRequest(context, parameters);
  return uncachedRoute(async () => {
    if (request.refusal) return json({ error: request.refusal }, 400);
    const found = await search(context, request);
    return { ...json(found), searchMiss: missOf(request, found) };
  });
}
