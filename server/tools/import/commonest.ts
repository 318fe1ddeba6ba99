import { groupBy } from '../../base/group-by.ts';

/** Of several that are as common, the first. */
export function commonest<Item extends string>(items: Item[]): Item | undefined {
  const groups = [...groupBy(items, (item) => item).values()];
  return groups.sort((a, b) => b.length - a.length)[0]?.[0];
}
