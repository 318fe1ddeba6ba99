import { SEARCH, urlOf } from '../../base/addresses.ts';
import { translator } from '../../settings/locales/translator.ts';
import { readSearchRequest, search } from '../api/search.ts';
import type { Context } from '../rendering/context.ts';
import type { Resource } from '../rendering/resource.ts';
import { RESULTS_A_PAGE } from '../search/hits.ts';
import { renderPage } from './layout.ts';
import { pageCount, pageLinks } from './pagination.ts';
import { splitSnippet } from './split-snippet.ts';

export async function searchPage(context: Context, parameters: URLSearchParams): Promise<Resource> {
  const { query, page, refusal } = readSearchRequest(context, parameters);
  const t = translator(context.config.settings);
  const { results: found, total } = await search(context, refusal ? '' : query, page);
  const results = found.map((result) => ({ ...result, ...splitSnippet(result) }));
  const url = (number: number): string =>
    `${urlOf(SEARCH, context.baseUrl)}?${new URLSearchParams({ q: query, page: String(number) })}`;
  const pages = pageCount(total, RESULTS_A_PAGE);
  const pagination = { ...pageLinks(Math.min(page, pages), pages, url), perPageOptions: [] };
  const summary = refusal ?? (total > 0 ? t('results', total) : query.trim() && t('noResults', query));
  return renderPage(
    context,
    'search',
    { title: t('search'), status: refusal ? 400 : 200 },
    { query: refusal ? '' : query, results, total, summary, pagination },
  );
}
