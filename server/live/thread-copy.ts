import type { CommitDays } from '../content/git/commit-days.ts';
import type { Content } from '../content/read.ts';
import { buildIndex } from '../site/build.ts';
import type { IndexConfig } from '../site/config.ts';
import { type Snapshot, toSnapshot } from '../site/snapshot.ts';
import type { Version } from '../site/versions/version.ts';
import { importPlugins } from './load-config.ts';

/** A production snapshot as plain data, which can be sent to another thread. */
export interface SiteCopy {
  config: IndexConfig;
  content: Content;
  commitDays: CommitDays;
  versions: Version[];
  now: number;
}

/** Functions cannot be sent, so the plugins of site.yml are imported again. */
export async function snapshotFrom({ content, commitDays, versions, now, ...copy }: SiteCopy): Promise<Snapshot> {
  const config = { ...copy.config, plugins: await importPlugins(copy.config) };
  return toSnapshot(
    { config, index: buildIndex(content, config, now, false), dev: false, commitDays, versions },
    content,
    [],
  );
}
