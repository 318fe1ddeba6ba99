// Where an old list of posts, or an old feed, leads on the new site.

import {
  ARCHIVE,
  ATOM_FEED,
  AUTHORS,
  encodeAddress,
  feedAddress,
  HOME,
  TAGS,
  termAddress,
} from '../../base/addresses.ts';
import { slugify } from '../../base/file-names.ts';
import { looseId } from '../../base/text/loose-id.ts';
import type { OldPage } from './model.ts';

export const NUMBERED_PAGE = /\/page\/?\d+(?=\/|\.html$|$)/i;
const FEED_NAME = /\/(index|feed|rss|atom)(\.xml|\.json|\/?)$/i;

export function termUrl(root: string, name: string): string {
  return encodeAddress(termAddress(root, slugify(name)));
}

export class ListTargets {
  /** Each tool spells a tag's name in its own way, so they are known by their letters and digits. */
  private readonly terms = new Map<string, string>();
  private readonly blog: string;

  constructor(pages: OldPage[], blog: string = HOME) {
    this.blog = blog;
    for (const { header } of pages)
      for (const [root, names] of [
        [AUTHORS, header.author],
        [TAGS, header.tags],
      ] as const)
        for (const name of [names ?? []].flat()) this.terms.set(looseId(String(name)), termUrl(root, String(name)));
  }

  /** The best first. `title` is the old page's, which may name the tag where its path does not. */
  ofList(path: string, title = ''): string[] {
    const list = path.replace(NUMBERED_PAGE, '').replace(/\.html$/, '') || HOME;
    const last = list.split('/').findLast(Boolean) ?? '';
    const isTerm = /\/(tags?|categor(y|ies)|authors?|topics?|series)\/./i.test(list);
    const term = isTerm ? (this.terms.get(looseId(last)) ?? this.terms.get(looseId(title))) : undefined;
    const overview = /\/(tags?|categor(y|ies)|topics?)(\/|$)/i.test(list) ? TAGS : undefined;
    const archive = /\/(archives?|\d{4})(\/|$)/i.test(list) ? ARCHIVE : undefined;
    return [term, encodeAddress(list), overview, archive, this.blog, HOME].filter((target) => target !== undefined);
  }

  /** `ours` is our feed of the same format. */
  ofFeed(path: string, ours: string): string[] {
    const [list = HOME] = this.ofList(path.replace(FEED_NAME, '/'));
    const own = feedAddress(list.replace(/\/$/, ''));
    return own === ATOM_FEED ? [ours] : [own, ours];
  }
}
