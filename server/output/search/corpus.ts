// What search is given of a site.

import { memoise } from '../../base/memo.ts';
import type { FactsConfig } from '../../markdown/facts/reader.ts';
import type { Section } from '../../markdown/facts/section.ts';
import type { IndexConfig } from '../../site/config.ts';
import { firstEdition } from '../../site/languages/editions.ts';
import type { Article, SiteIndex } from '../../site/model.ts';
import type { SearchSource } from './document.ts';
import { languageCodeOf } from './text/language.ts';

/** One language of today's site, or of an older version. */
export interface Corpus {
  index: SiteIndex;
  config: IndexConfig;
  /** The code of its language. */
  language: string;
  /** Which marks in the texts are syntax. */
  syntax: FactsConfig;
  /** For an article that includes other files, which the index's thread cannot read. */
  sectionsOf: (article: Article) => Promise<Section[]>;
}

/** By address. */
export const searchedArticles = memoise(
  ({ listed }: SiteIndex) => new Map([...listed].filter(([, { entry }]) => !entry.isUnsearched)),
);

export function mayIncludeFiles({ entry }: Article): boolean {
  return entry.split.body.includes('include-file');
}

/** An original that stands in for a missing translation keeps its own language. */
export function languageOf({ entry, isFallback }: Article, { index, language }: Corpus): string {
  return languageCodeOf(entry.header.lang ?? (isFallback ? firstEdition(index).lang : undefined) ?? language);
}

export function keywordsOf({ entry }: Article): string {
  const { tags, description = '' } = entry.header;
  return [...tags, description].join('\n');
}

export async function searchSourceOf(article: Article, corpus: Corpus): Promise<SearchSource> {
  const { address, kind, title, entry } = article;
  const text = mayIncludeFiles(article) ? await corpus.sectionsOf(article) : entry.split.body;
  const isDated = kind === 'post' || entry.date !== undefined;
  return { address, kind, isDated, language: languageOf(article, corpus), title, keywords: keywordsOf(article), text };
}
