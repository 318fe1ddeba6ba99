import { readCommitDays, repositoryOf } from '../content/git.ts';
import type { Source } from '../settings/sources.ts';

/** When each doc was last committed. git is asked once for each repository, and again only after that has moved. */
export class History {
  /** By real path. */
  days = new Map<string, string>();
  private seen = '[]';
  private reading: Promise<boolean> | undefined;

  /** Resolves to whether `days` has changed. */
  update(sources: Source[]): Promise<boolean> {
    this.reading ??= this.read(sources.filter(({ kind }) => kind === 'doc').map(({ path }) => path)).finally(() => {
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
    const days = new Map(
      (await Promise.all(repositories.map((repository) => readCommitDays(repository, places)))).flatMap((part) => [
        ...part,
      ]),
    );
    const changed = days.size !== this.days.size || [...days].some(([file, day]) => this.days.get(file) !== day);
    if (changed) this.days = days;
    return changed;
  }
}
