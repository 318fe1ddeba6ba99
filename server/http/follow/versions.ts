import { openConfig } from '../../live/load-config.ts';
import { checkOptions, type SiteOptions } from '../../live/options.ts';
import type { Config } from '../../site/config.ts';
import type { Clone } from './clone.ts';
import type { LargeFiles } from './large-files.ts';

/** The refs that a checkout's `versions` names, and their large files. `known` spares reading its settings again. */
export async function fetchVersions(
  clone: Clone,
  largeFiles: LargeFiles,
  options: SiteOptions,
  folder: string,
  known?: Config,
): Promise<void> {
  const given = checkOptions(options);
  const config = known ?? (await openConfig(given));
  if (!config.settings.versions) return;
  await clone.fetchVersions(config.settings.versions);
  const { versions } = await (await import('../../live/versions/catalog.ts')).readCatalog(config, given);
  await largeFiles.fetchFor(
    versions.flatMap(({ commit }) => commit?.id ?? []),
    folder,
  );
}
