// Where Jekyll puts a page.
import path from 'node:path';
import { dayAt, parseDateOrError } from '../../content/header/dates.ts';
import { type Document, hasHeader, type Rules, termsOf } from './documents.ts';

export const POST_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)$/;

const STYLES: Record<string, string> = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  weekdate: '/:categories/:w_year/W:week/:short_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
};
const DAY_MS = 86_400_000;

export function slugify(words: string, keepsMore = false): string {
  const others = keepsMore ? /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu : /[^\p{M}\p{L}\p{Nd}]+/gu;
  const slug = words.replace(others, '-').replace(/^-|-$/g, '');
  return keepsMore ? slug : slug.toLowerCase();
}

export function categoriesOf({ header, above }: Document): string[] {
  return [...new Set([...above, ...termsOf(header, 'category', 'categories')])];
}

export function nameOf({ inner }: Document): { day?: string; name: string } {
  const stem = path.posix.basename(inner).replace(/\.[^.]+$/, '');
  const [, day, name = stem] = POST_NAME.exec(stem) ?? [];
  return { day, name };
}

/** A time with an offset may be another day where the site is built. */
function dateFields(document: Document, zone: string): Record<string, string> {
  const readings = [document.header.at('date').text(), nameOf(document).day].map((written) =>
    parseDateOrError(written ?? '', zone),
  );
  const time = readings.flatMap((reading) => ('time' in reading ? [reading.time] : []))[0] ?? 0;
  const [year = '', month = '', day = ''] = dayAt(time, zone).split('-');
  const date = new Date(`${year}-${month}-${day}`);
  const [hour = '', minute = '', second = ''] = new Date(time)
    .toLocaleTimeString('en-GB', { timeZone: zone })
    .split(':');
  const named = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleDateString('en', { ...options, timeZone: 'UTC' });
  const dayOfYear = (moment: Date): number => 1 + (moment.getTime() - Date.UTC(moment.getUTCFullYear())) / DAY_MS;
  // A week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * DAY_MS);
  return {
    ...{ year, month, day, short_year: year.slice(2), i_month: String(Number(month)), i_day: String(Number(day)) },
    ...{
      short_month: named({ month: 'short' }),
      long_month: named({ month: 'long' }),
      short_day: named({ weekday: 'short' }),
    },
    ...{ hour, minute, second, long_day: named({ weekday: 'long' }), w_day: String(date.getUTCDay() || 7) },
    y_day: String(dayOfYear(date)).padStart(3, '0'),
    w_year: String(thursday.getUTCFullYear()),
    week: String(Math.ceil(dayOfYear(thursday) / 7)).padStart(2, '0'),
  };
}

function templateOf({ type, header, inner, file }: Document, { config, collections }: Rules): string {
  const isPost = type === 'posts' || type === 'drafts';
  const own =
    header.at('permalink').text() ??
    collections
      .find(({ name }) => name === (isPost ? 'posts' : type))
      ?.options.at('permalink')
      .text();
  const style = config.at('permalink').text() ?? 'date';
  const expanded = (written: string): string => (Object.hasOwn(STYLES, written) ? (STYLES[written] ?? '') : written);
  if (own || isPost) return expanded(own ?? style);
  const ending = /(\/|:output_ext)$/.exec(expanded(style))?.[0] ?? '';
  if (type !== 'pages') return `/:collection/:path${ending}`;
  const isIndex = /(^|\/)index\.\w+$/.test(inner) || (/^readme\./i.test(inner) && !hasHeader(file));
  return isIndex ? '/:path/' : `/:path/:basename${ending}`;
}

export function pathOf(document: Document, rules: Rules): string {
  const { type, header, inner } = document;
  const template = templateOf(document, rules);
  const stem = inner.replace(/\.[^./]+$/, '');
  const slug = header.at('slug').text() ?? nameOf(document).name;
  const categories = categoriesOf(document);
  const fields: Record<string, string> = {
    ...(/year|month|day|week|hour|minute|second/.test(template) && dateFields(document, rules.timezone)),
    collection: type,
    path: type === 'pages' ? path.posix.dirname(stem) : stem,
    basename: path.posix.basename(stem),
    name: slugify(path.posix.basename(stem)),
    title: slugify(slug, true),
    slug: slugify(slug),
    categories: categories.join('/').toLowerCase(),
    slugified_categories: categories.map((name) => slugify(name)).join('/'),
    output_ext: '.html',
  };
  const names = new RegExp(
    `:(${Object.keys(fields)
      .sort((a, b) => b.length - a.length)
      .join('|')})`,
    'g',
  );
  const filled = path.posix.join(
    '/',
    template.replace(names, (_, name: string) => fields[name] ?? ''),
  );
  return filled.replace(/\/index(\.html|\/)?$/, '/');
}

export function pathOfStaticFile({ type, relative, inner }: Document, { collections }: Rules): string {
  if (type === 'pages') return relative;
  const template =
    collections
      .find(({ name }) => name === type)
      ?.options.at('permalink')
      .text() ?? '';
  const folder = template.includes(':path') ? template.slice(0, template.indexOf(':path')) : '/:collection/';
  return folder.replace(':collection', type) + inner;
}
