import { stem } from 'porter2';
import { MemoryIndex } from '../../server/output/search/index/memory-index.ts';
import { toSearchResults } from '../../server/output/search/query/results.ts';
import { searchIndex } from '../../server/output/search/query/search.ts';

export const ENGLISH = { stem, stopWords: ['the', 'how'] };

export function documentOf(given) {
  const { address, title = '', kind = 'doc' } = given;
  return {
    isDated: kind === 'post',
    language: 'en',
    keywords: '',
    sections: [],
    title,
    kind,
    ...given,
    page: { pageUrl: address, title, kind, label: '' },
  };
}

/** Searches an index that holds these documents, as the server does. */
export async function searchOf(index: MemoryIndex, documents, linkCounts = new Map()) {
  const opened = await index.open({ language: 'en', pageCount: documents.length, linkCounts }, async () => ENGLISH);
  const pages = new Map(documents.map(({ address, page }) => [address, page]));
  return async (query) =>
    toSearchResults(await searchIndex(opened, { skip: 0, ...query }), (address) => pages.get(address));
}

export function searchOver(given, linkCounts?) {
  const documents = given.map(documentOf);
  const index = new MemoryIndex();
  for (const document of documents) index.put(document);
  return searchOf(index, documents, linkCounts);
}
