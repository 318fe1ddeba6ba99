import { InputError } from '../../base/problem.ts';
import type { Context } from './context.ts';
import type { Publisher } from './publisher.ts';

export interface EditionNames {
  lang?: string;
  /** An older one. */
  version?: string;
}

function named<Item>(what: string, name: string, items: Item[], nameOf: (item: Item) => string | undefined): Item {
  const found = items.find((item) => nameOf(item)?.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const others = items.length > 0 ? `Give one of ${items.map(nameOf).join(', ')}, or leave it out.` : 'Leave it out.';
  throw new InputError(`the site has no ${what} ${name}`, others);
}

/** The context of a language and a version, as a user has named them. Throws an InputError for one that the site lacks. */
export async function chooseEdition(
  context: Context,
  { lang, version }: EditionNames,
  publisher: Publisher,
): Promise<Context> {
  const { index, config, versions } = context;
  const editions = index.editions.length > 0 ? index.editions : [index];
  const today = lang
    ? context.inEdition(named('language', lang, editions, (edition) => edition.lang ?? config.settings.locale))
    : context;
  return version
    ? publisher.enterVersion(
        named('older version', version, versions, ({ name }) => name),
        today,
      )
    : today;
}
