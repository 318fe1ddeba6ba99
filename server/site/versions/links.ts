import { type Destination, isTakenFromDocs, resolveLink } from '../links.ts';
import type { Article } from '../model.ts';
import { pageAtPath } from '../page-addresses.ts';
import type { Snapshot } from '../snapshot.ts';
import { inSameLanguage } from './version.ts';

/** In an older version a link stays there if it can. The blog, and whatever else the version lacks, are today's. */
export function resolveLinkIn(
  { index, older }: Snapshot,
  from: Article,
  href: string,
  base: string,
): Destination | undefined {
  const own = resolveLink(index, from, href, base);
  if (!older || !own) return own;
  const edition = own.edition ?? index;
  if (isTakenFromDocs(edition, pageAtPath(edition, own.address) ?? own.address)) return own;
  const today = inSameLanguage(index, older.today.index);
  const destination = resolveLink(today, from, href, base);
  return destination && { ...destination, edition: destination.edition ?? today };
}
