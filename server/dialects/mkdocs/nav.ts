// `nav`, or with none the folders. The two usual plugins that keep it beside the pages are read too.
import path from 'node:path';
import { isExternal } from '../../base/addresses.ts';
import { compareCodeUnits } from '../../base/text/locale.ts';
import type { SidebarItem, SideFiles } from '../project/dialect.ts';
import type { Page } from '../project/page.ts';
import { folderAt, folderTree, type PageFolder, pagesIn, titleFromName } from '../project/sidebar.ts';
import type { Values } from '../reading/values.ts';
import { type ListedLink, readLinkList } from '../syntax/link-list.ts';

const REST = /^\.\.\.|\*/;

export function titleOfName(name: string): string {
  return name === name.toLowerCase() ? titleFromName(name) : name.replace(/[-_]/g, ' ');
}

const relativeOf = (page: Page): string => String(page.facts?.relative);
const isIndex = (page: Page): boolean => /(^|\/)(index|README)\.\w+$/.test(relativeOf(page));

function linksOf(nav: Values): ListedLink[] {
  return nav.list().flatMap((item): ListedLink[] => {
    if (!item.isGroup()) return [{ title: '', target: item.text(), items: [] }];
    return item.entries().map(([title, inner]) => ({
      title,
      target: inner.text(),
      items: inner.text() === undefined ? linksOf(inner) : [],
    }));
  });
}

interface Walk {
  top: PageFolder;
  pages: Map<string, Page>;
  side: SideFiles;
  /** Each blog's path by its index, which is a link and no page. */
  lists: Map<string | undefined, string | undefined>;
}

export class NavReader {
  private readonly links: ListedLink[] | undefined;
  private readonly titles = new Map<string, string>();
  private readonly docsFolder: string;
  private readonly features: string[];
  private readonly listFile: string | undefined;
  private readonly dataFile: string | undefined;
  private readonly hasSectionPages: boolean;

  constructor(config: Values, plugins: Values, docsFolder: string) {
    const nav = config.either('nav', 'pages');
    const literate = plugins.at('literate-nav');
    const awesome = plugins.either('awesome-pages', 'awesome-nav');
    this.links = nav.exists() ? linksOf(nav) : undefined;
    this.docsFolder = docsFolder;
    this.features = config.at('theme', 'features').texts();
    this.listFile = literate.exists() ? (literate.at('nav_file').text() ?? 'SUMMARY.md') : undefined;
    this.dataFile = awesome.exists()
      ? (awesome.at('filename').text() ?? (plugins.at('awesome-nav').exists() ? '.nav.yml' : '.pages'))
      : undefined;
    this.hasSectionPages =
      this.features.includes('navigation.indexes') ||
      plugins.at('section-index').exists() ||
      literate.at('implicit_index').flag() === true;
    const note = ({ title, target, items }: ListedLink): void => {
      if (title && target) this.titles.set(path.posix.normalize(target), title);
      items.forEach(note);
    };
    this.links?.forEach(note);
  }

  /** What `nav` calls a page. */
  titleOf(relative: string): string | undefined {
    return this.titles.get(relative);
  }

  isNavFile(relative: string): boolean {
    return this.listFile === 'SUMMARY.md' && path.posix.basename(relative) === this.listFile;
  }

  sidebarOf(docs: Page[], side: SideFiles, lists: Walk['lists']): SidebarItem[] {
    const top = folderTree(docs, relativeOf);
    const walk = {
      top,
      pages: new Map(docs.map((page) => [relativeOf(page), page])),
      side,
      lists,
    };
    return this.links ? this.itemsOf(this.links, top, walk, 0) : this.folderItems(top, walk, 0);
  }

  private itemsOf(links: ListedLink[], folder: PageFolder, walk: Walk, depth: number): SidebarItem[] {
    const named = links.map((link) =>
      REST.test(link.target ?? '') && !isExternal(link.target ?? '')
        ? undefined
        : this.itemOf(link, folder, walk, depth),
    );
    const placed = new Set(pagesIn(named.flatMap((item) => item ?? [])));
    const rest = (): SidebarItem[] =>
      this.sortedItems(folder, walk, depth).filter((item) => !pagesIn([item]).some((page) => placed.has(page)));
    return named.flatMap((item, i) => item ?? (named.indexOf(undefined) === i ? rest() : []));
  }

  private itemOf({ title, target, items }: ListedLink, folder: PageFolder, walk: Walk, depth: number): SidebarItem {
    const relative = target === undefined ? undefined : path.posix.join(folder.relative, target).replace(/^\//, '');
    const page = walk.pages.get(relative ?? '');
    const inner = relative === undefined ? undefined : folderAt(walk.top, relative);
    if (inner && inner.relative.length > folder.relative.length)
      return { ...this.folderItem(inner, walk, depth), ...(title && { title }) };
    if (items.length > 0) return this.group(title, this.itemsOf(items, folder, walk, depth + 1), depth, page);
    const url = target && walk.lists.get(relative);
    if (url) return { title: title || 'Blog', url };
    return page
      ? pageItem(page, title)
      : { title, url: /\.md$/.test(target ?? '') && !isExternal(target ?? '') ? undefined : target };
  }

  private group(title: string, items: SidebarItem[], depth: number, own?: Page): SidebarItem {
    const [first, ...others] = items;
    if (first?.url && others.length === 0 && !isExternal(first.url)) return { title, url: first.url };
    const top = this.features.includes('navigation.tabs') ? 1 : 0;
    const isOpen =
      this.features.includes('navigation.expand') ||
      (depth <= top && (this.features.includes('navigation.sections') || this.features.length === 0));
    const leads = !own && this.hasSectionPages && first?.page && !first.items && isIndex(first.page);
    return { title, collapsed: !isOpen, page: leads ? first.page : own, items: leads ? others : items };
  }

  private folderItem(folder: PageFolder, walk: Walk, depth: number): SidebarItem {
    const options = this.optionsOf(folder, walk);
    if (options?.at('hide').flag()) return {};
    return this.group(
      options?.at('title').text() ?? titleOfName(folder.name),
      this.folderItems(folder, walk, depth + 1),
      depth,
    );
  }

  private optionsOf(folder: PageFolder, { side }: Walk): Values | undefined {
    return this.dataFile ? side.data(path.join(this.docsFolder, folder.relative, this.dataFile)).values : undefined;
  }

  private folderItems(folder: PageFolder, walk: Walk, depth: number): SidebarItem[] {
    const listed = this.listFile && walk.side.text(path.join(this.docsFolder, folder.relative, this.listFile));
    const nav = this.optionsOf(folder, walk)?.either('nav', 'arrange');
    const links = listed
      ? readLinkList(listed).flatMap((link) => (link.isHeading ? link.items : link))
      : nav && linksOf(nav);
    if (!links?.length) return this.sortedItems(folder, walk, depth);
    const items = this.itemsOf(links, folder, walk, depth);
    const index = listed ? folder.pages.find(isIndex) : undefined;
    return index && !pagesIn(items).includes(index) ? [pageItem(index), ...items] : items;
  }

  /** The index, then the other pages, then the folders. */
  private sortedItems({ pages, folders }: PageFolder, walk: Walk, depth: number): SidebarItem[] {
    const inOrder = pages.toSorted(
      (a, b) => Number(isIndex(b)) - Number(isIndex(a)) || compareCodeUnits(relativeOf(a), relativeOf(b)),
    );
    const below = folders.toSorted((a, b) => compareCodeUnits(a.name, b.name));
    return [...inOrder.map((page) => pageItem(page)), ...below.map((folder) => this.folderItem(folder, walk, depth))];
  }
}

function pageItem(page: Page, title?: string): SidebarItem {
  const own = page.entry.header.title;
  return { page, title: title || (own === page.entry.title ? undefined : own) };
}
