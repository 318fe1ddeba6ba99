import type { Config } from '../site/config.ts';

export interface ShownDate {
  /** `YYYY-MM-DD` */
  iso: string;
  text: string;
}

const formats = new WeakMap<Config, Record<'long' | 'short', Intl.DateTimeFormat>>();

/** A day in the site's locale. It is formatted as a day in UTC, so that no zone can move it. */
export function showDay(day: string, config: Config, length: 'long' | 'short' = 'long'): ShownDate {
  // A locale that Node does not know would otherwise fall back to the machine's.
  const locales = [config.settings.locale, 'en-US'];
  const format = formats.get(config) ?? {
    long: new Intl.DateTimeFormat(locales, { dateStyle: 'long', timeZone: 'UTC' }),
    short: new Intl.DateTimeFormat(locales, { month: 'short', day: 'numeric', timeZone: 'UTC' }),
  };
  formats.set(config, format);
  return { iso: day, text: format[length].format(Date.parse(day)) };
}
