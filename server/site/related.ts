// Posts that belong together. Both come from the lists, and so hold nothing that is hidden or unlisted.

import { groupBy } from '../base/group-by.ts';
import { lazy, memoise } from '../base/memo.ts';
import type { Post, SiteIndex } from './model.ts';

const MOST_RELATED = 3;
/** Of a tag that very many posts have, only this many are weighed. */
const MOST_OF_A_TAG = 200;

function seriesKey({ entry }: Post): string | undefined {
  return entry.header.series?.normalize('NFC').toLowerCase();
}

const byNumbersInText = lazy(() => new Intl.Collator('en-US', { numeric: true }));

/** By `seriesOrder`, with the posts that have none last; then the oldest first; then `part-2` before `part-10`. */
function compareParts(one: Post, other: Post): number {
  const orderOf = ({ entry }: Post): number => entry.header.seriesOrder ?? Number.MAX_SAFE_INTEGER;
  return (
    orderOf(one) - orderOf(other) || one.date.time - other.date.time || byNumbersInText().compare(one.slug, other.slug)
  );
}

const postsBySeries = memoise(({ posts }: SiteIndex) => {
  const bySeries = groupBy(posts, (post) => seriesKey(post) ?? []);
  for (const parts of bySeries.values()) parts.sort(compareParts);
  return bySeries;
});

/** The posts of this one's series, in order. */
export function seriesOf(post: Post, index: SiteIndex): Post[] {
  const key = seriesKey(post);
  return key === undefined ? [] : (postsBySeries(index).get(key) ?? []);
}

/** By shared tags, of which a rare one counts for more. Ties go to the nearest in time. */
export function relatedTo(post: Post, index: SiteIndex): Post[] {
  const series = seriesOf(post, index);
  const scores = new Map<Post, number>();
  for (const { address = '' } of post.tags) {
    const tagged = index.tags.get(address)?.posts ?? [];
    const from = Math.max(0, tagged.indexOf(post) - MOST_OF_A_TAG / 2);
    for (const other of tagged.slice(from, from + MOST_OF_A_TAG))
      if (other !== post && !series.includes(other))
        scores.set(other, (scores.get(other) ?? 0) + 1 + 1 / tagged.length);
  }
  const distance = (other: Post): number => Math.abs(other.date.time - post.date.time);
  const ranked = [...scores].sort(([a, scoreA], [b, scoreB]) => scoreB - scoreA || distance(a) - distance(b));
  return ranked.slice(0, MOST_RELATED).map(([other]) => other);
}
