import { memoise } from '../../base/memo.ts';
import { fallbackTags, normalTag } from '../../base/text/locale.ts';
import { type Catalog, catalogOf, type Message, SHIPPED_LANGUAGES } from './catalog.ts';

/** The `strings` setting: by language tag, then by key. */
type OwnersStrings = Record<string, Record<string, Message>>;

export interface TextSettings {
  locale: string;
  strings?: OwnersStrings;
}

/** Gives the text for a key, with `value` in place of `{0}`, or nothing where no language has the key. */
export type Lookup = (key: string, value?: string | number) => string | undefined;

const NO_STRINGS: OwnersStrings = {};
const lookupsOf = memoise((strings: OwnersStrings) =>
  memoise((locale: string): Lookup => {
    const own = lookupIn(locale, strings);
    const english = lookupIn('en', strings);
    return (key, value) => own(key, value) ?? english(key, value);
  }),
);

/** The interface text of a site: in its language, and key by key in English where that has none. */
export function lookupFor({ locale, strings = NO_STRINGS }: TextSettings): Lookup {
  return lookupsOf(strings)(locale);
}

/** One language alone: the owner's text before the shipped. */
function lookupIn(locale: string, strings: OwnersStrings): Lookup {
  const tags = fallbackTags(locale);
  const owners = ownersCatalog(tags, strings);
  const shipped = SHIPPED_LANGUAGES.find((language) => tags.includes(normalTag(language)));
  let plurals: Intl.PluralRules | undefined;

  function formOf(message: Message, value: string | number | undefined): string | undefined {
    if (typeof message === 'string') return message;
    if (typeof value !== 'number') return message.other;
    // Made this late because Intl's data slows a start, and English needs none of it.
    // A locale that Node does not know would otherwise fall back to the machine's.
    plurals ??= new Intl.PluralRules([locale, 'en']);
    return message[plurals.select(value)] ?? message.other;
  }

  return (key, value) => {
    const message = owners.get(key) ?? (shipped && catalogOf(shipped).get(key));
    const form = message && formOf(message, value);
    return value === undefined ? form : form?.replaceAll('{0}', () => String(value));
  };
}

/** What the owner wrote under any of `tags`, of which the first wins. */
function ownersCatalog(tags: string[], strings: OwnersStrings): Catalog {
  const groups = tags.toReversed().flatMap((tag) => Object.entries(strings).filter(([own]) => normalTag(own) === tag));
  const entries = groups.flatMap(([, group]) => Object.entries(group));
  // Forms without `other` have no text for most counts. The settings' check warns of them.
  return new Map(entries.filter(([, message]) => typeof message === 'string' || message.other !== undefined));
}
