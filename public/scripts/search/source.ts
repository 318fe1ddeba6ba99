import { API_SEARCH, SEARCH_MANIFEST, searchShardAddress } from '../../../server/base/addresses.ts';
import { RESULTS_A_PAGE, type SearchResults } from '../../../server/output/search/query/results.ts';
import type { SearchQuery } from '../../../server/output/search/query/search.ts';
import { siteUrl } from '../dom.ts';

type Search = (query: SearchQuery) => Promise<SearchResults>;

let chosen: Promise<Search> | undefined;

/** An older version of the docs has a search of its own, beside the page that its form names. */
function searchUrl(address: string): string {
  const action = document.querySelector('.search-form')?.getAttribute('action') ?? '';
  const root = /^(\/.*)\/search(\/|\.html)?$/.exec(action)?.[1];
  return root ? root + address : siteUrl(address);
}

async function fetchJson(path: string) {
  const response = await fetch(searchUrl(path));
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return response.json();
}

function askServer({ query, skip, kind }: SearchQuery): Promise<SearchResults> {
  const page = Math.ceil(skip / RESULTS_A_PAGE) + 1;
  return fetchJson(`${API_SEARCH}?${new URLSearchParams({ q: query, page: String(page), ...(kind && { kind }) })}`);
}

/** A server searches for us. An exported site has an index instead, which is searched here. */
async function chooseSearch(): Promise<Search> {
  const manifest = await fetchJson(SEARCH_MANIFEST);
  if (!manifest.version) return askServer;
  const { openExportedSearch } = await import('../../../server/output/search/shards/read.ts');
  return openExportedSearch(manifest, {
    json: (name) => fetchJson(searchShardAddress(SEARCH_MANIFEST, name)),
    module: (name) => import(searchUrl(searchShardAddress(SEARCH_MANIFEST, name))),
  });
}

/** Gives nothing where the site cannot be reached, and then starts afresh the next time. */
export async function search(query: SearchQuery): Promise<SearchResults | undefined> {
  chosen ??= chooseSearch();
  const found = await chosen.then((run) => run(query)).catch(() => undefined);
  if (!found) chosen = undefined;
  return found;
}
