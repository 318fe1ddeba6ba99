/** The items by their keys, in their order. An item may have one key, several or none. */
export function groupBy<Item, Key = string>(
  items: Iterable<Item>,
  keysOf: (item: Item) => Key | Key[],
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const keys = keysOf(item);
    for (const key of Array.isArray(keys) ? new Set(keys) : [keys]) {
      const group = groups.get(key) ?? [];
      group.push(item);
      groups.set(key, group);
    }
  }
  return groups;
}
