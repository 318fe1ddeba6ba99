// WordPress's export as a site of ours.

import path from 'node:path';
import {
  ARCHIVE,
  ATOM_FEED,
  AUTHORS,
  decodeAddress,
  encodeAddress,
  feedAddress,
  HOME,
  RSS_FEED,
  SITEMAP,
  TAGS,
  unspellPage,
} from '../../../base/addresses.ts';
import { groupBy } from '../../../base/group-by.ts';
import { InputError } from '../../../base/problem.ts';
import { parseDateOrError, type WrittenDate } from '../../../content/header/dates.ts';
import { isLanguageTag, type NavLink } from '../../../dialects/project/settings.ts';
import { ExportedPages } from '../exported-pages.ts';
import { parseFragment } from '../html/dom.ts';
import { HtmlConverter } from '../html/index.ts';
import { OldUrls } from '../link-marks.ts';
import { termUrl } from '../lists.ts';
import type { Imported, OldPage, Reading } from '../model.ts';
import { hasBlocks, withBlocksFilled } from './blocks.ts';
import { type Export, type Item, readExport } from './items.ts';
import { navAmong } from './menu.ts';
import { withParagraphs } from './paragraphs.ts';
import { withShortcodesExpanded } from './shortcodes.ts';

/** WordPress's own machinery. Any other kind is a plugin's, and may be private whatever its status says. */
const NO_CONTENT = /^(attachment|nav_menu_item|revision|custom_css|customize_changeset|oembed_cache|wp_\w+)$/;
const NEXT_PAGE = /<!--nextpage-->/g;
const TERM_FOLDERS: Record<string, string> = { category: 'category', post_tag: 'tag' };

/** The export has each date by two clocks, whose difference is the offset. A draft may have no date in UTC. */
function dateOf({ date, utcDate }: Item): (WrittenDate & { written: string }) | undefined {
  const minutes = Math.round((Date.parse(`${date}Z`) - Date.parse(`${utcDate}Z`)) / 60_000);
  const clock = new Date(Math.abs(minutes || 0) * 60_000).toISOString().slice(11, 16);
  const written = Math.abs(minutes) <= 14 * 60 ? `${date} ${minutes < 0 ? '-' : '+'}${clock}` : date;
  const parsed = parseDateOrError(written, 'UTC');
  return parsed instanceof InputError ? undefined : { ...parsed, written };
}

function slugOf({ slug, title, id }: Item): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['untitled', id];
  return (decodeAddress(slug) ?? slug).replace(/[/\\]/g, '-') || words.join('-');
}

class WordPressSite {
  private readonly file: Export;
  private readonly reading: Reading;
  private readonly url: string | undefined;
  private readonly urls: OldUrls;
  private readonly converter: HtmlConverter;
  private readonly byId: Map<string, Item>;
  private readonly uploadsByParent: Map<string, Item[]>;
  private readonly reference = new ExportedPages();
  private readonly redirects = new Map<string, string[]>([
    ['/feed/', [RSS_FEED]],
    ['/feed/rss2/', [RSS_FEED]],
    ['/feed/atom/', [ATOM_FEED]],
    ['/wp-sitemap.xml', [SITEMAP]],
  ]);

  constructor(file: Export, reading: Reading) {
    const ownUrl = /^https?:/.test(URL.parse(file.url)?.protocol ?? '') ? file.url : undefined;
    this.file = file;
    this.reading = reading;
    this.url = reading.url ?? ownUrl;
    // Its links name the host that it was exported from, whatever URL the owner gives.
    this.urls = new OldUrls(ownUrl ?? reading.url);
    this.converter = new HtmlConverter(this.urls, reading.notes);
    this.byId = new Map(file.items.map((item) => [item.id, item]));
    const uploads = file.items.filter(({ type }) => type === 'attachment').sort((a, b) => a.order - b.order);
    this.uploadsByParent = groupBy(uploads, ({ parent }) => parent);
  }

  async read(): Promise<Imported> {
    const { file, reading } = this;
    const pages: OldPage[] = [];
    for (const [i, item] of file.items.entries()) {
      await reading.progress('Converting', i + 1, file.items.length);
      if (NO_CONTENT.test(item.type) || item.status === 'auto-draft') continue;
      if (item.status === 'trash') reading.notes.add('In the trash, and left out', item.title);
      else if (item.type === 'post' || item.type === 'page') pages.push(this.pageOf(item));
      else reading.notes.add(`Items of a plugin's type \`${item.type}\`, which are left out`, `number ${item.id}`);
    }
    const settings = {
      title: file.title,
      description: file.description,
      url: this.url,
      locale: isLanguageTag(file.language) ? file.language : undefined,
      nav: navAmong(file.items, (entry) => this.menuLinkOf(entry)),
      markdown: this.converter.needs.addedTo(),
    };
    const content = { settings, pages, files: [], redirects: this.redirects, filesAreRemote: true };
    return { content, reference: this.reference };
  }

  private statusOf(item: Item, date: WrittenDate | undefined): OldPage['status'] {
    const isAhead = date !== undefined && date.time > this.reading.now;
    if (item.hasPassword || (item.type === 'post' && !date)) return 'draft';
    if (item.status === 'future' && !isAhead)
      this.reading.notes.add('Scheduled for a day that has passed, and now drafts', item.title);
    if (item.status === 'future') return isAhead ? 'scheduled' : 'draft';
    if (item.status !== 'publish') return 'draft';
    return isAhead && item.type === 'post' ? 'scheduled' : 'published';
  }

  /** `undefined` where its link is only a query, such as `/?p=12`. */
  private pathOf({ link }: Item): string | undefined {
    return link === '' || link.includes('?') ? undefined : this.urls.pathOf(link);
  }

  /** From before its slug was changed. */
  private formerPathsOf(item: Item): string[] {
    const oldPath = this.pathOf(item);
    if (oldPath === undefined) return [];
    const folder = encodeAddress(path.posix.join(oldPath, '..'));
    return item.meta('_wp_old_slug').map((slug) => folder.replace(/\/?$/, `/${slug}`));
  }

  /** Every item has a short link, and with plain permalinks a page has a second URL. */
  private queryUrlsOf({ id, link }: Item): string[] {
    return link.includes('?page_id=') ? [`/?page_id=${id}`, `/?p=${id}`] : [`/?p=${id}`];
  }

  private htmlOf(item: Item): string {
    const { notes } = this.reading;
    const byId = (id: string): Item | undefined => this.byId.get(id);
    const filled = withBlocksFilled(item.content, {
      item,
      byId,
      onUnknown: (name) => notes.add('Kinds of block that WordPress fills in at each view, which are left out', name),
    });
    const expanded = withShortcodesExpanded(filled, {
      byId,
      own: () => this.uploadsByParent.get(item.id) ?? [],
      onUnknown: (name, outcome) => notes.add(`Pages with the shortcode \`[${name}]\`, which ${outcome}`, item.title),
    });
    return hasBlocks(item.content) ? expanded : withParagraphs(expanded);
  }

  private pageOf(item: Item): OldPage {
    const { notes } = this.reading;
    const date = dateOf(item);
    const status = this.statusOf(item, date);
    const oldPath = this.pathOf(item);
    const ownPath = oldPath ?? `/${slugOf(item)}/`;
    const html = this.htmlOf(item);
    const isPost = item.type === 'post';
    const cover = this.byId.get(item.meta('_thumbnail_id')[0] ?? '');
    if (item.hasComments) notes.add('Pages whose comments are left out', item.title);
    if (status === 'published' && oldPath === undefined)
      notes.add(
        'Pages whose old URL was a query, such as /?p=12, which `serve` redirects and a static host cannot',
        item.title,
      );
    if (status === 'published' && oldPath !== undefined) this.addRedirects(item, oldPath, date);
    if (status === 'published' && oldPath !== undefined) this.reference.add(oldPath, item.title, html);
    return {
      kind: isPost ? 'post' : 'page',
      path: ownPath,
      address: unspellPage(ownPath),
      hasNoOldPath: oldPath === undefined,
      linkedAs: [`/?p=${item.id}`, `/?page_id=${item.id}`],
      status,
      day: date?.day,
      body: this.converter.convert(parseFragment(html), ownPath),
      header: {
        title: item.title || undefined,
        [isPost ? 'date' : 'publishDate']: isPost || status === 'scheduled' ? date?.written : undefined,
        author: isPost ? this.authorOf(item) : undefined,
        tags: this.termsOf(item).map(({ name }) => name),
        description: item.excerpt,
        image: cover?.attachmentUrl && this.urls.mark(cover.attachmentUrl, 'media'),
        imageAlt: cover?.meta('_wp_attachment_image_alt')[0],
        pinned: item.isSticky || undefined,
        aliases: [...this.formerPathsOf(item), ...(status === 'published' ? this.queryUrlsOf(item) : [])],
        feedId: isPost && status === 'published' ? item.guid : undefined,
      },
    };
  }

  /** A login is often a mail address, which the old site did not show. */
  private authorOf({ creator }: Item): string {
    return (this.file.authors.get(creator) || creator).replace(/@.*/s, '');
  }

  /** Every post that has no category is in `uncategorized`. */
  private termsOf({ terms }: Item): Item['terms'] {
    return terms.filter(({ taxonomy, slug }) => Object.hasOwn(TERM_FOLDERS, taxonomy) && slug !== 'uncategorized');
  }

  /** For the lists that held a public item, the further pages that it was split into, and its uploads' own pages. */
  private addRedirects(item: Item, oldPath: string, date: WrittenDate | undefined): void {
    const { redirects } = this;
    const own = [encodeAddress(oldPath)];
    for (const [i] of (item.content.match(NEXT_PAGE) ?? []).entries())
      redirects.set(path.posix.join(oldPath, `${i + 2}/`), own);
    for (const upload of this.uploadsByParent.get(item.id) ?? []) redirects.set(this.pathOf(upload) ?? oldPath, own);
    if (item.type !== 'post') return;
    for (const { taxonomy, slug, name } of item.terms) {
      const list =
        Object.hasOwn(TERM_FOLDERS, taxonomy) && `/${TERM_FOLDERS[taxonomy]}/${decodeAddress(slug) ?? slug}/`;
      if (!list || !slug) continue;
      redirects.set(list, [termUrl(TAGS, name), HOME]);
      redirects.set(`${list}feed/`, [feedAddress(termUrl(TAGS, name))]);
    }
    if (!item.creator.includes('@'))
      redirects.set(`/author/${item.creator.toLowerCase().replace(/[\s.]+/g, '-')}/`, [
        termUrl(AUTHORS, this.authorOf(item)),
      ]);
    const [year, month, day] = date?.day.split('-') ?? [];
    for (const archive of [`/${year}/`, `/${year}/${month}/`]) redirects.set(archive, [ARCHIVE]);
    // One line for each day would bury the settings, so only where the day is part of the post's own URL.
    if (oldPath.startsWith(`/${year}/${month}/${day}/`)) redirects.set(`/${year}/${month}/${day}/`, [ARCHIVE]);
  }

  /** An entry for a page that is hidden has that page's title, and so is left out. */
  private menuLinkOf(entry: Item): NavLink {
    const isOfItem = entry.meta('_menu_item_type')[0] === 'post_type';
    const target = isOfItem ? this.byId.get(entry.meta('_menu_item_object_id')[0] ?? '') : undefined;
    const href = target?.status === 'publish' && !target.hasPassword ? target.link : entry.meta('_menu_item_url')[0];
    return { title: entry.title || target?.title, url: href && this.urls.resolve(href) };
  }
}

export function readWordPress(text: string, file: string, reading: Reading): Promise<Imported> {
  const exported = readExport(text, file);
  if (exported.isCutOff) reading.notes.add('Files that are cut off, so posts may be missing (export them again)', file);
  return new WordPressSite(exported, reading).read();
}
