// Writes the older versions of the docs one after the other, so that memory does not grow with their number.
import type { Problem } from '../../base/problem.ts';
import { type Context, everyLanguage } from '../../output/rendering/context.ts';
import { VersionStore } from '../../output/rendering/version-store.ts';
import { landingsOf, type Version } from '../../site/versions/version.ts';
import type { HostExport } from './hosts/host-export.ts';
import { type Plan, planExport } from './plan.ts';
import type { ExportRun, Progress } from './run.ts';

export class VersionExport {
  readonly problems: Problem[] = [];
  private readonly store: VersionStore;

  constructor(now: number) {
    const onProblems = (problems: Problem[]): void => void this.problems.push(...problems);
    this.store = new VersionStore({ clock: () => now, onProblems, usesThreads: false });
  }

  /** The versions that have docs, each with what a switcher must know of it. */
  async survey(today: Context): Promise<Version[]> {
    const versions: Version[] = [];
    for (const version of today.versions) {
      const context = await this.store.enter(version, today);
      const landings = everyLanguage(context).map(({ index }) => landingsOf(index));
      if (context.index.docs.length > 0) versions.push({ ...version, landings });
    }
    return versions;
  }

  /** Today's pictures, which a version may name too, are left to the caller. */
  async write(run: ExportRun, today: Context, plan: Plan, onProgress: Progress, host?: HostExport): Promise<void> {
    const { versions } = today;
    for (const [i, version] of versions.entries()) {
      const context = await this.store.enter(version, today);
      const { files, problems } = planExport(context, plan);
      if (!version.commit) this.problems.push(...problems);
      host?.addEdition(files, context);
      await run.writeEdition(files, context);
      await run.writeImages(context);
      onProgress('versions', i + 1, versions.length);
    }
  }
}
