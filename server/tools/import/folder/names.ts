// Gives each page a file, and finds the settings under which most of them keep their address with no `permalink`.

import path from 'node:path';
import {
  DEFAULT_DOCS,
  DEFAULT_PERMALINK,
  fillPermalink,
  HOME,
  joinAddress,
  parseAddress,
  pathBelow,
} from '../../../base/addresses.ts';
import { isFolderPageName, slugify } from '../../../base/file-names.ts';
import { foldPath } from '../../../base/paths.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import { docsFolderAddress } from '../../../site/docs.ts';
import { commonest } from '../commonest.ts';
import type { OldPage } from '../model.ts';

export interface PageName {
  /** Its path in the new folder, with no language and no ending. A post's own folder has this name too. */
  stem: string;
  /** Whether the file's name gives the page's old address. */
  givesAddress: boolean;
}

/** In bytes. Disks allow 255, and a date, a language and an ending are still to come. */
const LONGEST_NAME = 180;

/** One that every disk can hold, and that the site does not ignore. */
export function safeName(name: string): string {
  const letters = [...name.replace(/[<>:"|?*\\/\p{Cc}]/gu, '-').replace(/^[._#~]+|[. ~]+$/g, '')];
  while (Buffer.byteLength(letters.join('')) > LONGEST_NAME) letters.pop();
  return letters.join('').replace(/^(con|prn|aux|nul|com\d|lpt\d|node_modules)$/i, '$1-') || 'untitled';
}

export function docsFolderOf(version: string | undefined): string {
  return version === undefined ? 'docs' : `versions/${version}`;
}

/** `/posts/2025-05-06-tea` */
function startsWithDay({ address, day }: OldPage): boolean {
  return path.posix.basename(address).startsWith(`${day}-`);
}

function slugOf(page: OldPage): string {
  const name = path.posix.basename(page.address);
  return slugify(safeName(startsWithDay(page) ? name.slice(`${page.day}-`.length) : name));
}

function sectionOf(blog: string | undefined): string | undefined {
  return blog && slugify(blog.split('/')[0] ?? '');
}

/** `/2025/05/tea` gives `/:year/:month/:slug`. */
function patternOf(page: OldPage): string {
  const { address, day = '', blog } = page;
  const [year, month, date] = day.split('-');
  const fields = [
    [year, ':year'],
    [month, ':month'],
    [date, ':day'],
    [sectionOf(blog), ':section'],
  ];
  const folders = address
    .split('/')
    .slice(1, -1)
    .map((segment) => {
      const at = fields.findIndex(([value]) => value === segment);
      return at === -1 ? segment.replaceAll(':', '') : (fields.splice(at, 1)[0]?.[1] ?? segment);
    });
  return joinAddress(HOME, ...folders, startsWithDay(page) ? ':year-:month-:day-:slug' : ':slug');
}

function styleOf({ path: old }: OldPage): 'plain' | 'slash' | 'html' {
  if (old.endsWith('/')) return 'slash';
  return old.endsWith('.html') ? 'html' : 'plain';
}

function styleFor(pages: OldPage[]): SettingsInput['addressStyle'] {
  const style = commonest(pages.map(styleOf));
  // In that style `a/` would be spelled as its twin `a.html` is.
  return style === 'html' && pages.some(({ address }) => address.endsWith('.html')) ? 'slash' : style;
}

export class PageNames {
  /** Those that decide addresses. */
  readonly settings: Pick<SettingsInput, 'permalink' | 'addressStyle' | 'home'>;
  readonly docsAddress: string;
  private readonly permalink: string;
  private readonly names = new Map<OldPage, PageName>();
  private readonly taken = new Set<string>();
  /** The addresses that have pages below them. */
  private readonly folders: Set<string>;

  constructor(pages: OldPage[], { docsPath = DEFAULT_DOCS }: SettingsInput) {
    const known = pages.filter(({ hasNoOldPath, address }) => !hasNoOldPath && address !== HOME);
    this.docsAddress = parseAddress(docsPath).toLowerCase();
    this.permalink = commonest(known.filter(({ kind }) => kind === 'post').map(patternOf)) ?? DEFAULT_PERMALINK;
    this.folders = new Set(
      known.filter(({ kind }) => kind !== 'post').map(({ address }) => path.posix.dirname(address)),
    );
    // Published pages choose first, and a translation takes its original's name.
    const rankOf = (page: OldPage): number => 2 * Number(page.original !== undefined) + Number(page.status === 'draft');
    for (const page of pages.toSorted((a, b) => rankOf(a) - rankOf(b))) this.names.set(page, this.choose(page));
    const home = pages.find(
      ({ address, kind, status, language }) =>
        address === HOME && kind === 'page' && status === 'published' && !language,
    );
    this.settings = {
      home: home && `${this.of(home).stem}.md`,
      permalink: this.permalink,
      addressStyle: styleFor(known),
    };
  }

  of(page: OldPage): PageName {
    return this.names.get(page) as PageName;
  }

  private choose(page: OldPage): PageName {
    const { original, language } = page;
    const wanted = original?.kind === page.kind ? this.of(original).stem : this.stemOf(page);
    let stem = wanted;
    for (let number = 2; this.taken.has(foldPath(`${stem} ${language}`)); number++) stem = `${wanted}-${number}`;
    this.taken.add(foldPath(`${stem} ${language}`));
    const isHome =
      page.address === HOME &&
      page.kind === 'page' &&
      (original ?? page).status === 'published' &&
      (original !== undefined || !language);
    return { stem, givesAddress: isHome || page.hasNoOldPath === true || this.addressOf(page, stem) === page.address };
  }

  private stemOf(page: OldPage): string {
    const { kind, address, day, blog, status, version } = page;
    if (kind === 'post') {
      const isDraft = status === 'draft' || day === undefined;
      const slug = isFolderPageName(slugOf(page)) ? 'post' : slugOf(page);
      return path.posix.join(isDraft ? 'drafts' : 'posts', blog ?? '', isDraft ? slug : `${day}_${slug}`);
    }
    const root = kind === 'doc' ? this.docsAddress : HOME;
    const below = address === root ? '' : (pathBelow(root, address) ?? address);
    const names = below.split('/').filter(Boolean).map(safeName);
    const isFolder = names.length === 0 || this.folders.has(address);
    return [kind === 'doc' ? docsFolderOf(version) : 'pages', ...names, ...(isFolder ? ['index'] : [])].join('/');
  }

  /** As the site would work it out from the file's name. */
  private addressOf({ kind, day = '', blog, version }: OldPage, stem: string): string {
    if (kind === 'post') {
      const slug = path.posix.basename(stem).replace(/^\d{4}-\d\d-\d\d_/, '');
      return fillPermalink(this.permalink, { date: day, slug, category: undefined, section: sectionOf(blog) });
    }
    const names = stem.slice((kind === 'doc' ? docsFolderOf(version) : 'pages').length + 1).split('/');
    const shown =
      isFolderPageName(names.at(-1) ?? '') && (kind === 'doc' || names.length > 1) ? names.slice(0, -1) : names;
    return kind === 'doc' ? docsFolderAddress(this.docsAddress, shown) : joinAddress(HOME, ...shown.map(slugify));
  }
}
