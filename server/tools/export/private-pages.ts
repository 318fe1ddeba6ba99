import { InputError } from '../../base/problem.ts';
import type { LiveSite } from '../../live/live-site.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { isShutOut } from '../../site/visibility/audience.ts';

function countPages({ index }: Snapshot): number {
  return new Set(Array.from(articlesOfAllEditions(index), ({ article }) => article.entry)).size;
}

/** Those of today's site, which an export leaves out; `undefined` with no `access`. Throws where nothing would be left. */
export function countPrivatePages(site: LiveSite): number | undefined {
  const ofPublic = site.current();
  if (!ofPublic.audience) return undefined;
  if (isShutOut(ofPublic))
    throw new InputError(
      'the whole site is private, and a static host cannot let readers sign in',
      'Serve it with `flatleaf serve`, or take the rule for `.` out of `access`.',
    );
  return countPages(site.snapshotFor('readers')) - countPages(ofPublic);
}
