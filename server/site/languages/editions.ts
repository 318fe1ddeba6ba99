// An edition is the index of one language. Its addresses have no prefix; that is added when they become URLs.
import { foldAddress, languagePrefix, type Sections, withoutPrefix } from '../../base/addresses.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Article, EntryWithStatus, SiteIndex } from '../model.ts';
import { isOriginal, translationKeyOf } from '../visibility/translations.ts';
import { withOriginalsHeader } from './inherit.ts';

type Languages = Settings['languages'];

/** Links to its original must not lead readers there. */
function hasSecretAddress({ entry: { publication, header } }: EntryWithStatus): boolean {
  return publication.unlisted && (header.slug !== undefined || header.permalink !== undefined);
}

/** The entries of each language. A doc or a page with no translation is shown as it is, and a post is not. */
export function entriesByLanguage(entries: EntryWithStatus[], languages: Languages): EntryWithStatus[][] {
  const originals = languages.length < 2 ? entries : entries.filter((item) => isOriginal(item, languages));
  const mayStandIn = originals.filter(({ file }) => file.source.kind === 'doc' || file.source.kind === 'page');
  const translations = languages.slice(1).map(({ lang }) => {
    const own = entries.filter(({ entry }) => entry.language === lang).map(withOriginalsHeader);
    const translated = new Set(own.filter((item) => !hasSecretAddress(item)).map(({ original }) => original));
    // Another tool may have had two files at one address that are no pair by their names.
    const taken = new Set(own.flatMap(({ entry }) => entry.place?.address ?? []));
    const missing = mayStandIn.filter((item) => !translated.has(item) && !taken.has(item.entry.place?.address ?? ''));
    return [...own, ...missing.map((item) => ({ ...item, isFallback: true }))];
  });
  return [originals, ...translations];
}

export function prefixesOf(position: number, languages: Languages): Pick<Sections, 'prefix' | 'otherPrefixes'> {
  const prefixes = languages.slice(1).map(({ lang }) => languagePrefix(lang));
  return position === 0 ? { otherPrefixes: prefixes } : { prefix: prefixes[position - 1] };
}

export function firstEdition(index: SiteIndex): SiteIndex {
  return index.editions[0] ?? index;
}

/** The same article in another language. An unlisted one is named only by another such. */
export function counterpartOf(article: Article, edition: SiteIndex): Article | undefined {
  const other = edition.byTranslationKey.get(translationKeyOf(article));
  return other && (other.isListed || !article.isListed) ? other : undefined;
}

/** Every article that is a file of its own, with its edition. */
export function* articlesOfAllEditions(index: SiteIndex): Generator<{ article: Article; edition: SiteIndex }> {
  for (const edition of index.editions.length > 0 ? index.editions : [index])
    for (const article of edition.articles.values()) if (!article.isFallback) yield { article, edition };
}

/** The edition whose prefix a path has, and the rest of the path. A file or an owner's redirect there comes first. */
export function editionAtPath(index: SiteIndex, path: string): { edition: SiteIndex; path: string } {
  const first = firstEdition(index);
  for (const edition of index.editions) {
    const rest = withoutPrefix(path, edition.sections.prefix);
    if (rest === undefined) continue;
    const isFirsts = first.assets.has(foldAddress(path)) || first.redirects.has(foldAddress(path));
    if (!isFirsts) return { edition, path: rest };
  }
  return { edition: first, path };
}
