// Turns the `sidebar` setting into a tree like that of the docs' folders.
import path from 'node:path';
import { foldAddress, isExternal, joinAddress, parseAddress } from '../base/addresses.ts';
import { isInside, relativePosix } from '../base/paths.ts';
import { didYouMean } from '../base/text/nearest.ts';
import type { ContentFile } from '../content/read.ts';
import type { SidebarEntry } from '../settings/appearance.ts';
import { type IndexConfig, settingProblem } from './config.ts';
import { docsFolderAddress } from './docs.ts';
import { addressOfPath, namesNothingVisible, resolveSettingLink } from './links.ts';
import type { DocNode, SiteIndex } from './model.ts';

/** What an entry's `page` names: one page, or all of a folder. */
interface Target {
  node: DocNode;
  isFolder: boolean;
}

function flatten(node: DocNode): DocNode[] {
  for (const child of node.children) child.parent = node;
  return [node, ...node.children.flatMap(flatten)];
}

function allEntries(entries: SidebarEntry[]): SidebarEntry[] {
  return entries.flatMap((entry) => [entry, ...allEntries(entry.items ?? [])]);
}

function groupOf(title: string, children: DocNode[]): DocNode {
  const first = children.find(({ href }) => !href) ?? children[0];
  return { address: '', linkAddress: first?.linkAddress ?? '', title, order: undefined, children };
}

class SidebarBuilder {
  private readonly index: SiteIndex;
  private readonly config: IndexConfig;
  private readonly files: ContentFile[];
  /** The entries' paths, with and without their endings. */
  private readonly fileNames: Set<string>;
  private readonly docsFolder: string;
  private readonly targets = new Map<SidebarEntry, Target | undefined>();
  /** The addresses that have a place already, or will get one from an entry of their own. */
  private readonly placed = new Set<string>();

  constructor(entries: SidebarEntry[], index: SiteIndex, files: ContentFile[], config: IndexConfig) {
    this.index = index;
    this.config = config;
    this.files = files;
    const paths = files.flatMap(({ entry }) => (entry ? [entry.path, entry.basePath] : []));
    this.fileNames = new Set(paths.flatMap((place) => [place, place.replace(/\.\w+$/, '')]));
    const [source] = [...index.docsMounts].find(([, address]) => address === index.sections.docs) ?? [];
    this.docsFolder = source?.path ?? config.content ?? process.cwd();
    for (const entry of allEntries(entries)) {
      const target = entry.page === undefined ? undefined : this.find(entry.page);
      this.targets.set(entry, target);
      if (target && !target.isFolder) this.placed.add(target.node.address);
    }
  }

  /** A group with nothing visible in it is left out, since its title alone could give a draft away. */
  nodesOf(entry: SidebarEntry): DocNode[] {
    const { title, badge, collapsed = false, url } = entry;
    const target = this.targets.get(entry);
    const folder = target?.isFolder ? this.restOf(target.node) : undefined;
    const children = [...(folder?.children ?? []), ...(entry.items ?? []).flatMap((item) => this.nodesOf(item))];
    const page = folder ? folder.doc && folder : target?.node;
    if (folder && title === undefined) return page ? [{ ...page, children: [] }, ...children] : children;
    if (page) return [{ ...page, title: title ?? page.title, badge, collapsed, children }];
    if (children.length > 0) return [{ ...groupOf(title ?? children[0]?.title ?? '', children), badge, collapsed }];
    if (url === undefined || namesNothingVisible(this.index, this.config, url)) return [];
    const inner = isExternal(url) ? undefined : resolveSettingLink(this.index, this.config, url);
    const doc = inner && !inner.suffix && !inner.edition ? this.index.docsByAddress.get(inner.address) : undefined;
    return [{ ...(doc ? { ...doc, children: [] } : { ...groupOf('', []), href: url }), title: title ?? url, badge }];
  }

  /** A copy of a folder with only its pages that have no other place. Those of a folder that is named itself have one. */
  private restOf(node: DocNode): DocNode | undefined {
    const isNamed = (child: DocNode): boolean =>
      [...this.targets.values()].some((target) => target?.isFolder && target.node === child);
    const children = node.children.flatMap((child) =>
      child.children.length > 0 && isNamed(child) ? [] : (this.restOf(child) ?? []),
    );
    const hasOwnPage = node.doc !== undefined && !this.placed.has(node.address);
    this.placed.add(node.address);
    if (hasOwnPage) return { ...node, children };
    return children.length > 0 ? groupOf(node.title, children) : undefined;
  }

  private find(written: string): Target | undefined {
    const { index } = this;
    const name = written.replaceAll('\\', '/').replace(/^\/+/, '');
    const file = path.resolve(this.docsFolder, name);
    const names = parseAddress(name.replace(/\.(md|markdown)$/i, ''))
      .split('/')
      .filter(Boolean);
    const byName = [docsFolderAddress(index.sections.docs, names), foldAddress(joinAddress('/', ...names))];
    const address = addressOfPath(index, file) ?? byName.find((candidate) => index.docsByAddress.has(candidate));
    const node = index.docsByAddress.get(address ?? '') ?? index.docs.find((folder) => folder.address === byName[0]);
    if (node) {
      const namesFile =
        !name.endsWith('/') && (this.fileNames.has(file) || this.fileNames.has(file.replace(/\.(md|markdown)$/i, '')));
      if (namesFile && !node.doc) return undefined;
      return { node, isFolder: !namesFile && node.children.length > 0 };
    }
    const article = index.listed.get(address ?? '');
    if (article) {
      const { title } = article;
      return {
        node: { address: article.address, linkAddress: article.address, title, order: undefined, children: [] },
        isFolder: false,
      };
    }
    this.reportIfAbsent(written, file);
    return undefined;
  }

  /** A page that is hidden for now is no fault: it takes its place when it is published. */
  private reportIfAbsent(written: string, file: string): void {
    const entries = this.files.filter(({ entry }) => entry);
    if (
      entries
        .flatMap((other) => [other.path, other.entry?.basePath ?? ''])
        .some((place) => isInside(file, place) || place === `${file}.md`)
    )
      return;
    const docs = entries
      .filter(({ source }) => source.kind === 'doc')
      .map((other) => relativePosix(this.docsFolder, other.path));
    const hint = didYouMean(written, docs, 'Paths are relative to the docs folder. Fix it, or remove the entry.');
    this.index.problems.push(
      settingProblem(
        this.config,
        'error',
        [
          this.config.settings.languages.some(({ sidebar }) => sidebar === this.config.settings.sidebar)
            ? 'languages'
            : 'sidebar',
          written,
        ],
        `the sidebar's entry \`${written}\` leads nowhere`,
        hint,
      ),
    );
  }
}

/** The root, then every node in reading order. */
export function arrangeSidebar(index: SiteIndex, files: ContentFile[], config: IndexConfig): DocNode[] {
  const { sidebar: entries } = config.settings;
  const [root] = index.docs;
  if (!entries) return index.docs;
  const builder = new SidebarBuilder(entries, index, files, config);
  const children = entries.flatMap((entry) => builder.nodesOf(entry));
  if (!root) return [];
  // The root is only the heading here. Where the owner lists its page, that entry stands for it.
  const hasPage = root.doc !== undefined || root.linkAddress === root.address;
  const linkAddress = hasPage ? root.linkAddress : groupOf('', children).linkAddress || root.linkAddress;
  return flatten({ ...root, linkAddress, address: '', doc: undefined, children });
}
