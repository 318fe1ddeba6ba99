// Material's blog plugin.
import path from 'node:path';
import { ARCHIVE, AUTHORS, JSON_FEED, RSS_FEED, termAddress } from '../../base/addresses.ts';
import { slugify } from '../../base/file-names.ts';
import { markdownToText } from '../../markdown/plain-text.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { Navigation, SideFiles } from '../project/dialect.ts';
import { listedPosts, movedListPages, movedTags } from '../project/lookup.ts';
import type { Page, PagePlan } from '../project/page.ts';
import { markdownLine, safeUrl } from '../project/settings.ts';
import { Values } from '../reading/values.ts';
import { unicodeSlug } from './slugs.ts';

const slugOf = (words: string): string => unicodeSlug(words).toLowerCase();

export class Blog {
  readonly path: string;
  readonly indexFile: string;
  readonly folder: string;
  readonly postsFolder: string;
  private readonly authorsFile: string;
  private readonly urlFormat: string;
  private readonly dateFormat: string;
  private readonly mostCategories: number;
  private readonly perPage: number;
  private readonly pathOf: (relative: string) => string;

  constructor(options: Values, docsFolder: string, pathOf: (relative: string) => string) {
    this.folder = path.posix.normalize(options.at('blog_dir').text() ?? 'blog');
    const inBlog = (key: string, usual: string): string =>
      path.posix.normalize((options.at(key).text() ?? usual).replace('{blog}', this.folder));
    this.postsFolder = path.posix.join(inBlog('post_dir', '{blog}/posts'), '/');
    this.authorsFile = path.join(docsFolder, inBlog('authors_file', '{blog}/.authors.yml'));
    this.urlFormat = options.at('post_url_format').text() ?? '{date}/{slug}';
    this.dateFormat = options.at('post_url_date_format').text() ?? 'yyyy/MM/dd';
    this.mostCategories = options.at('post_url_max_categories').number() ?? 1;
    this.perPage = options.at('pagination_per_page').number() ?? 10;
    this.pathOf = pathOf;
    this.indexFile = path.posix.join(this.folder, 'index.md');
    this.path = pathOf(this.indexFile);
  }

  /** A site that is only a blog has its list at the root, and its other pages beside it. */
  settings(): SettingsInput {
    return {
      blogPath: `/${this.folder}`.replace('/.', '/'),
      perPage: this.perPage,
      ...(this.folder === '.' && { docsPath: '/docs' }),
    };
  }

  /** The plan of a post or of the blog's index; `undefined` for any other page. */
  adapt(plan: PagePlan, relative: string, side: SideFiles): PagePlan | undefined {
    if (relative === this.indexFile) return { ...plan, kind: 'list' };
    if (!relative.startsWith(this.postsFolder)) return undefined;
    const header = new Values({ ...plan.file.header.record(), ...plan.header });
    const date = header.at('date').at('created').text() ?? header.at('date').text() ?? '';
    const [, year = '', month = '', day = ''] = /^(\d{4})-(\d\d)-(\d\d)/.exec(date) ?? [];
    const dateFields: Record<string, string> = {
      yyyy: year,
      yy: year.slice(2),
      MM: month,
      M: `${Number(month)}`,
      dd: day,
      d: `${Number(day)}`,
    };
    const name = path.posix.basename(relative).replace(/\.\w+$/, '');
    const title = header.at('title').text() ?? markdownToText(/^# +(.{1,500})/m.exec(plan.file.body())?.[1] ?? name);
    const slug = header.at('slug').text() ?? slugOf(title);
    const fields: Record<string, string> = {
      date: this.dateFormat.replace(/y{4}|yy|MM?|dd?/g, (field) => dateFields[field] ?? ''),
      slug,
      file: name,
      categories: header.at('categories').texts().slice(0, this.mostCategories).map(slugOf).join('/'),
    };
    const place = this.urlFormat.replace(/\{(date|slug|file|categories)\}/g, (_, field: string) => fields[field] ?? '');
    const known = side.data(this.authorsFile).values.at('authors');
    const authors = header
      .at('authors')
      .texts()
      .map((key) => known.at(key, 'name').text() ?? key);
    const own = { ...plan.header, slug, authors, pinned: header.at('pin').flag() };
    return { ...plan, kind: 'post', path: this.pathOf(`${path.posix.join(this.folder, place)}.md`), header: own };
  }

  /** The plugin lifts the files among the posts one folder up. */
  pathOfAsset(relative: string): string | undefined {
    return relative.startsWith(this.postsFolder)
      ? path.posix.join(this.folder, relative.slice(this.postsFolder.length))
      : undefined;
  }

  navigate(all: Page[], side: SideFiles): Navigation {
    const pages = all.filter(({ facts }) => String(facts?.relative).startsWith(this.postsFolder));
    const at = (name: string): string => this.pathOf(`${path.posix.join(this.folder, name)}.md`);
    const people = side.data(this.authorsFile).values.at('authors').entries();
    const authors = people.map(([key, person]) => {
      const avatar = safeUrl(person.at('avatar').text());
      const profile = { bio: markdownLine(person.at('description').text()), url: safeUrl(person.at('url').text()) };
      return [
        person.at('name').text() ?? key,
        { ...profile, avatar: avatar && (/^https?:/.test(avatar) ? avatar : path.posix.join('/', avatar)) },
      ] as const;
    });
    const years = listedPosts(pages).map(({ entry }) => [at(`archive/${entry.date?.day.slice(0, 4)}`), ARCHIVE]);
    const profiles = people.map(([key, person]) => [
      at(`author/${key}`),
      termAddress(AUTHORS, slugify(person.at('name').text() ?? key)),
    ]);
    return {
      settings: { authors: Object.fromEntries(authors) },
      moved: {
        ...Object.fromEntries([...years, ...profiles]),
        ...movedTags(pages, (tag) => [at(`category/${slugOf(tag)}`)]),
        ...movedListPages(pages, this.perPage, this.path, (page) => at(`page/${page}`)),
        '/feed_rss_created.xml': RSS_FEED,
        '/feed_rss_updated.xml': RSS_FEED,
        '/feed_json_created.json': JSON_FEED,
        '/feed_json_updated.json': JSON_FEED,
      },
    };
  }
}
