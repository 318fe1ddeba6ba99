// Chooses among tags.
import type { NamedVersion, TagVersions } from '../../settings/versions.ts';

const NUMBERS_IN_NAME = { major: 1, minor: 2, patch: 3 };

/** What stands before the number in each pattern. It may hold digits of its own, as `vue3-charts@*` does. */
function prefixesOf(patterns: string[]): string[] {
  return patterns.map((pattern) => pattern.replace(/[*?[].*/s, '').replace(/[\d.]*$/, ''));
}

/** `undefined` for a tag with no number, and for a pre-release, which has more after it: `v1.2.0-rc.1`, `1.0b1`. */
function numbersOf(tag: string, prefixes: string[] = []): number[] | undefined {
  const prefix = prefixes.find((known) => tag.startsWith(known)) ?? '';
  const [, numbers] = /^\D*(\d+(?:\.\d+)*)(?:\+.*)?$/.exec(tag.slice(prefix.length)) ?? [];
  return numbers?.split('.').map(Number);
}

function compare(a: number[], b: number[]): number {
  const differences = Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) - (b[i] ?? 0));
  return differences.find(Boolean) ?? 0;
}

/** The newest tag of each release, newest first. */
export function chooseReleases(tags: string[], { tags: patterns, each, since }: TagVersions): NamedVersion[] {
  const prefixes = prefixesOf(patterns);
  const oldest = numbersOf(since ?? '') ?? [];
  const releases = tags.flatMap((tag) => {
    const numbers = numbersOf(tag, prefixes);
    return numbers && compare(numbers, oldest) >= 0 ? [{ tag, numbers }] : [];
  });
  const byName = new Map<string, NamedVersion>();
  for (const { tag, numbers } of releases.sort((a, b) => compare(b.numbers, a.numbers))) {
    const name = [...numbers, 0, 0].slice(0, NUMBERS_IN_NAME[each]).join('.');
    if (!byName.has(name)) byName.set(name, { name, ref: `refs/tags/${tag}` });
  }
  return [...byName.values()];
}
