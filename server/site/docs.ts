import path from 'node:path';
import { DEFAULT_DOCS, HOME, isBuiltInList, joinAddress } from '../base/addresses.ts';
import { extensionOf, isFolderPageName, slugify, splitOrderedName } from '../base/file-names.ts';
import { isRecord } from '../base/problem.ts';
import type { ContentFile } from '../content/read.ts';
import type { Source } from '../settings/sources.ts';
import type { AddressRegistry } from './address-registry.ts';
import type { IndexConfig } from './config.ts';
import { entryTitleOf } from './facts.ts';
import type { Doc, DocNode, EntryWithStatus, SiteIndex } from './model.ts';

function isSingleFile({ path: file, source }: ContentFile): boolean {
  return file === source.path;
}

/** The first folder is the docs' root itself; each further one stands below it, under its `id` or its name. */
function mountsOf(sources: Source[], root: string): Map<Source, string> {
  const docs = sources.filter((source) => source.kind === 'doc');
  // By name, not by a look at the disk, so that a folder that is missing for now moves nothing.
  const firstFolder = docs.find(
    (source) => !source.extensions.includes(extensionOf(source.path)) && extensionOf(source.path) !== 'txt',
  );
  const below = (source: Source): string => joinAddress(root, slugify(source.id ?? path.basename(source.path)));
  return new Map(docs.map((source) => [source, source === firstFolder ? root : below(source)]));
}

/** The address of a folder of docs, given by the names on the way to it. */
export function docsFolderAddress(mount: string, names: string[]): string {
  return joinAddress(mount, ...names.map((name) => slugify(splitOrderedName(name).name)));
}

function preferredAddressOf({ file, entry }: EntryWithStatus, mounts: Map<Source, string>, root: string): string {
  if (entry.place) return entry.place.address;
  if (isSingleFile(file))
    return joinAddress(root, entry.header.slug ? entry.slug : slugify(file.source.id ?? path.parse(file.path).name));
  const mount = mounts.get(file.source) ?? root;
  const folders = entry.baseRelative.split('/').slice(0, -1);
  if (isFolderPageName(path.parse(entry.basePath).name)) return docsFolderAddress(mount, folders);
  // As in Docusaurus, a slug that starts with a slash counts from the top.
  const { slug = '' } = entry.header;
  if (slug.startsWith('/')) return joinAddress(mount, ...slug.split('/').filter(Boolean).map(slugify));
  return joinAddress(docsFolderAddress(mount, folders), entry.slug);
}

/** Those that folders of docs are commonly named. */
const INITIALISMS =
  /(?<=^| )(ai|api|aws|cd|cdn|ci|cli|cms|css|dns|faq|html|https?|ide|json|mcp|orm|rfc|sdk|seo|sql|ssh|sso|ssr|tls|ui|url|ux|xml|yaml)(s?)(?= |$)/g;

/** `getting-started` gives "Getting started", and `rest-api` "Rest API". */
export function titleFromName(name: string): string {
  const words = splitOrderedName(name)
    .name.replace(/[-_]+/g, ' ')
    .replace(INITIALISMS, (_, letters: string, plural: string) => letters.toUpperCase() + plural);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A folder's page with no title of its own is called as the folder is, and the top one as the site is. */
export function titleOf({ entry, file }: EntryWithStatus, config: IndexConfig): string {
  const title = entryTitleOf(entry, config);
  if (title !== entry.slug) return title;
  const { hero } = entry.header.yaml;
  if (isRecord(hero) && typeof hero.name === 'string') return hero.name;
  if (!isFolderPageName(path.parse(entry.basePath).name)) return title;
  return entry.baseRelative.includes('/') ? titleFromName(entry.stem) : (file.source.title ?? config.siteTitle);
}

export function indexDocs(
  shown: EntryWithStatus[],
  registry: AddressRegistry,
  config: IndexConfig,
): Pick<SiteIndex, 'docs' | 'docsByAddress' | 'docsMounts'> {
  const { sources, settings } = config;
  const rootAddress = registry.sections.docs;
  const mounts = mountsOf(sources, rootAddress);
  const nodes = new Map<string, DocNode>();
  const nodeAt = (address: string): DocNode => {
    const known = nodes.get(address);
    if (known) return known;
    const parent = address === rootAddress ? undefined : nodeAt(path.posix.dirname(address));
    // The root's title is left to the interface's language.
    const node: DocNode = {
      address,
      linkAddress: address,
      title: parent ? titleFromName(path.posix.basename(address)) : '',
      order: undefined,
      parent,
      children: [],
    };
    parent?.children.push(node);
    nodes.set(address, node);
    return node;
  };

  // index.md comes before README.md in its claim to a folder.
  const isIndex = ({ entry }: EntryWithStatus): number => Number(/^index\./i.test(path.basename(entry.basePath)));
  const claimants = shown.toSorted((a, b) => isIndex(b) - isIndex(a));
  // With the docs at the root and another file as the home page, their own first page stays where it usually is.
  const top =
    rootAddress === HOME ? claimants.find((item) => preferredAddressOf(item, mounts, HOME) === HOME) : undefined;
  if (top && !registry.hasChosen(top) && !registry.isFree(HOME, top)) registry.choose(top, DEFAULT_DOCS);
  const docs: Doc[] = [];
  registry.assign(
    claimants,
    (item, suffix) => {
      const preferred = preferredAddressOf(item, mounts, rootAddress);
      return suffix && preferred === rootAddress ? joinAddress(rootAddress, `readme${suffix}`) : preferred + suffix;
    },
    (item, address) => {
      const { source } = item.file;
      const single = isSingleFile(item.file);
      const doc: Doc = {
        kind: 'doc',
        ...item,
        address,
        title: (single && source.title) || titleOf(item, config),
        id: (single && source.id) || item.entry.header.id,
      };
      if (doc.isListed) docs.push(doc);
      return doc;
    },
  );

  // A doc with an address of its own choice keeps its place in the tree.
  const placeOf = (doc: Doc): string => {
    const former = registry.formerAddresses.get(doc.entry);
    if (former === undefined) return doc.address;
    const holder = nodes.get(former)?.doc ?? registry.articles.get(former);
    const isShared = holder !== undefined && holder !== doc;
    return isShared
      ? joinAddress(former === rootAddress ? former : path.posix.dirname(former), encodeURIComponent(doc.address))
      : former;
  };
  for (const doc of docs) Object.assign(nodeAt(placeOf(doc)), { doc, title: doc.title });
  for (const { file, entry } of docs) {
    const names = entry.baseRelative.split('/').slice(0, -1);
    names.forEach((name, i) => {
      const folder = nodes.get(docsFolderAddress(mounts.get(file.source) ?? rootAddress, names.slice(0, i + 1)));
      if (folder)
        Object.assign(folder, { order: splitOrderedName(name).order, title: folder.doc?.title ?? titleFromName(name) });
    });
  }
  for (const [source, address] of mounts) {
    const node = nodes.get(address);
    if (node && source.title) node.title = source.title;
  }
  for (const node of nodes.values()) {
    const { doc } = node;
    if (!doc) continue;
    node.order = doc.entry.header.order ?? splitOrderedName(doc.entry.stem).order ?? node.order;
    node.address = doc.address;
    node.linkAddress = doc.address;
  }

  const root = nodes.get(rootAddress);
  const inOrder = root ? readingOrder(root, new Intl.Collator(settings.locale, { numeric: true })) : [];
  // Later pairs win: a doc over a folder at the same address.
  const byAddress = inOrder.toSorted((a, b) => Number(Boolean(a.doc)) - Number(Boolean(b.doc)));
  return { docs: inOrder, docsByAddress: new Map(byAddress.map((node) => [node.address, node])), docsMounts: mounts };
}

/** Once every address is given out: a folder whose address shows something else is linked to by its first page. */
export function linkFolders(
  { docs, docsByAddress }: Pick<SiteIndex, 'docs' | 'docsByAddress'>,
  registry: AddressRegistry,
): void {
  // Children first, so that a folder can take its first child's.
  for (const node of docs.toReversed()) {
    if (node.doc) continue;
    const { address } = node;
    const isTaken =
      registry.articles.has(address) || (address !== HOME && !isBuiltInList(address) && registry.isOurs(address));
    if (!isTaken) continue;
    node.linkAddress = node.children[0]?.linkAddress ?? address;
    if (docsByAddress.get(address) === node) docsByAddress.delete(address);
  }
}

function readingOrder(node: DocNode, collator: Intl.Collator): DocNode[] {
  const last = Number.MAX_SAFE_INTEGER;
  node.children.sort(
    (a, b) =>
      (a.order ?? last) - (b.order ?? last) || collator.compare(a.title, b.title) || (a.address < b.address ? -1 : 1),
  );
  return [node, ...node.children.flatMap((child) => readingOrder(child, collator))];
}
