// Helps a dialect to order its pages, and turns the result into our `sidebar` setting.
import { relativePosix } from '../../base/paths.ts';
import type { SidebarInput } from '../../settings/appearance.ts';
import type { SidebarItem } from './dialect.ts';
import type { Page } from './page.ts';
import { plainWords, safeUrl } from './settings.ts';

export interface PageFolder {
  name: string;
  /** From the top, with `/`; empty for the top itself. */
  relative: string;
  pages: Page[];
  folders: PageFolder[];
}

/** The pages by their folders. `relativeOf` gives a page's path from the top. */
export function folderTree(pages: Page[], relativeOf = (page: Page): string => page.file.relative): PageFolder {
  const top: PageFolder = { name: '', relative: '', pages: [], folders: [] };
  const byPath = new Map([['', top]]);
  for (const page of pages) {
    let folder = top;
    for (const name of relativeOf(page).split('/').slice(0, -1)) {
      const relative = folder.relative ? `${folder.relative}/${name}` : name;
      const inner = byPath.get(relative) ?? { name, relative, pages: [], folders: [] };
      if (!byPath.has(relative)) folder.folders.push(inner);
      byPath.set(relative, inner);
      folder = inner;
    }
    folder.pages.push(page);
  }
  return top;
}

export function folderAt(top: PageFolder, relative: string): PageFolder | undefined {
  const names = relative.split('/').filter((name) => name !== '' && name !== '.');
  return names.reduce<PageFolder | undefined>(
    (folder, name) => folder?.folders.find((inner) => inner.name === name),
    top,
  );
}

export function pagesIn(items: SidebarItem[]): Page[] {
  return items.flatMap(({ page, items: inner = [] }) => [...(page ? [page] : []), ...pagesIn(inner)]);
}

/** `getting-started` is called Getting started. */
export function titleFromName(name: string): string {
  const words = name.replace(/[-_]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Paths count from `docsFolder`. */
export function sidebarSetting(items: SidebarItem[], docsFolder: string): SidebarInput[] {
  return items.flatMap(({ title: written, page, url, collapsed, items: inner = [] }): SidebarInput[] => {
    const items = sidebarSetting(inner, docsFolder);
    const title = written?.includes('<')
      ? plainWords(written.replace(/<(?=[A-Z]\w*>)/g, '&lt;'))
      : written?.trim() || undefined;
    const group = items.length > 0 ? { items, collapsed } : {};
    if (page) return [{ page: relativePosix(docsFolder, page.file.path), title, ...group }];
    if (!title) return items;
    if (items.length > 0) return [{ title, ...group }];
    return safeUrl(url) ? [{ title, url }] : [];
  });
}
