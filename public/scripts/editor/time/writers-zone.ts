// Dates and times in the browser's zone, which is the writer's. A moment is in milliseconds since 1970.
import { writeMoment } from '../../../../server/http/dev/editor/moments.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;

/** As the inputs for a date and a time hold them: `2025-05-06` and `09:00`. */
export interface WallClock {
  day: string;
  time: string;
}

/** In minutes east of UTC. */
export function offsetAt(moment: number): number {
  return Math.round(-new Date(moment).getTimezoneOffset());
}

export function withWritersOffset(moment: number): string {
  return writeMoment(moment, offsetAt(moment));
}

export function wallClockAt(moment: number): WallClock {
  const [day = '', time = ''] = withWritersOffset(moment).split(' ');
  return { day, time: time.slice(0, 5) };
}

/** Of a time that the clocks repeat or skip, the later reading counts, so that nothing appears early. */
export function momentAt({ day, time }: WallClock): number {
  const first = new Date(`${day}T${time || '00:00'}`).getTime();
  const setBack = offsetAt(first) - offsetAt(first + DAY_MS);
  const second = first + setBack * MINUTE_MS;
  return setBack > 0 && offsetAt(second) !== offsetAt(first) ? second : first;
}

/** Such as "America/Los Angeles". */
export function writersZoneName(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll('_', ' ');
}

function format(moment: number, options: Intl.DateTimeFormatOptions): string {
  const day = { year: 'numeric', month: 'long', day: 'numeric' } as const;
  return new Intl.DateTimeFormat(document.documentElement.lang, { ...day, ...options }).format(moment);
}

/** Such as "Tuesday, May 6, 2025 at 9:00 AM PDT". */
export function momentInWords(moment: number, timeZone?: string): string {
  return format(moment, { weekday: 'long', hour: 'numeric', minute: '2-digit', timeZoneName: 'short', timeZone });
}

export function dayInWords(day: string): string {
  return format(Date.parse(day), { timeZone: 'UTC' });
}

/** Such as "in 2.5 hours". */
export function waitInWords(wait: number): string {
  const relative = new Intl.RelativeTimeFormat(document.documentElement.lang);
  if (wait < HOUR_MS) return relative.format(Math.ceil(wait / MINUTE_MS), 'minute');
  if (wait < 2 * DAY_MS) return relative.format(Math.round((2 * wait) / HOUR_MS) / 2, 'hour');
  return relative.format(Math.round(wait / DAY_MS), 'day');
}

export function isSameOnSiteClock(moment: number, siteZone: string): boolean {
  const clockIn = (timeZone?: string): string => format(moment, { hour: 'numeric', minute: 'numeric', timeZone });
  return clockIn() === clockIn(siteZone);
}
