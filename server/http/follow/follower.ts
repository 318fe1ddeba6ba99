// Keeps a site at the newest good commit of a branch.

import path from 'node:path';
import type { Logger } from '../../base/log.ts';
import { relativePosix } from '../../base/paths.ts';
import { messageOf } from '../../base/problem.ts';
import type { ScannedFile } from '../../content/scan.ts';
import type { LiveSite } from '../../live/live-site.ts';
import type { SiteOptions } from '../../live/options.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import type { Checkout, Clone } from './clone.ts';
import { commitFault, syntaxFault } from './faults.ts';
import { Gate } from './gate.ts';
import { LargeFiles } from './large-files.ts';
import { fetchVersions } from './versions.ts';

/** The site's options, with their paths counted from this top of the repository. */
export type OptionsAt = (top: string) => SiteOptions;

export function shortId(commit: string): string {
  return commit.slice(0, 10);
}

export class Follower {
  readonly gate = new Gate();
  served: Checkout;
  private readonly clone: Clone;
  private readonly optionsAt: OptionsAt;
  private readonly logger: Logger;
  private readonly largeFiles: LargeFiles;
  private lastLfsFailure: string | undefined;
  private running: Promise<void> | undefined;
  private isWantedAgain = false;
  private refusedCommit: string | undefined;
  private lastFailure: string | undefined;

  constructor(clone: Clone, optionsAt: OptionsAt, logger: Logger, served: Checkout) {
    this.clone = clone;
    this.optionsAt = optionsAt;
    this.logger = logger;
    this.served = served;
    this.largeFiles = new LargeFiles(clone);
  }

  /** Any number of calls during a fetch make one more, which sees the last push. Never rejects. */
  pull(site: LiveSite): Promise<void> {
    this.isWantedAgain = true;
    this.running ??= this.pullWhileWanted(site).finally(() => {
      this.running = undefined;
    });
    return this.running;
  }

  private async pullWhileWanted(site: LiveSite): Promise<void> {
    while (this.isWantedAgain) {
      this.isWantedAgain = false;
      try {
        await this.pullOnce(site);
        const { folder } = this.served;
        await fetchVersions(
          this.clone,
          this.largeFiles,
          this.optionsAt(this.clone.current),
          folder,
          site.current().config,
        );
        await site.readVersions();
        this.tellOfLargeFiles();
        if (this.lastFailure) this.logger({ event: 'notice', message: 'The repository is being followed again' });
        this.lastFailure = undefined;
      } catch (error) {
        const message = `The repository cannot be followed, so commit ${shortId(this.served.commit)} stays: ${messageOf(error)}`;
        // A remote that is down for a night is one line of the log.
        const kind = message.replace(/ after \d+ ms/, '');
        if (kind !== this.lastFailure) this.logger({ event: 'failure', message });
        this.lastFailure = kind;
      }
    }
  }

  private tellOfLargeFiles(): void {
    const { failure } = this.largeFiles;
    if (failure && !this.lastLfsFailure)
      this.logger({
        event: 'failure',
        message: `Files in Git LFS cannot be fetched, and answer 404 until they can: ${failure}`,
      });
    this.lastLfsFailure = failure;
  }

  private async pullOnce(site: LiveSite): Promise<void> {
    const { clone, served: before } = this;
    const commit = await clone.fetch();
    // The folder may have been deleted with the rest of the cache.
    const isIntact = (await clone.currentCheckout())?.commit === before.commit;
    if (commit === this.refusedCommit || (commit === before.commit && isIntact)) {
      // An object may have been missing the last time.
      if (await this.largeFiles.fillIn(before)) await site.refresh();
      return;
    }

    const next = await clone.checkOut(commit);
    await this.largeFiles.fillIn(next);
    const changed = isIntact ? await clone.filesChanged(before.commit, commit) : undefined;
    const names = [...(changed ?? [])];
    const { config } = site.current();
    // A plugin that cannot load would do no harm now, but would stop the next start.
    const plugin = names.find((name) =>
      config.settings.plugins.some((own) => path.basename(own) === path.basename(name)),
    );
    const served = { snapshot: site.current(), keepsPlugins: !plugin };
    const fault =
      (await commitFault(next.folder, this.optionsAt(next.folder), served)) ?? syntaxFault(next.folder, names);
    if (fault) {
      this.refusedCommit = commit;
      this.logger({
        event: 'failure',
        message: `Commit ${shortId(commit)} is not taken, and ${shortId(before.commit)} stays: ${fault}`,
      });
      return;
    }
    // A ref that the new settings name must be here before they are read.
    if (names.some((name) => path.basename(name) === SETTINGS_FILE))
      await fetchVersions(clone, this.largeFiles, this.optionsAt(next.folder), next.folder);
    const isUnchanged = (old: ScannedFile, file: ScannedFile): boolean => {
      const name = file.real.slice(next.folder.length);
      return (
        changed !== undefined &&
        old.real === before.folder + name &&
        !changed.has(relativePosix(next.folder, file.real))
      );
    };
    await this.gate.whileClosed(async () => {
      clone.makeCurrent(next);
      await site.refresh(isUnchanged).catch((error) => {
        // The link must go on naming what is served, so that the next pull tries this commit again.
        if (isIntact) clone.makeCurrent(before);
        throw error;
      });
      this.served = next;
    });
    this.logger({ event: 'notice', message: `Serving commit ${shortId(commit)}` });
    if (plugin && site.current().config === config)
      this.logger({ event: 'notice', message: `${plugin} has changed, which takes effect at the next start` });
    await site.readHistory();
    await clone.tidy(isIntact ? before.commit : undefined, commit);
    if (!site.current().config.settings.versions) this.largeFiles.dropUnused();
  }
}
