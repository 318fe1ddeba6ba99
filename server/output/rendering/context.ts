import { API, type BaseUrl, pathBelow } from '../../base/addresses.ts';
import { memoise } from '../../base/memo.ts';
import { configsByLanguage } from '../../site/languages/config.ts';
import { editionAtPath } from '../../site/languages/editions.ts';
import type { Article, SiteIndex } from '../../site/model.ts';
import { baseUrlFor } from '../../site/page-addresses.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import type { Images } from '../images/images.ts';
import type { Searcher } from '../search/searcher.ts';
import type { BodySource } from './bodies.ts';
import type { Bundles } from './bundles.ts';
import type { Templates } from './templates.ts';

export interface Tools {
  bodies: BodySource;
  images: Images;
  templates: Pick<Templates, 'render'>;
  bundles: Bundles;
  searcher: Searcher;
  /** In an older version: today's site in the same language, which gives a page all that stands around the docs. */
  today?: Context;
}

/** Everything that a page is made from, in one language. Nothing of a request is in it but the place. */
export interface Context extends Snapshot, Tools {
  snapshot: Snapshot;
  baseUrl: BaseUrl;
  /** The context of another of `index.editions`, or with none of the first. */
  inEdition: (edition?: SiteIndex) => Context;
}

/** The same objects each time, since a cached body remembers the snapshot that it is right for. */
const snapshotsByEdition = memoise((first: Snapshot) => {
  const configs = configsByLanguage(first.config);
  return new Map(
    first.index.editions.map((index, i) => [
      index,
      i === 0 ? first : { ...first, config: configs[i] ?? first.config, index },
    ]),
  );
});

/** The first language's. `toolsFor` is asked for another's only when that is needed. */
export function createContext(first: Snapshot, baseUrl: BaseUrl, toolsFor: (snapshot: Snapshot) => Tools): Context {
  const contextOf = memoise((edition: SiteIndex): Context => {
    const snapshot = snapshotsByEdition(first).get(edition) ?? first;
    return {
      ...snapshot,
      ...toolsFor(snapshot),
      snapshot,
      baseUrl: baseUrlFor(edition, snapshot.config, baseUrl),
      inEdition,
    };
  });
  const inEdition = (edition = first.index): Context => contextOf(edition);
  return inEdition();
}

export function everyLanguage(context: Context): Context[] {
  return context.index.editions.length > 0
    ? context.index.editions.map((edition) => context.inEdition(edition))
    : [context];
}

/** The context of the language that a path asks for, and the path without its prefix. The JSON API takes `?lang=` too. */
export function enterLanguage(
  context: Context,
  path: string,
  query?: URLSearchParams,
): { context: Context; path: string } {
  if (context.index.editions.length === 0) return { context, path };
  const { edition, path: rest } = editionAtPath(context.index, path);
  const asked = pathBelow(API, rest) === undefined ? undefined : query?.get('lang')?.toLowerCase();
  const named = context.index.editions.find(({ lang }) => lang?.toLowerCase() === asked);
  return { context: context.inEdition(named ?? edition), path: rest };
}

/** The article that a file is, with the context of its language. */
export function findArticle(context: Context, file: string): { article: Article; context: Context } | undefined {
  const key = file.normalize('NFC');
  for (const own of everyLanguage(context)) {
    const article = own.index.byPath.get(key);
    const isOwn =
      article && article.kind !== 'asset' && !article.isFallback && article.file.path.normalize('NFC') === key;
    if (isOwn) return { article, context: own };
  }
  return undefined;
}
