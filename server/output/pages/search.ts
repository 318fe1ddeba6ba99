import { SEARCH, urlOf } from '../../base/addresses.ts';
import { translator } from '../../settings/locales/translator.ts';
import { missOf, readSearchRequest, search } from '../api/search.ts';
import type { Context } from '../rendering/context.ts';
import type { Resource } from '../rendering/resource.ts';
import { RESULTS_A_PAGE } from '../search/query/results.ts';
import { renderPage } from './layout.ts';
import { pageCount, pageLinks } from './pagination.ts';

export async function searchPage(context: Context, parameters: URLSearchParams): Promise<Resource> {
  const request = readSearchRequest(context, parameters);
  const { query, page, kind, refusal } = request;
  const t = translator(context.config.settings);
  const found = await search(context, request);
  const { total } = found;
  const results = found.results.map((result) => {
    const { heading = '', words = '' } = result.sections[0] ?? {};
    return { ...result, heading, words };
  });
  const asked = new URLSearchParams({ q: query, ...(kind && { kind }) });
  const url = (number: number): string => `${urlOf(SEARCH, context.baseUrl)}?${asked}&page=${number}`;
  const pages = pageCount(total, RESULTS_A_PAGE);
  const pagination = { ...pageLinks(Math.min(page, pages), pages, url), perPageOptions: [] };
  const count = t(found.partial ? 'partialResults' : 'results', total);
  const summary = refusal ?? (total > 0 ? count : query.trim() && t('noResults', query));
  const resource = renderPage(
    context,
    'search',
    { title: t('search'), status: refusal ? 400 : 200, query: query && !refusal ? asked : undefined },
    { query: refusal ? '' : query, searchKind: kind, results, total, summary, pagination },
  );
  return { ...resource, searchMiss: missOf(request, found) };
}
