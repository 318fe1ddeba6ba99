// Where Hugo puts a page.

import path from 'node:path';
import type { Values } from '../reading/values.ts';
import type { Language } from './config.ts';
import type { ContentPage } from './content.ts';
import { hugoKindOf, isTarget } from './content.ts';

const DATED_NAME = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)$/;

/** The keys from which Hugo takes each of a page's dates, unless `frontmatter` lists others. */
const USUAL_DATE_KEYS = {
  date: ['date', 'publishDate', 'pubdate', 'published', 'lastmod', 'modified'],
  publishDate: ['publishDate', 'pubdate', 'published', 'date'],
  expiryDate: ['expiryDate', 'unpublishdate'],
};
const DATE_KEY_ALIASES: Record<string, string[]> = {
  publishdate: ['pubdate', 'published'],
  expirydate: ['unpublishdate'],
  lastmod: ['modified'],
};

export class Paths {
  private readonly config: Values;
  private readonly languages: Language[];
  private readonly readsNames: boolean;

  constructor(config: Values, languages: Language[]) {
    this.config = config;
    this.languages = languages;
    this.readsNames = Object.keys(USUAL_DATE_KEYS).some((name) =>
      config.at('frontmatter', name).texts().includes(':filename'),
    );
    config.ignore('permalinks uglyURLs disablePathToLower removePathAccents');
  }

  /** Hugo's `urlize`. */
  sanitized(written: string): string {
    const { config } = this;
    const plain = config.at('removePathAccents').flag() ? written.normalize('NFD').replace(/\p{Mn}/gu, '') : written;
    const kept = plain
      .replace(/[^\p{L}\p{N}\p{M}\s._/+~@#-]/gu, '')
      .trim()
      .replace(/-?\s+-?/g, '-');
    return config.at('disablePathToLower').flag() ? kept : kept.toLowerCase();
  }

  dateOf({ header, logical, language }: ContentPage, name: keyof typeof USUAL_DATE_KEYS = 'date'): string | undefined {
    const listed = this.settingOf(language, 'frontmatter', name).texts();
    const keys = (listed.length > 0 ? listed : [':default']).flatMap((key) =>
      key === ':default' ? USUAL_DATE_KEYS[name] : [key, ...(DATE_KEY_ALIASES[key.toLowerCase()] ?? [])],
    );
    const named = DATED_NAME.exec(path.posix.basename(logical))?.[1];
    const dates = keys.map((key) =>
      key === ':filename' ? named : (header.at(key).text() ?? header.at('params', key).text()),
    );
    return dates.find((date) => /\d{4}/.test(date ?? '') && !date?.startsWith('0001'));
  }

  /** A language's own, or else the site's. */
  settingOf(language: string, ...keys: string[]): Values {
    return this.languages.find(({ key }) => key === language)?.at(...keys) ?? this.config.at(...keys);
  }

  /** Whether `disableKinds` switches off a kind of page, such as `section`. */
  isKindOff(language: string, kind: string): boolean {
    const disabled = this.settingOf(language, 'disableKinds').texts();
    return disabled.some((name) => name.toLowerCase() === kind);
  }

  /** `permalinks` is a list of rules, or a table by section, or such a table for each kind of page. */
  private patternFor(page: ContentPage): string | undefined {
    const { language, bundle, section } = page;
    const rules = this.settingOf(language, 'permalinks');
    if (rules.isList())
      return rules
        .list()
        .find((rule) => isTarget(rule, page, this.languages))
        ?.at('pattern')
        .text();
    const [kind, key] = [bundle === 'branch' ? 'section' : 'page', section || '/'];
    return (
      this.settingOf(language, 'permalinks', kind, key).text() ??
      (kind === 'page' ? this.settingOf(language, 'permalinks', key).text() : undefined)
    );
  }

  /** A language's prefix is in it only where the header's `url` has one. `sections` are the folders above it that are sections. */
  pathOf(page: ContentPage, sections: string[]): string {
    const { header, logical, section } = page;
    const url = header.at('url').text();
    if (url) {
      const own = path.posix.join('/', this.filled(url, page, sections));
      return /\/$|\.\w{2,5}$/.test(own) ? own : `${own}/`;
    }
    if (logical === '') return '/';
    const kind = hugoKindOf(page);
    const pattern = this.patternFor(page);
    const slug = kind === 'page' ? this.slugOf(page) : undefined;
    // In a file's path each space becomes a dash before any sign is dropped, so `A & B` is `a--b`.
    const dashed = this.config.at('disablePathToLower').flag() ? logical : logical.replaceAll(' ', '-');
    const usual = slug ? path.posix.join(path.posix.dirname(dashed), slug) : dashed;
    const stem = path.posix
      .join('/', this.sanitized(pattern ? this.filled(pattern, page, sections) : usual))
      .replace(/\/$/, '');
    const isUgly = this.config.at('uglyURLs').flag() ?? this.config.at('uglyURLs', section).flag();
    if (stem.endsWith('.html')) return stem;
    return isUgly && kind === 'page' ? `${stem}.html` : `${stem}/`;
  }

  private slugOf({ header, logical }: ContentPage): string | undefined {
    return (
      header.at('slug').text() ||
      (this.readsNames ? DATED_NAME.exec(path.posix.basename(logical))?.[2] : undefined) ||
      undefined
    );
  }

  private filled(pattern: string, page: ContentPage, sections: string[]): string {
    const written = this.dateOf(page) ?? '';
    const date = new Date(/^\d{4}-\d\d-\d\d/.test(written) ? written.slice(0, 10) : `${written} UTC`);
    const day = Number.isNaN(date.getTime()) ? new Date('0001-01-01') : date;
    const [year = '', month = '', dayOfMonth = ''] = day.toISOString().slice(0, 10).split('-');
    const named = (options: Intl.DateTimeFormatOptions): string =>
      day.toLocaleDateString('en', { ...options, timeZone: 'UTC' });
    const name = path.posix.basename(page.logical);
    const title = (page.header.at('title').text() ?? '').replaceAll('/', '-');
    const slug = this.slugOf(page);
    const fields: Record<string, () => string> = {
      year: () => year,
      month: () => month,
      day: () => dayOfMonth,
      monthname: () => named({ month: 'long' }),
      weekday: () => String(day.getUTCDay()),
      weekdayname: () => named({ weekday: 'long' }),
      yearday: () => String(1 + (day.getTime() - Date.parse(`${year}-01-01`)) / 86_400_000),
      section: () => page.section,
      title: () => title,
      slug: () => slug ?? title,
      filename: () => name,
      contentbasename: () => name,
      slugorfilename: () => slug ?? name,
      slugorcontentbasename: () => slug ?? name,
      // As Go writes a date.
      '2006': () => year,
      '06': () => year.slice(2),
      '01': () => month,
      '02': () => dayOfMonth,
      '1': () => String(Number(month)),
      '2': () => String(Number(dayOfMonth)),
      jan: () => named({ month: 'short' }),
    };
    return pattern.replace(
      /:([a-z\d]+)(?:\[(\w*)(:?)(\w*)\])?/gi,
      (whole, field: string, from = '', colon = '', to = '') => {
        const index = (bound: string): number | undefined => (bound ? Number(bound.replace('last', '-1')) : undefined);
        if (field === 'sections')
          return (
            from && !colon ? sections.slice(index(from)).slice(0, 1) : sections.slice(index(from), index(to))
          ).join('/');
        const value = Object.hasOwn(fields, field.toLowerCase()) ? fields[field.toLowerCase()]?.() : undefined;
        return value === undefined ? whole : this.sanitized(value);
      },
    );
  }
}
