import { memoise } from '../../base/memo.ts';
import { MONTHS } from '../../content/header/dates.ts';
import type { Config } from '../../site/config.ts';

export interface ShownDate {
  /** `YYYY-MM-DD` */
  iso: string;
  text: string;
}

const formatsFor = memoise((locale: string) => {
  // A locale that Node does not know would otherwise fall back to the machine's.
  const locales = [locale, 'en-US'];
  return {
    long: new Intl.DateTimeFormat(locales, { dateStyle: 'long', timeZone: 'UTC' }),
    short: new Intl.DateTimeFormat(locales, { month: 'short', day: 'numeric', timeZone: 'UTC' }),
  };
});

/** A day in the site's locale. It is formatted as a day in UTC, so that no zone can move it. */
export function showDay(day: string, config: Config, length: 'long' | 'short' = 'long'): ShownDate {
  // Loading the locale data takes a twentieth of a start, which the default can do without.
  if (/^en(-US)?$/.test(config.settings.locale)) {
    const [year, month = 1, date] = day.split('-').map(Number);
    const name = MONTHS[month - 1] ?? '';
    return { iso: day, text: length === 'long' ? `${name} ${date}, ${year}` : `${name.slice(0, 3)} ${date}` };
  }
  const format = formatsFor(config.settings.locale);
  return { iso: day, text: format[length].format(Date.parse(day)) };
}
