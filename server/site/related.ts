// Posts that belong together. Both come from the lists, and so hold nothing that is hidden or unlisted.

import { groupBy } from '../base/group-by.ts';
import { memoise } from '../base/memo.ts';
import type { Post, SiteIndex } from './model.ts';

const MOST_RELATED = 3;
/** Of a tag that very many posts have, only this many are weighed. */
const MOST_OF_A_TAG = 200;

function seriesKey({ entry }: Post): string | undefined {
  return entry.header.series?.normalize('NFC').toLowerCase();
}

const postsBySeries = memoise(({ posts }: SiteIndex) => {
  // Posts of one day keep their order, so that `part-1` comes before `part-2`.
  const oldestFirst = posts.toSorted((a, b) => a.date.time - b.date.time);
  return groupBy(oldestFirst, (post) => seriesKey(post) ?? []);
});

/** The posts of this one's series, oldest first. */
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
