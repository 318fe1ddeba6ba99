import path from 'node:path';
import { AUTHORS, fillPermalink, type PermalinkFields, TAGS, termAddress } from '../base/addresses.ts';
import { slugify } from '../base/file-names.ts';
import { memoise } from '../base/memo.ts';
import { compareCodeUnits } from '../base/text/locale.ts';
import type { Entry } from '../content/entry.ts';
import { dayAt, type WrittenDate } from '../content/header/dates.ts';
import type { Status } from '../content/header/publication.ts';
import type { ContentFile } from '../content/read.ts';
import type { RulePaths } from '../settings/access.ts';
import type { AddressRegistry } from './address-registry.ts';
import type { IndexConfig } from './config.ts';
import { entryTitleOf } from './facts.ts';
import type { Blog, EntryWithStatus, Post, SiteIndex, Term, TermLink } from './model.ts';

export function permalinkFieldsOf({ entry, file }: EntryWithStatus, date: string, slug: string): PermalinkFields {
  const { category } = entry.header;
  const [folder = '', ...below] = entry.baseRelative.split('/');
  // The folder that a post is the index of is the post, not its section.
  const isOwnFolder = below.length === 1 && entry.ownFolder === path.dirname(file.path);
  const hasSection = below.length > 0 && !isOwnFolder;
  return { date, slug, category: category && slugify(category), section: hasSection ? slugify(folder) : undefined };
}

/** Cached, since filling in every post's permalink took a third of the time to rebuild the index after a save. */
const addressesOf = memoise(
  (entry: Entry, post: Post, permalink: string) => {
    const fields = permalinkFieldsOf(post, post.date.day, entry.slug);
    return { fields, bySuffix: { '': fillPermalink(permalink, fields) } as Record<string, string> };
  },
  // A draft with no date has today's.
  (entry, post, permalink) => (entry.date ? permalink : permalink + post.date.day),
);

function addressOf(post: Post, suffix: string, permalink: string): string {
  const { entry } = post;
  if (entry.place) return entry.place.address + suffix;
  const { fields, bySuffix } = addressesOf(entry, post, permalink);
  bySuffix[suffix] ??= fillPermalink(permalink, { ...fields, slug: fields.slug + suffix });
  return bySuffix[suffix];
}

/** A class, so that a title which stands in the text is read at first need, and not for all posts at the start. */
class IndexedPost implements Post {
  readonly kind = 'post';
  readonly entry: Entry;
  readonly file: ContentFile;
  readonly status: Status;
  readonly isListed: boolean;
  readonly rules: RulePaths;
  readonly original: EntryWithStatus | undefined;
  readonly date: WrittenDate;
  slug: string;
  address = '';
  tags: TermLink[] = [];
  authors: TermLink[] = [];
  blog: Blog | undefined;
  readonly #config: IndexConfig;

  constructor(
    { entry, file, status, isListed, rules, original }: EntryWithStatus,
    today: WrittenDate,
    config: IndexConfig,
  ) {
    this.entry = entry;
    this.file = file;
    this.status = status;
    this.isListed = isListed;
    this.rules = rules;
    this.original = original;
    this.date = entry.date ?? today;
    this.slug = entry.slug;
    this.#config = config;
  }

  get title(): string {
    return entryTitleOf(this.entry, this.#config);
  }
}

export function indexPosts(
  shown: EntryWithStatus[],
  registry: AddressRegistry,
  config: IndexConfig,
  now: number,
): Pick<SiteIndex, 'posts' | 'postsBySlug' | 'tags' | 'authors'> {
  const { settings } = config;
  // A draft with no date would be published under today's.
  const today: WrittenDate = { day: dayAt(now, settings.timezone), time: now };
  const oldestFirst = shown
    .map((item): Post => new IndexedPost(item, today, config))
    .sort((a, b) => a.date.time - b.date.time || compareCodeUnits(a.entry.label, b.entry.label));

  const posts: Post[] = [];
  registry.assign(
    oldestFirst,
    (post, suffix) => addressOf(post, suffix, settings.permalink),
    (post, address, suffix) => {
      post.address = address;
      post.slug += suffix;
      posts.push(post);
      return post;
    },
  );
  const postsBySlug = bySlug(posts);
  posts.sort((a, b) => b.date.time - a.date.time || compareCodeUnits(a.slug, b.slug));

  const tags = new Terms(TAGS);
  const authors = new Terms(AUTHORS);
  const authorsOf = ({ entry: { header } }: Post): string[] =>
    header.authors.length === 0 && settings.author ? [settings.author] : header.authors;
  const listed = posts.filter((post) => post.isListed);
  for (const post of listed) {
    post.tags = tags.file(post, post.entry.header.tags);
    post.authors = authors.file(post, authorsOf(post));
  }
  for (const post of posts) {
    if (post.isListed) continue;
    post.tags = tags.lookUp(post.entry.header.tags);
    post.authors = authors.lookUp(authorsOf(post));
  }
  return { posts: listed, postsBySlug, tags: tags.byAddress, authors: authors.byAddress };
}

/** With dates in the permalink, two posts can share a slug and keep their addresses. The API still needs one each. */
function bySlug(posts: Post[]): Map<string, Post> {
  const found = new Map<string, Post>();
  for (const published of [true, false]) {
    const repeated: Post[] = [];
    for (const post of posts) {
      if ((post.status === 'published') !== published) continue;
      if (found.has(post.slug)) repeated.push(post);
      else found.set(post.slug, post);
    }
    for (const post of repeated) {
      let number = 2;
      while (found.has(`${post.slug}-${number}`)) number++;
      post.slug += `-${number}`;
      found.set(post.slug, post);
    }
  }
  return found;
}

/** Tags or authors. Spellings that differ only in letter case are one term, shown as the newest post spells it. */
class Terms {
  readonly byAddress = new Map<string, Term>();
  private readonly bySpelling = new Map<string, Term>();
  private readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  file(post: Post, names: string[]): Term[] {
    const terms: Term[] = [];
    for (const name of names) {
      const term = this.bySpelling.get(name) ?? this.add(name);
      if (term.posts.at(-1) === post) continue;
      term.posts.push(post);
      terms.push(term);
    }
    return terms;
  }

  /** For an unlisted post, which adds to no list and makes none. */
  lookUp(names: string[]): TermLink[] {
    const links = new Map(names.map((name) => [termAddress(this.root, slugify(name)), name]));
    return [...links].map(([address, name]) => this.byAddress.get(address) ?? { name, address: undefined });
  }

  private add(name: string): Term {
    const address = termAddress(this.root, slugify(name));
    const term = this.byAddress.get(address) ?? { name, address, posts: [] };
    this.byAddress.set(address, term);
    this.bySpelling.set(name, term);
    return term;
  }
}
