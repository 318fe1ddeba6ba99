import { isRecord, type Report } from '../../base/problem.ts';
import { lineOfKey, parseSwitch } from '../../base/text/yaml.ts';
import type { FrontMatterSplit, HeaderValues } from './front-matter.ts';
import type { Field } from './publication.ts';
import { plainValue } from './stray-header.ts';

/** The known keys of a header, under one name each. */
export interface Header {
  title?: string;
  authors: string[];
  date?: string;
  /** Stands in for a date where neither the header nor the name has one. */
  publishDate?: string;
  updated?: string;
  slug?: string;
  tags: string[];
  /** The first, for permalinks. Each is a tag too. */
  category?: string;
  permalink?: string;
  series?: string;
  pinned: boolean;
  imageAlt?: string;
  description?: string;
  image?: string;
  lang?: string;
  aliases: string[];
  id?: string;
  order?: number;
  toc: boolean;
  data: unknown;
  /** Every key but the private ones, for views and the API. */
  yaml: Record<string, unknown>;
}

const TEXT_KEYS = /^(title|authors?|slug|tags|categor(y|ies)|description|excerpt|id|lang|aliases|redirect_from)$/i;

/** The line of the file on which the first of these keys stands. */
export function headerLineOf({ header, headerLine }: FrontMatterSplit, ...keys: string[]): number {
  return headerLine - 1 + (keys.map((key) => lineOfKey(header, key)).find((line) => line > 1) ?? 1);
}

function filledKeys({ typed, written }: HeaderValues): string[] {
  return Object.keys(written).filter((key) => typed[key] !== null && written[key] !== '');
}

/** All that the header says: also what a repeated key overrides, and a `draft` that has slipped under `tags:` or `params:`. */
export function fieldsOf(values: HeaderValues): Field[] {
  const fields = filledKeys(values).map((key): Field => [key, values.written[key]]);
  for (const [key, value] of [...fields]) {
    if (!TEXT_KEYS.test(key) && !/^(params|extra)$/i.test(key)) continue;
    for (const item of [value].flat()) if (isRecord(item) && item.draft) fields.push(['draft', item.draft]);
  }
  for (const { key, overridden } of values.repeats ?? []) if (overridden) fields.push([key, plainValue(overridden)]);
  return fields;
}

/** A key that starts with `_` is the writer's own note, at any depth. */
function withoutPrivateKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutPrivateKeys);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !key.startsWith('_'));
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutPrivateKeys(inner)]));
}

export function readHeader(values: HeaderValues, split: FrontMatterSplit, report: Report): Header {
  const { typed, written } = values;
  const keys = filledKeys(values);
  const lowerKeys = keys.map((key) => key.toLowerCase());
  // Most keys are absent from most headers, and a start reads them all.
  const spellings = (names: string[]): string[] =>
    names.some((name) => lowerKeys.includes(name))
      ? names.flatMap((name) => keys.filter((_, i) => lowerKeys[i] === name))
      : [];
  const misread = (key: string, expected: string): undefined => {
    report(
      'warning',
      headerLineOf(split, key),
      `\`${key}\` is not ${expected}, so it was left out`,
      `Write \`${key}:\` and then ${expected}.`,
    );
  };
  const asText = (value: unknown, key: string): string | undefined => {
    // Jekyll and Docusaurus give an author or an image as a group.
    const inner = isRecord(value) ? (value.name ?? value.path ?? value.src ?? value.url ?? value.label) : value;
    return typeof inner === 'string'
      ? inner.trim() || undefined
      : misread(key, 'text (in quotes, if it holds brackets)');
  };
  const text = (...names: string[]): string | undefined => {
    const [key] = spellings(names);
    return key === undefined ? undefined : asText(written[key], key);
  };
  const list = (names: string[], separator?: RegExp): string[] =>
    spellings(names).flatMap((key) => {
      const value = written[key];
      const items = typeof value === 'string' && separator ? value.split(separator) : [value].flat();
      return items.flatMap((item) => asText(item, key) ?? []);
    });

  const [dateKey] = spellings(['date', 'published_at']);
  const dateValue = dateKey === undefined ? undefined : written[dateKey];
  // MkDocs gives a group of `created` and `updated`.
  const dateGroup = isRecord(dateValue) ? dateValue : undefined;
  const dateText = (value: unknown): string | undefined =>
    typeof value === 'string' ? value.trim() || undefined : JSON.stringify(value);
  const [publishKey] = spellings(['publishdate', 'publish_date', 'pubdate', 'pubdatetime']);

  const [categoryKey] = spellings(['categories', 'category']);
  // Other tools give these keys other shapes, which are no fault of the file.
  const quietText = (...names: string[]): string | undefined => {
    const [value] = spellings(names).flatMap((key) => written[key]);
    return typeof value === 'string' ? value.trim() || undefined : undefined;
  };
  const [series] = spellings(['series']).map((key) => written[key]);
  const seriesName = isRecord(series) && typeof series.name === 'string' ? series.name : undefined;
  const [orderKey] = spellings(['order', 'weight', 'sidebar_position']);
  const order = orderKey === undefined ? undefined : Number(written[orderKey]);
  const [tocKey] = spellings(['toc']);
  const [dataKey] = spellings(['data']);
  const lang = text('lang')?.replaceAll('_', '-');
  const spelled = Object.entries(typed).map(([key, value]) => [
    key,
    TEXT_KEYS.test(key) && value !== null ? written[key] : value,
  ]);
  return {
    title: text('title')?.replace(/\s*\n\s*/g, ' '),
    authors: list(['author', 'authors']),
    date: dateGroup ? dateText(dateGroup.created ?? dateGroup) : dateKey && dateText(written[dateKey]),
    updated: text('updated') ?? (typeof dateGroup?.updated === 'string' ? dateGroup.updated : undefined),
    publishDate: publishKey && dateText(written[publishKey]),
    slug: text('slug'),
    tags: list(['tags', 'categories', 'category'], /[,，]/),
    category: categoryKey && list([categoryKey.toLowerCase()], /[,，]/)[0],
    permalink: quietText('permalink'),
    series: quietText('series') ?? seriesName,
    pinned: parseSwitch(quietText('pinned') ?? '') === true,
    imageAlt: quietText('imagealt', 'image_alt'),
    description: text('description', 'excerpt'),
    image: text('image'),
    lang:
      lang === undefined || /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(lang)
        ? lang
        : misread('lang', 'a language tag such as en-US'),
    aliases: list(['aliases', 'redirect_from']),
    id: text('id'),
    order: orderKey !== undefined && !Number.isFinite(order) ? misread(orderKey, 'a number') : order,
    toc: tocKey === undefined || parseSwitch(String(written[tocKey])) !== false,
    data: dataKey === undefined ? undefined : typed[dataKey],
    yaml: withoutPrivateKeys(Object.fromEntries(spelled)) as Header['yaml'],
  };
}
