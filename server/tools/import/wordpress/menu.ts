import { groupBy } from '../../../base/group-by.ts';
import { type NavLink, navOf } from '../../../dialects/project/settings.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import type { Item } from './items.ts';

/** An export does not say which menu the theme showed at the top, so it is taken by its name, or for being the only one. */
export function navAmong(items: Item[], linkOf: (entry: Item) => NavLink): SettingsInput['nav'] {
  const entries = items.filter(({ type, status }) => type === 'nav_menu_item' && status === 'publish');
  const menus = groupBy(entries, ({ terms }) => terms.map(({ slug }) => slug));
  const names = [...menus.keys()];
  const name = names.length === 1 ? names[0] : names.find((slug) => /main|primary|top|header/.test(slug));
  const inOrder = menus.get(name ?? '')?.toSorted((a, b) => a.order - b.order) ?? [];
  const byParent = groupBy(inOrder, (entry) => entry.meta('_menu_item_menu_item_parent')[0] || '0');
  const below = (parent: string): NavLink[] => {
    const own = byParent.get(parent) ?? [];
    // Each is listed once, whatever circles the parents make.
    byParent.delete(parent);
    return own.map((entry) => ({ ...linkOf(entry), items: below(entry.id) }));
  };
  return navOf(below('0'));
}
