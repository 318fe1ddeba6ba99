import { API_SEARCH, SEARCH_MANIFEST, urlOf } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { translator } from '../../settings/locales/translator.ts';
import { factsConfigOf } from '../../site/facts.ts';
import type { Context } from '../rendering/context.ts';
import { json } from '../rendering/resource.ts';
import { cachedRoute, type Route, uncachedRoute } from '../rendering/route.ts';
import { textOptions } from '../rendering/text-options.ts';
import { type SearchResults, toSearchResults } from '../search/results.ts';
import type { Corpus } from '../search/searcher.ts';

export interface SearchRequest {
  query: string;
  page: number;
  /** Why it is not carried out. */
  refusal: string | undefined;
}

export function readSearchRequest({ config }: Context, parameters: URLSearchParams): SearchRequest {
  const query = parameters.get('q') ?? '';
  const page = Number(/^[1-9]\d{0,5}$/.exec(parameters.get('page') ?? '') ?? 1);
  const isTooLong = [...query].length > LIMITS.queryLength;
  const refusal = isTooLong ? translator(config.settings)('queryTooLong', LIMITS.queryLength) : undefined;
  return { query, page, refusal };
}

export function corpusOf(context: Context): Corpus {
  return {
    index: context.index,
    syntax: factsConfigOf(context.config),
    sectionsOf: (article) =>
      context.bodies.runner.sections(article.entry.split.body, textOptions(article, context, 'page')),
  };
}

export async function search(context: Context, query: string, page: number): Promise<SearchResults> {
  const { index, baseUrl, searcher } = context;
  const hits = query.trim() ? await searcher.search(corpusOf(context), query, page) : { hits: [], total: 0 };
  return toSearchResults(hits, (address) => {
    const article = index.listed.get(address);
    return article && { url: urlOf(address, baseUrl), title: article.title };
  });
}

export function searchApiRoute(context: Context, address: string, parameters: URLSearchParams): Route | undefined {
  if (!context.config.settings.search) return undefined;
  if (address === SEARCH_MANIFEST) return cachedRoute(() => json({}));
  if (address !== API_SEARCH) return undefined;
  const { query, page, refusal } = readSearchRequest(context, parameters);
  return uncachedRoute(async () =>
    refusal ? json({ error: refusal }, 400) : json(await search(context, query, page)),
  );
}
