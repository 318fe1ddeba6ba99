// Where each page and each file goes in the new folder, and so what each link must say.

import path from 'node:path';
import { encodeAddress, foldAddress, HOME, pathBelow, unspellPage } from '../../../base/addresses.ts';
import { isMarkdownName, isServedType } from '../../../base/file-names.ts';
import { groupBy } from '../../../base/group-by.ts';
import { foldPath } from '../../../base/paths.ts';
import { docsFolderAddress } from '../../../site/docs.ts';
import { type MarkedLink, marksIn, namesAFile, safeInMarkdown, splitUrl } from '../link-marks.ts';
import type { OldContent, OldFile, OldPage } from '../model.ts';
import { docsFolderOf, PageNames, safeName } from './names.ts';

export const PUBLIC_FOLDER = 'public';

/** A file from another host is known by its whole URL, and one of the site's own by its path. */
export function fileKeyOf(url: string): string {
  return url.startsWith('/') ? splitUrl(url).path : url.replace(/#.*/s, '');
}

function relativeLink(from: string, to: string): string {
  return safeInMarkdown(path.posix.relative(path.posix.dirname(from), to).replace(/[%#?:&]/g, encodeURIComponent));
}

export class Layout {
  readonly names: PageNames;
  /** By their paths in the new folder. */
  readonly files = new Map<OldFile, string>();
  private readonly content: OldContent;
  private readonly pagesByPath = new Map<string, OldPage>();
  private readonly filesByPath: Map<string, OldFile>;
  private readonly postsByPath: Map<string, OldPage>;
  private readonly takenPaths = new Set<string>();
  /** The stems of the posts that have files of their own. */
  private readonly postFolders = new Set<string>();

  constructor(content: OldContent) {
    const { pages, files, settings } = content;
    this.content = content;
    this.names = new PageNames(pages, settings);
    // Later pairs win: a published page over a hidden one, and a page's own spelling over another's.
    const ordered = pages.toSorted((a, b) => Number(a.status === 'published') - Number(b.status === 'published'));
    const addressed = ordered.filter(({ hasNoOldPath }) => !hasNoOldPath);
    for (const page of addressed) this.pagesByPath.set(unspellPage(page.path), page);
    for (const page of addressed) this.pagesByPath.set(page.path, page);
    for (const page of ordered) for (const other of page.linkedAs ?? []) this.pagesByPath.set(other, page);
    this.postsByPath = new Map(
      ordered.filter(({ kind }) => kind === 'post').map((post) => [foldAddress(post.path), post]),
    );
    this.filesByPath = new Map([
      ...files.map((file) => [foldPath(file.path), file] as const),
      ...files.map((file) => [file.path, file] as const),
    ]);

    const uses = [undefined, ...pages].flatMap((page) =>
      marksIn(page ? [page.header, page.body] : settings).flatMap(({ url }) => {
        const file = this.fileAt(url);
        return file ? { file, page } : [];
      }),
    );
    const usesByFile = groupBy(uses, ({ file }) => file);
    for (const file of files) {
      const users = usesByFile.get(file)?.map(({ page }) => page) ?? [];
      if (users.length > 0 || file.status !== 'if-used') this.place(file, users);
    }
  }

  fileOf(page: OldPage): string {
    const { stem } = this.names.of(page);
    return `${stem}${this.postFolders.has(stem) ? '/index' : ''}${page.language ? `.${page.language}` : ''}.md`;
  }

  pageAt(url: string): OldPage | undefined {
    const { path: old } = splitUrl(url);
    const withQuery = url.includes('?') ? this.pagesByPath.get(url.replace(/#.*/s, '')) : undefined;
    return url.startsWith('/')
      ? (withQuery ?? this.pagesByPath.get(old) ?? this.pagesByPath.get(unspellPage(old)))
      : undefined;
  }

  /** `from` is the file that will hold the link. */
  linkFor({ url, use }: MarkedLink, from: string): string {
    const { suffix } = splitUrl(url);
    const fragment = suffix.replace(/^[^#]*/, '');
    const file = this.fileAt(url);
    const place = file && this.files.get(file);
    if (place?.startsWith(`${PUBLIC_FOLDER}/`))
      return safeInMarkdown(encodeAddress(place.slice(PUBLIC_FOLDER.length))) + fragment;
    if (place) return relativeLink(from, place) + fragment;
    const page = this.pageAt(url);
    if (page && this.fileOf(page) === from && fragment) return fragment;
    // A version's files cannot be named from outside it.
    const isInReach =
      page &&
      (page.version === undefined) !== from.startsWith('versions/') &&
      (!page.version || from.startsWith(`${docsFolderOf(page.version)}/`));
    if (page && isInReach) return relativeLink(from, this.fileOf(page)) + fragment;
    const { filesAreRemote, settings } = this.content;
    const staysOnOldHost = filesAreRemote && url.startsWith('/') && (use === 'media' || namesAFile(splitUrl(url).path));
    return staysOnOldHost ? (settings.url ?? '').replace(/\/+$/, '') + url : url;
  }

  private fileAt(url: string): OldFile | undefined {
    const key = fileKeyOf(url);
    return this.filesByPath.get(key) ?? this.filesByPath.get(foldPath(key));
  }

  /** Among `users`, `undefined` is the settings. */
  private place(file: OldFile, users: (OldPage | undefined)[]): void {
    if (isMarkdownName(file.path)) return;
    const { dir, name, ext } = path.posix.parse(this.wantedPlaceOf(file, users));
    let place = `${dir}/${name}${ext}`;
    for (let number = 2; this.takenPaths.has(foldPath(place)); number++) place = `${dir}/${name}-${number}${ext}`;
    this.takenPaths.add(foldPath(place));
    this.files.set(file, place);
  }

  /** A public file keeps its URL. It lies beside its pages where that gives the same URL, and else in `public`. */
  private wantedPlaceOf(file: OldFile, users: (OldPage | undefined)[]): string {
    const pages = users.filter((user) => user !== undefined);
    const isOwn = file.path.startsWith('/');
    const { name, ext } = path.posix.parse(isOwn ? file.path : splitUrl(file.path).path);
    const fileName = safeName(name) + (isOwn ? ext : path.extname(file.from));
    // Beside a page only pictures, players and archives are served. In `public` a hidden page's link hides any other.
    if (isOwn && file.status === 'if-used' && !isServedType(file.path)) return PUBLIC_FOLDER + file.path;
    const isShown = users.some((user) => user === undefined || user.status === 'published');
    const isHidden = file.status === 'hidden' || (file.status === 'if-used' && !isShown);
    const owner = this.ownerOf(file);
    const [user] = pages;

    if (file.version !== undefined)
      return `${docsFolderOf(file.version)}/${this.belowDocs(file) ?? `files/${fileName}`}`;
    if (isHidden || !isOwn) {
      const holder = owner ?? (new Set(users).size === 1 ? user : undefined);
      if (holder?.kind === 'post') return this.inFolderOf(holder, fileName);
      return `${holder ? path.posix.dirname(this.names.of(holder).stem) : 'pages'}/files/${fileName}`;
    }
    const mayLieBeside =
      isServedType(file.path) && pages.some(({ status }) => status === 'published') && !/\/[._]/.test(file.path);
    if (mayLieBeside && owner?.status === 'published' && !owner.language)
      return this.inFolderOf(owner, file.path.slice(foldAddress(owner.path).length + 1));
    const belowDocs = mayLieBeside && pages.some(({ kind }) => kind === 'doc') ? this.belowDocs(file) : undefined;
    return belowDocs ? `docs/${belowDocs}` : PUBLIC_FOLDER + file.path;
  }

  /** The post below whose URL the file stood. */
  private ownerOf(file: OldFile): OldPage | undefined {
    if (!file.path.startsWith('/')) return undefined;
    for (let folder = path.posix.dirname(file.path); folder !== HOME; folder = path.posix.dirname(folder)) {
      const post = this.postsByPath.get(foldAddress(folder));
      if (post) return post;
    }
    return undefined;
  }

  private inFolderOf(post: OldPage, name: string): string {
    const { stem } = this.names.of(post);
    this.postFolders.add(stem);
    return `${stem}/${name}`;
  }

  /** Its path from the docs folder, if it has the same URL there. */
  private belowDocs({ path: old, version }: OldFile): string | undefined {
    const { docsAddress } = this.names;
    const root = version === undefined ? docsAddress : path.posix.join(docsAddress, version.toLowerCase());
    const below = pathBelow(root, old);
    const folders = below?.split('/').slice(0, -1) ?? [];
    const isSame = docsFolderAddress(root, folders) === path.posix.dirname(old) && !/\/[._]/.test(old);
    return isSame ? below : undefined;
  }
}
