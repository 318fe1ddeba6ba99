import { memoise } from '../../base/memo.ts';
import { InputError } from '../../base/problem.ts';

/** A date as its writer gave it. */
export interface WrittenDate {
  /** `YYYY-MM-DD`: the day that readers are shown, whatever the zone. */
  day: string;
  /** Milliseconds since 1970. */
  time: number;
}

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const TIME =
  /(?:T|,?\s+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(?:(Z|UTC|GMT)?\s*(?:([+-])(\d\d?):?(\d\d)?)?)(?:\s+\(?[A-Z]{3,5}\)?(?<=\d\s+\S+))?$/i;
const HINT = 'Write it as `2025-05-06`, or `2025-05-06 14:30 +02:00` with a time.';

/** Reads the forms that people write. A time with no offset is in `timezone`. */
export function parseDate(written: string, timezone: string): WrittenDate {
  const text = withYearInPlace(written.normalize('NFKC').trim());
  const time = text.length < 80 ? TIME.exec(text) : null;
  const [year, month, day] = readDay(time ? text.slice(0, time.index) : text, written);
  const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (month < 1 || month > 12) throw new InputError(`a year has no month ${month}`, HINT);
  if (day < 1 || day > lastDay) {
    throw new InputError(
      `${MONTHS[month - 1]} ${year} has no day ${day}`,
      `Set \`date: ${isoDay(year, month, lastDay)}\` in the front matter, or another day that exists.`,
    );
  }
  const [
    ,
    hourText = '0',
    minute = '0',
    second = '0',
    fraction = '0',
    half,
    utc,
    sign,
    offsetHours,
    offsetMinutes = '0',
  ] = time ?? [];
  const hour = half ? (Number(hourText) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hourText);
  if (hour > 23 || Number(minute) > 59 || Number(second) > 60)
    throw new InputError(`\`${written}\` is not a time of day`, HINT);
  const wallClock = Date.UTC(
    year,
    month - 1,
    day,
    hour,
    Number(minute),
    Number(second),
    Number(`0.${fraction}`) * 1000,
  );
  const offset = sign ? Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes)) * 60_000 : 0;
  return {
    day: isoDay(year, month, day),
    time: sign || utc ? wallClock - offset : momentOf(wallClock, timezone),
  };
}

export function parseDateOrError(written: string, timezone: string): WrittenDate | InputError {
  try {
    return parseDate(written, timezone);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** git and `date` print the year after the time, and scripts that were made from them print it twice. */
function withYearInPlace(text: string): string {
  return text
    .replace(/^(\d{4})([-/.]\d\d?[-/.]\d\d?[T ]\d\d?:\d\d(?::\d\d)?) \1\b/, '$1$2')
    .replace(/^((?:[a-z]{3},? )?[a-z]{3}) +(\d\d?) (\d\d?:\d\d:\d\d)( UTC| GMT)? (\d{4})\b/i, '$1 $2 $5 $3$4');
}

/** The day with which an unreadable date starts, as in `2023-01-29 6pm`. */
export function leadingDayOf(written: string): string | undefined {
  return /^\d{4}([-/.])\d\d?\1\d\d?(?!\d)/.exec(written.trim())?.[0];
}

const LAST_ZONE_MS = 12 * 3_600_000;

/**
 * For a date that cannot be read: a moment by which every day that it may mean is over. `undefined` where it names no
 * year, as `soon` does, and so may mean any time.
 */
export function latestReadingOf(written: string): number | undefined {
  const text = written.normalize('NFKC').trim();
  if (/^(\d{10}|\d{13})$/.test(text)) return Number(text.padEnd(13, '0'));
  const endOfDay = (year: number, month: number, day: number): number =>
    Date.UTC(year, month - 1, day + 1) + LAST_ZONE_MS;
  const ends: number[] = [];
  const withoutTimes = text.replace(/\d\d?:\d\d(:\d\d)?([.,]\d+)?(\s*[+-]\d\d:?\d\d)?/g, ' ');
  const rest = withoutTimes.replace(/(?<!\d)(\d{4}|\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d?)(?!\d)/g, (_, a, b, c) => {
    const [year, first, second] = (a.length === 4 ? [a, b, c] : [c, a, b]).map(Number) as [number, number, number];
    const fullYear = year < 100 ? year + (year < 69 ? 2000 : 1900) : year;
    if (first <= 12) ends.push(endOfDay(fullYear, first, second));
    if (second <= 12 && (a.length < 4 || first > 12)) ends.push(endOfDay(fullYear, second, first));
    if (first > 12 && second > 12) ends.push(endOfDay(fullYear, 12, 31));
    return ' ';
  });
  for (const [year] of rest.matchAll(/(?<!\d)[1-9]\d{3,4}(?!\d)/g)) ends.push(endOfDay(Number(year), 12, 31));
  return ends.length > 0 ? Math.max(...ends) : undefined;
}

function readDay(text: string, written: string): [year: number, month: number, day: number] {
  const yearFirst = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return [Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3])];

  const yearLast = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$/.exec(text);
  if (yearLast) {
    const [first, second, year] = yearLast.slice(1).map(Number) as [number, number, number];
    if (year < 100 || (first <= 12 && second <= 12 && first !== second)) {
      throw new InputError(`the date \`${written}\` is ambiguous: its day and month can be read in either order`, HINT);
    }
    return first > 12 ? [year, second, first] : [year, first, second];
  }

  const words = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '').replace(/(\d)(st|nd|rd|th)\b/i, '$1');
  const named = /^(?:(\d\d?)\.?[ -]([a-z]{3,})\.?|([a-z]{3,})\.? (\d\d?)),?[ -](\d{4})$/i.exec(words);
  const monthName = (named?.[2] ?? named?.[3])?.toLowerCase();
  const month = monthName ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName)) + 1 : 0;
  if (!named || month === 0) throw new InputError(`\`${written}\` is not a date`, HINT);
  return [Number(named[5]), month, Number(named[1] ?? named[4])];
}

function isoDay(year: number, month: number, day: number): string {
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

// A formatter takes far longer to make than to use, and holds nothing of any site.
const offsetFormatOf = memoise(
  (timeZone: string) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

function offsetAt(time: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const format = offsetFormatOf(timeZone);
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(time)) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** The offset depends on the moment that we are looking for, so it is guessed once and then corrected. */
function momentOf(wallClock: number, timezone: string): number {
  const guess = wallClock - offsetAt(wallClock, timezone);
  const corrected = wallClock - offsetAt(guess, timezone);
  // A time that the clocks skip is taken as after the change, so that nothing goes live early.
  return corrected + offsetAt(corrected, timezone) === wallClock ? corrected : Math.max(guess, corrected);
}

/** The calendar day in `timezone` at a moment. */
export function dayAt(time: number, timezone: string): string {
  return new Date(time + offsetAt(time, timezone)).toISOString().slice(0, 10);
}
