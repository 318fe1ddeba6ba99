import type { BaseUrl } from '../../base/addresses.ts';
import type { Problem } from '../../base/problem.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { Images } from '../images/images.ts';
import { SearchThread } from '../search/search-thread.ts';
import { Searcher } from '../search/searcher.ts';
import { Bodies } from './bodies.ts';
import { Bundles } from './bundles.ts';
import { type Context, createContext } from './context.ts';
import { Templates } from './templates.ts';

/** What makes the pages of one snapshot, for work that follows no changes. */
export function standaloneContext(
  snapshot: Snapshot,
  baseUrl: BaseUrl,
  { onProblems, usesThreads }: { onProblems?: (problems: Problem[]) => void; usesThreads: boolean },
): Context {
  const images = new Images(snapshot.config.settings, { onProblem: (_file, problem) => onProblems?.([problem]) });
  const bundles = new Bundles(snapshot.dev);
  return createContext(snapshot, baseUrl, ({ config }) => ({
    bodies: new Bodies(config, (_entry, problems) => onProblems?.(problems), { cachesPages: false, usesThreads }),
    images,
    templates: new Templates({ config, views: snapshot.views }),
    bundles,
    searcher: new Searcher(new SearchThread(), ''),
  }));
}
