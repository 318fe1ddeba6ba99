import { messageOf } from '../../base/problem.ts';
import type { Source } from '../../settings/sources.ts';
import { type CommitDays, readCommitDays } from './commit-days.ts';
import { type Repository, repositoryOf } from './repository.ts';

/** Why git gave no dates, and what to do about it. `undefined` where there are none to give. */
function explainFailure(error: unknown, { top }: Repository): string | undefined {
  const said = messageOf(error);
  if (/bad revision 'HEAD'|does not have any commits/.test(said)) return undefined;
  if (said === 'git is not installed') return `${said}.`;
  if (/dubious ownership|unsafe repository/.test(said)) {
    const variables = `GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=safe.directory GIT_CONFIG_VALUE_0=${top}`;
    return `git refuses ${top} for its "dubious ownership": it belongs to another user. If you trust that user, add the folder to git's safe.directory, or set ${variables}.`;
  }
  return `git failed in ${top}: ${said}`;
}

/** When each doc, and whatever can be translated, was last committed. git is asked once for each repository, and again only after that has moved. */
export class History {
  days: CommitDays = new Map();
  private seen = '[]';
  private reading: Promise<boolean> | undefined;
  private readonly told = new Set<string>();
  private readonly onNotice: (message: string) => void;

  constructor(onNotice: (message: string) => void) {
    this.onNotice = onNotice;
  }

  /** Resolves to whether `days` has changed. */
  update(sources: Source[], hasTranslations: boolean): Promise<boolean> {
    const isAsked = ({ kind }: Source): boolean =>
      kind === 'doc' || (hasTranslations && (kind === 'post' || kind === 'page'));
    this.reading ??= this.read(sources.filter(isAsked).map(({ path }) => path)).finally(() => {
      this.reading = undefined;
    });
    return this.reading;
  }

  private async read(places: string[]): Promise<boolean> {
    const found = places.flatMap((place) => repositoryOf(place) ?? []);
    const state = JSON.stringify(found.length > 0 ? [found, places] : []);
    if (state === this.seen) return false;
    this.seen = state;
    const repositories = [...new Map(found.map((repository) => [repository.top, repository])).values()];
    const parts = await Promise.all(repositories.map((repository) => this.daysIn(repository, places)));
    const days = new Map(parts.flatMap((part) => [...part]));
    const changed =
      days.size !== this.days.size || [...days].some(([file, { commit }]) => this.days.get(file)?.commit !== commit);
    if (changed) this.days = days;
    return changed;
  }

  private async daysIn(repository: Repository, places: string[]): Promise<CommitDays> {
    try {
      if (!repository.isShallow) return await readCommitDays(repository, places);
      this.tell(`${repository.top} is a shallow clone. Run \`git fetch --unshallow\` in it.`);
    } catch (error) {
      this.tell(explainFailure(error, repository));
    }
    return new Map();
  }

  private tell(reason: string | undefined): void {
    if (reason === undefined || this.told.has(reason)) return;
    this.told.add(reason);
    this.onNotice(`Docs show no "last updated" date from git, because ${reason}`);
  }
}
