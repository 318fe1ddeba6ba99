import { isRecord, type Report } from '../problem.ts';
import { lineOfKey, parseSwitch } from '../text/yaml.ts';
import type { HeaderValues, Split } from './front-matter.ts';

/** The known keys of a header, under one name each. */
export interface Header {
  title?: string;
  authors: string[];
  date?: string;
  updated?: string;
  slug?: string;
  tags: string[];
  description?: string;
  image?: string;
  lang?: string;
  draft: boolean;
  aliases: string[];
  id?: string;
  order?: number;
  toc: boolean;
  data: unknown;
  /** Every key, for views and the API. */
  yaml: Record<string, unknown>;
}

const TEXT_KEYS = /^(title|authors?|slug|tags|categor(y|ies)|description|excerpt|id|lang|aliases|redirect_from)$/i;

/** The line of the file on which the first of these keys stands. */
export function headerLineOf({ header, headerLine }: Split, ...keys: string[]): number {
  return headerLine - 1 + (keys.map((key) => lineOfKey(header, key)).find((line) => line > 1) ?? 1);
}

export function readHeader({ typed, written }: HeaderValues, split: Split, report: Report): Header {
  const keys = Object.keys(written).filter((key) => typed[key] !== null && written[key] !== '');
  const spellings = (names: string[]): string[] =>
    names.flatMap((name) => keys.filter((key) => key.toLowerCase() === name));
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

  // Every spelling is asked, and a word that we cannot read hides the post: showing a draft cannot be undone.
  const says = (name: string, hiding: boolean): boolean =>
    spellings([name]).some((key) => {
      const answer = typeof written[key] === 'string' ? parseSwitch(written[key]) : undefined;
      if (answer === undefined) {
        const message = `\`${key}: ${typeof written[key] === 'string' ? written[key] : '…'}\` is neither true nor false, so the file stays hidden`;
        report('error', headerLineOf(split, key), message, `Write \`${key}: true\` or \`${key}: false\`.`);
      }
      return answer !== !hiding;
    });
  const hasDraftStatus = spellings(['status']).some((key) => /^\s*draft\s*$/i.test(String(written[key])));

  const [orderKey] = spellings(['order', 'weight', 'sidebar_position']);
  const order = orderKey === undefined ? undefined : Number(written[orderKey]);
  const [tocKey] = spellings(['toc']);
  const [dataKey] = spellings(['data']);
  const lang = text('lang')?.replaceAll('_', '-');
  return {
    title: text('title')?.replace(/\s*\n\s*/g, ' '),
    authors: list(['author', 'authors']),
    date: text('date', 'published_at'),
    updated: text('updated'),
    slug: text('slug'),
    tags: list(['tags', 'categories', 'category'], /[,，]/),
    description: text('description', 'excerpt'),
    image: text('image'),
    lang:
      lang === undefined || /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(lang)
        ? lang
        : misread('lang', 'a language tag such as en-US'),
    draft: [says('draft', true), says('published', false), hasDraftStatus].includes(true),
    aliases: list(['aliases', 'redirect_from']),
    id: text('id'),
    order: orderKey !== undefined && !Number.isFinite(order) ? misread(orderKey, 'a number') : order,
    toc: tocKey === undefined || parseSwitch(String(written[tocKey])) !== false,
    data: dataKey === undefined ? undefined : typed[dataKey],
    yaml: Object.fromEntries(
      Object.entries(typed).map(([key, value]) => [key, TEXT_KEYS.test(key) && value !== null ? written[key] : value]),
    ),
  };
}
