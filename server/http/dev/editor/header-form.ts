import { type Entry, toEntry } from '../../../content/entry.ts';
import { parseDate } from '../../../content/header/dates.ts';
import { parseFrontMatter, splitFrontMatter } from '../../../content/header/front-matter.ts';
import { spellingsOfKey } from '../../../content/header/keys.ts';
import { type Context, everyLanguage } from '../../../output/rendering/context.ts';
import { linkResolver } from '../../../output/rendering/text-options.ts';
import { entryTitleOf } from '../../../site/facts.ts';
import type { Article } from '../../../site/model.ts';
import { articlesByPath, futureIndex, type Workspace } from '../../../tools/authoring/future.ts';
import { type FieldValue, withField } from '../../../tools/authoring/header-lines.ts';
import { losesAddress, withAlias } from '../../../tools/authoring/relocate.ts';
import type { Fields, HeaderForm } from './protocol.ts';

const KEYS = {
  title: spellingsOfKey('title'),
  date: spellingsOfKey('date'),
  description: spellingsOfKey('description'),
  cover: spellingsOfKey('image'),
  coverAlt: spellingsOfKey('imageAlt'),
};

/** Throws where the header cannot be read, since no line of it could then be changed with safety. */
function entryOf({ file }: Article, text: string, { config }: Pick<Context, 'config'>): Entry {
  parseFrontMatter(splitFrontMatter(text), () => {});
  return toEntry(file, { text, raw: text, encoding: 'utf-8' }, config.settings);
}

function splitTags(written: string): string[] {
  return [
    ...new Set(
      written
        .split(/[,，]/)
        .map((tag) => tag.trim())
        .filter(Boolean),
    ),
  ];
}

function fieldsOf({ header, publication }: Entry): Fields {
  // Categories count as tags, but have a key of their own.
  const [, tags] = Object.entries(header.yaml).find(([key]) => key.toLowerCase() === 'tags') ?? [];
  return {
    title: header.title ?? '',
    address: header.permalink?.replace(/^(?!\/|https?:)/, '/') ?? header.slug ?? '',
    date: header.date ?? '',
    tags: splitTags([tags ?? []].flat().join(',')).join(', '),
    description: header.description ?? '',
    cover: header.image ?? '',
    coverAlt: header.imageAlt ?? '',
    unlisted: publication.unlisted,
  };
}

function timingOf({ kind, status }: Article): HeaderForm['timing'] {
  if (kind !== 'post') return undefined;
  if (status === 'scheduled') return 'waiting';
  return status === 'published' ? 'public' : undefined;
}

export function headerFormOf(article: Article, text: string, context: Context): HeaderForm {
  const entry = entryOf(article, text, context);
  const tags = everyLanguage(context).flatMap(({ index }) =>
    [...index.tags.values()].sort((a, b) => b.posts.length - a.posts.length),
  );
  const { image, date = '' } = entry.header;
  const { timezone } = context.config.settings;
  return {
    fields: fieldsOf(entry),
    usual: { title: entryTitleOf(entry, context.config), address: article.address },
    knownTags: [...new Set(tags.map(({ name }) => name))],
    date: entry.date && { ...entry.date, hasTime: date.includes(':') },
    coverUrl: image && linkResolver(article, context, 'page')(image),
    timing: timingOf(article),
    siteZone: timezone,
  };
}

function changesFor(fields: Fields, old: Fields): [keys: string[], value: FieldValue][] {
  const { address, tags, unlisted } = fields;
  const isWhole = address.trim().startsWith('/');
  const all: [name: keyof Fields, keys: string[], value: FieldValue][] = [
    ...Object.entries(KEYS).map(([name, keys]): (typeof all)[number] => [
      name as keyof Fields,
      keys,
      fields[name as keyof typeof KEYS].trim() || undefined,
    ]),
    ['address', ['permalink'], isWhole ? address.trim() : undefined],
    ['tags', ['tags'], splitTags(tags).length > 0 ? splitTags(tags) : undefined],
    ['unlisted', ['unlisted', 'hidden'], unlisted || undefined],
  ];
  if (!isWhole) all.push(['address', ['slug'], address.trim() || undefined]);
  return all.filter(([name]) => fields[name] !== old[name]).map(([, keys, value]) => [keys, value]);
}

/** Only the lines of the fields that differ are changed. A published page keeps the address that it had. */
export function withFields(article: Article, text: string, fields: Fields, workspace: Workspace): string {
  const { config, index } = workspace.snapshot;
  const old = fieldsOf(entryOf(article, text, { config }));
  if (fields.date !== old.date && fields.date.trim()) parseDate(fields.date.trim(), config.settings.timezone);
  const changed = changesFor(fields, old).reduce((done, [keys, value]) => withField(done, keys, value), text);
  if (article.status !== 'published' || config.settings.from) return changed;
  const before = articlesByPath(index).get(article.file.path);
  const after = articlesByPath(futureIndex(workspace, [], new Map([[article.file.path, changed]]))).get(
    article.file.path,
  );
  return before && after && losesAddress(before, after) ? withAlias(changed, after, article.address) : changed;
}
