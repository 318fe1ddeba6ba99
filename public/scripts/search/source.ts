import { API_SEARCH, SEARCH_MANIFEST, searchShardAddress } from '../../../server/base/addresses.ts';
import type { SearchResults } from '../../../server/output/search/results.ts';
import { siteUrl } from '../dom.ts';

type Search = (query: string, page: number) => Promise<SearchResults>;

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

/** A server searches for us. An exported site sends its text instead, to be indexed here, or if that is large, an index in shards. */
async function chooseSearch(): Promise<Search> {
  const { documents, shards } = await fetchJson(SEARCH_MANIFEST);
  if (documents) return (await import('./here.ts')).searchIn(documents);
  if (shards) {
    const { ShardedSearch } = await import('./here.ts');
    const sharded = new ShardedSearch(shards, (name) => fetchJson(searchShardAddress(SEARCH_MANIFEST, name)));
    return (query, page) => sharded.search(query, page);
  }
  return (query, page) => fetchJson(`${API_SEARCH}?${new URLSearchParams({ q: query, page: String(page) })}`);
}

/** Gives nothing where the site cannot be reached, and then starts afresh the next time. */
export async function search(query: string, page: number): Promise<SearchResults | undefined> {
  chosen ??= chooseSearch();
  const found = await chosen.then((run) => run(query, page)).catch(() => undefined);
  if (!found) chosen = undefined;
  return found;
}
