// Keeps a site at the newest good commit of a branch.

import path from 'node:path';
import type { Logger } from '../../base/log.ts';
import { relativePosix } from '../../base/paths.ts';
import { InputError, messageOf } from '../../base/problem.ts';
import type { ScannedFile } from '../../content/scan.ts';
import type { LiveSite } from '../../live/live-site.ts';
import { openConfig } from '../../live/load-config.ts';
import { checkOptions, type SiteOptions } from '../../live/options.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import type { Checkout, Clone } from './clone.ts';
import { settingsFault, templateFault } from './faults.ts';
import { Gate } from './gate.ts';

/** The site's options, with their paths counted from this top of the repository. */
export type OptionsAt = (top: string) => SiteOptions;

function shortId(commit: string): string {
  return commit.slice(0, 10);
}

export class Follower {
  readonly gate = new Gate();
  served: Checkout;
  private readonly clone: Clone;
  private readonly optionsAt: OptionsAt;
  private readonly logger: Logger;
  private running: Promise<void> | undefined;
  private isWantedAgain = false;
  private refusedCommit: string | undefined;
  private lastFailure: string | undefined;

  /** With the last good commit if there is one, so that a start needs no remote. Else with the newest. */
  static async open(clone: Clone, optionsAt: OptionsAt, logger: Logger): Promise<Follower> {
    const last = await clone.currentCheckout();
    if (last && !(await settingsFault(last.folder, optionsAt(last.folder))))
      return new Follower(clone, optionsAt, logger, last);
    const newest = await clone
      .fetch()
      .then((commit) => clone.checkOut(commit))
      .catch((error) => {
        throw new InputError(
          `the repository cannot be cloned: ${messageOf(error)}`,
          'Check its address and branch, and that git can reach it without asking for a password.',
        );
      });
    const fault = await settingsFault(newest.folder, optionsAt(newest.folder));
    if (fault)
      throw new InputError(
        `commit ${shortId(newest.commit)} cannot be served: ${fault.replace(/\.$/, '')}`,
        'There is no earlier commit here to serve instead.',
      );
    // The first pull tries again, and says why it fails.
    await clone
      .fetchVersions((await openConfig(checkOptions(optionsAt(newest.folder)))).settings.versions)
      .catch(() => {});
    clone.makeCurrent(newest);
    return new Follower(clone, optionsAt, logger, newest);
  }

  private constructor(clone: Clone, optionsAt: OptionsAt, logger: Logger, served: Checkout) {
    this.clone = clone;
    this.optionsAt = optionsAt;
    this.logger = logger;
    this.served = served;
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
        await this.clone.fetchVersions(site.current().config.settings.versions);
        await site.readVersions();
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

  private async pullOnce(site: LiveSite): Promise<void> {
    const { clone, served: before } = this;
    const commit = await clone.fetch();
    // The folder may have been deleted with the rest of the cache.
    const isIntact = (await clone.currentCheckout())?.commit === before.commit;
    if (commit === this.refusedCommit || (commit === before.commit && isIntact)) return;
    const next = await clone.checkOut(commit);
    const changed = isIntact ? await clone.filesChanged(before.commit, commit) : undefined;
    const names = [...(changed ?? [])];
    const { config } = site.current();
    // A plugin that cannot load would do no harm now, but would stop the next start.
    const plugin = names.find((name) =>
      config.settings.plugins.some((own) => path.basename(own) === path.basename(name)),
    );
    const fault =
      (await settingsFault(next.folder, this.optionsAt(next.folder), plugin ? undefined : config)) ??
      templateFault(next.folder, names);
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
      await clone.fetchVersions((await openConfig(checkOptions(this.optionsAt(next.folder)))).settings.versions);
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
      await site.refresh(isUnchanged);
      this.served = next;
    });
    this.logger({ event: 'notice', message: `Serving commit ${shortId(commit)}` });
    if (plugin && site.current().config === config)
      this.logger({ event: 'notice', message: `${plugin} has changed, which takes effect at the next start` });
    await site.readHistory();
    await clone.tidy(isIntact ? before.commit : undefined, commit);
  }
}
