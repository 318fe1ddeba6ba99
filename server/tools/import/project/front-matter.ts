// A page's front matter in our own keys, with whatever else its writer had there.

import { InputError } from '../../../base/problem.ts';
import { parseDateOrError } from '../../../content/header/dates.ts';
import { parseFrontMatter } from '../../../content/header/front-matter.ts';
import { spellingsOfKey } from '../../../content/header/keys.ts';
import type { Config } from '../../../site/config.ts';
import { readerOf } from '../../../site/facts.ts';
import type { Article } from '../../../site/model.ts';
import { timestampAt } from '../../authoring/timestamp.ts';
import { oneOrAll } from '../model.ts';

/** Those that are written anew, and those that only told the old tool where and how to show the page. */
const REPLACED_KEYS = new Set(
  [
    ...['title', 'authors', 'publishDate', 'slug', 'permalink', 'tags', 'description', 'image', 'aliases'].flatMap(
      spellingsOfKey,
    ),
    ...'draft unlisted expiryDate url layout type template menu menus cascade build _build outputs sitemap'.split(' '),
    ...'parent grand_parent has_children nav_order nav_exclude sidebar_label'.split(' '),
  ].map((key) => key.toLowerCase()),
);

/** The writer's private notes are not among an entry's values. */
function privateKeysOf({ entry }: Article): [string, unknown][] {
  try {
    return Object.entries(parseFrontMatter(entry.split, () => {}).typed).filter(([key]) => key.startsWith('_'));
  } catch {
    return [];
  }
}

/** A post's day is in its file's name, so only a draft and a time of day need the key. */
function dateOf({ entry: { date, header }, status }: Article, timezone: string): string | undefined {
  if (!date) return undefined;
  const means = (written: string | undefined): boolean => {
    const parsed = parseDateOrError(written ?? '', timezone);
    return !(parsed instanceof InputError) && parsed.time === date.time && parsed.day === date.day;
  };
  if (means(date.day)) return status === 'draft' || status === 'expired' ? date.day : undefined;
  return [header.date, header.publishDate, timestampAt(date.time, timezone)].find(means);
}

export function frontMatterOf(article: Article, config: Config, now: number): Record<string, unknown> {
  const { header, publication, split, date } = article.entry;
  const { timezone } = config.settings;
  const isPost = article.kind === 'post';
  const isReplaced = (key: string): boolean =>
    REPLACED_KEYS.has(key.toLowerCase()) || (isPost && spellingsOfKey('date').includes(key.toLowerCase()));
  const others = [...Object.entries(header.yaml), ...privateKeysOf(article)].filter(
    ([key, value]) => !isReplaced(key) && value !== null,
  );
  const headingGivesTitle = header.title === undefined && readerOf(config).titleOf(split.body)?.text === article.title;
  const { from, until } = publication;
  const waitsLonger = from !== undefined && from > now && !(isPost && from === date?.time);
  return {
    title: headingGivesTitle ? undefined : article.title,
    date: isPost ? dateOf(article, timezone) : undefined,
    author: oneOrAll(header.authors),
    tags: header.tags,
    description: header.description,
    image: header.image,
    ...Object.fromEntries(others),
    aliases: header.aliases,
    unlisted: publication.unlisted || undefined,
    publishDate: waitsLonger ? timestampAt(from, timezone) : undefined,
    expiryDate: until === undefined ? undefined : timestampAt(until, timezone),
  };
}
