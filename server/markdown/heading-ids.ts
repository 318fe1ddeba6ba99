import GithubSlugger from 'github-slugger';

/** The ids of one text's headings, as GitHub makes them. None is given twice. */
export class HeadingIds {
  private readonly slugger = new GithubSlugger();

  /** `chosen` is what the writer put in `{#id}`. */
  next(text: string, chosen?: string): string {
    const { slugger } = this;
    const isFree = chosen !== undefined && !Object.hasOwn(slugger.occurrences, chosen);
    const id = isFree ? chosen : slugger.slug(chosen ?? text) || slugger.slug('');
    slugger.occurrences[id] ??= 0;
    return id;
  }
}
