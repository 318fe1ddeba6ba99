// New templates or settings go live only once they have made each kind of page. Until then the last good ones stay.

import { type Problem, tidyProblems } from '../base/problem.ts';
import type { Content, ContentFile } from '../content/read.ts';

/** What a trial has found, by the kind of page that fails. */
export type Faults = Map<string, Problem>;

function isTemplate({ source }: ContentFile): boolean {
  return source.kind === 'view';
}

export function templatesOf({ files }: Content): string {
  return JSON.stringify(files.filter(isTemplate).map(({ path, template }) => [path, template]));
}

export function withTemplatesOf(earlier: Content, content: Content): Content {
  return {
    ...content,
    files: [...content.files.filter((file) => !isTemplate(file)), ...earlier.files.filter(isTemplate)],
  };
}

/** A page that fails already is no reason to refuse a change, which may well fix another. */
export async function newFaults(next: Faults, tryCurrent: () => Promise<Faults>): Promise<Problem[]> {
  const known = next.size > 0 ? await tryCurrent() : next;
  return tidyProblems([...next].filter(([kind]) => !known.has(kind)).map(([, problem]) => problem));
}
