// Ghost's export as a site of ours.

import { AUTHORS, feedAddress, fillPermalink, RSS_FEED, TAGS, unspellPage } from '../../../base/addresses.ts';
import { parseColour } from '../../../base/text/colour.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { dayAt } from '../../../content/header/dates.ts';
import { isLanguageTag, navOf, safeUrl } from '../../../dialects/project/settings.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import { timestampAt } from '../../authoring/timestamp.ts';
import { ExportedPages } from '../exported-pages.ts';
import { parseFragment } from '../html/dom.ts';
import { HtmlConverter } from '../html/index.ts';
import { OldUrls } from '../link-marks.ts';
import { termUrl } from '../lists.ts';
import type { Imported, OldPage, Reading } from '../model.ts';
import { oneOrAll } from '../model.ts';
import { withPlainCards } from './cards.ts';
import { Row, Tables } from './tables.ts';

/** Stands for the site's URL, which the export does not hold. */
const OWN_URL = /__GHOST_URL__\/?/g;

function timezoneOf(settings: Row): string {
  const name = settings.text('timezone', 'active_timezone', 'activeTimezone');
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return 'UTC';
  }
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

class GhostSite {
  private readonly tables: Tables;
  private readonly reading: Reading;
  private readonly urls: OldUrls;
  private readonly converter: HtmlConverter;
  private readonly timezone: string;
  private readonly reference = new ExportedPages();
  private readonly redirects = new Map([['/rss/', [RSS_FEED]]]);
  /** Those of the posts that readers get. */
  private readonly publicAuthors = new Map<string, Row>();

  constructor(tables: Tables, reading: Reading) {
    this.tables = tables;
    this.reading = reading;
    this.urls = new OldUrls(reading.url);
    this.converter = new HtmlConverter(this.urls, reading.notes);
    this.timezone = timezoneOf(tables.settings);
  }

  async read(): Promise<Imported> {
    const posts = this.tables.rows('posts');
    const pages: OldPage[] = [];
    for (const [i, post] of posts.entries()) {
      await this.reading.progress('Converting', i + 1, posts.length);
      pages.push(this.pageOf(post));
    }
    const content = { settings: this.settings(), pages, files: [], redirects: this.redirects, filesAreRemote: true };
    return { content, reference: this.reference };
  }

  private withOwnUrl(text: string): string {
    return text.replace(OWN_URL, () => `${this.reading.url?.replace(/\/+$/, '') ?? ''}/`);
  }

  private picture(url: string): string | undefined {
    return url ? this.urls.mark(this.withOwnUrl(url), 'media') : undefined;
  }

  private settings(): SettingsInput {
    const { settings } = this.tables;
    const locale = settings.text('locale', 'lang', 'default_locale', 'defaultLang');
    const accent = settings.text('accent_color');
    const links = [jsonIn(settings.text('navigation')) ?? []].flat().map((link) => new Row(Object(link)));
    const authors = Array.from(this.publicAuthors, ([name, author]) => {
      const avatar = author.text('profile_image', 'image');
      const about = {
        bio: author.text('bio') || undefined,
        // A Gravatar's URL is made from the mail address.
        avatar: avatar.includes('gravatar.com') ? undefined : this.picture(avatar),
        url: safeUrl(author.text('website')),
      };
      return [name, about] as const;
    });
    return {
      title: settings.text('title'),
      description: settings.text('description'),
      url: this.reading.url,
      locale: isLanguageTag(locale) ? locale.replaceAll('_', '-') : undefined,
      timezone: this.timezone,
      accent: parseColour(accent) && accent,
      logo: this.picture(settings.text('logo')),
      nav: navOf(
        links.map((link) => ({ title: link.text('label'), url: this.urls.resolve(this.withOwnUrl(link.text('url'))) })),
      ),
      authors: Object.fromEntries(authors.filter(([, about]) => Object.values(about).some(Boolean))),
      markdown: this.converter.needs.addedTo(),
    };
  }

  private statusOf(post: Row, time: number | undefined): OldPage['status'] {
    const { tables, reading } = this;
    const title = post.text('title');
    const status = post.text('status');
    if (!['published', 'scheduled'].includes(status) || time === undefined) return 'draft';
    const isMailOnly = tables.where('posts_meta', 'post_id', post.text('id')).some((meta) => meta.flag('email_only'));
    const reasons = [
      (tables.settings.flag('is_private') || tables.settings.flag('isPrivate')) &&
        'Behind the password of a private site',
      (isMailOnly || !['', 'public'].includes(post.text('visibility'))) && 'For members only',
      status === 'scheduled' && time <= reading.now && 'Scheduled for a day that has passed',
    ];
    const reason = reasons.find(Boolean);
    if (reason) reading.notes.add(`${reason}, and now drafts`, title);
    if (reason) return 'draft';
    return time > reading.now ? 'scheduled' : 'published';
  }

  private linked(post: Row, joining: string, field: string, table: string): Row[] {
    const links = this.tables.where(joining, 'post_id', post.text('id'));
    return links.flatMap((link) => this.tables.where(table, 'id', link.text(field)));
  }

  /** A file that another tool has made for Ghost may have only the editor's own format. */
  private htmlOf(post: Row, isPublic: boolean): string {
    const { notes } = this.reading;
    const title = post.text('title');
    if (!post.text('html') && post.text('plaintext', 'mobiledoc', 'lexical'))
      notes.add(
        `Pages with no HTML in the export, which ${post.text('plaintext') ? 'have only their plain text' : 'arrive empty'}`,
        title,
      );
    const lines = post.text('plaintext').split(/\n{2,}/);
    const html = post.text('html') || lines.map((line) => `<p>${escapeHtml(line)}</p>`).join('');
    return withPlainCards(this.withOwnUrl(html), isPublic, (what) =>
      notes.add(`Pages with ${what}, which is left out`, title),
    );
  }

  private pageOf(post: Row): OldPage {
    const { tables, timezone } = this;
    const time = post.time('published_at');
    const day = time === undefined ? undefined : dayAt(time, timezone);
    const status = this.statusOf(post, time);
    const isPost = post.text('type') !== 'page' && !post.flag('page');
    const slug = post.text('slug', 'id').replace(/[/\\]/g, '-');
    const pattern = (isPost && tables.settings.text('permalinks')) || '/:slug/';
    const path = `${fillPermalink(pattern, { date: day ?? '', slug, category: undefined, section: undefined })}/`;
    // A name that starts with # is for the editors alone.
    const tags = this.linked(post, 'posts_tags', 'tag_id', 'tags').filter(
      (tag) => tag.text('visibility') !== 'internal' && !tag.text('name').startsWith('#'),
    );
    const named = this.linked(post, 'posts_authors', 'author_id', 'users');
    const authors = named.length > 0 ? named : tables.where('users', 'id', post.text('author_id'));
    const [meta] = tables.where('posts_meta', 'post_id', post.text('id'));
    // The cover stands right above the text, and its caption is often a credit.
    const caption = meta?.text('feature_image_caption');
    const html = (caption ? `<p><small>${caption}</small></p>` : '') + this.htmlOf(post, status !== 'draft');
    if (post.text('canonical_url')) this.reading.notes.add('Pages whose canonical URL is left out', post.text('title'));
    if (status === 'published') this.reference.add(path, post.text('title'), html);
    if (status === 'published' && isPost) this.noteLists(tags, authors);
    return {
      kind: isPost ? 'post' : 'page',
      path,
      address: unspellPage(path),
      status,
      day,
      body: this.converter.convert(parseFragment(html), path),
      header: {
        title: post.text('title'),
        [isPost ? 'date' : 'publishDate']:
          time !== undefined && (isPost || status === 'scheduled') ? timestampAt(time, timezone) : undefined,
        author: isPost ? oneOrAll(authors.map((author) => author.text('name'))) : undefined,
        tags: tags.map((tag) => tag.text('name')),
        description: post.text('custom_excerpt', 'meta_description') || meta?.text('meta_description'),
        image: this.picture(post.text('feature_image', 'image')),
        imageAlt: meta?.text('feature_image_alt'),
        // The first releases named a post by its uuid in feeds, and numbered their rows.
        feedId: isPost && status === 'published' ? post.text(/^\d+$/.test(post.text('id')) ? 'uuid' : 'id') : undefined,
      },
    };
  }

  private noteLists(tags: Row[], authors: Row[]): void {
    for (const tag of tags) {
      const list = termUrl(TAGS, tag.text('name'));
      this.redirects.set(`/tag/${tag.text('slug')}/`, [list]);
      this.redirects.set(`/tag/${tag.text('slug')}/rss/`, [feedAddress(list)]);
    }
    for (const author of authors) {
      this.redirects.set(`/author/${author.text('slug')}/`, [termUrl(AUTHORS, author.text('name'))]);
      this.publicAuthors.set(author.text('name'), author);
    }
  }
}

export function readGhost(text: string, file: string, reading: Reading): Promise<Imported> {
  return new GhostSite(new Tables(text, file), reading).read();
}
