import { dayAt } from '../../content/header/dates.ts';

/**
 * A moment as a header's date, such as `2025-05-06 14:30:05 +02:00`. The offset keeps it the same moment if the site's
 * `timezone` changes. It is rounded down, so that a post of this moment is never scheduled.
 */
export function timestampAt(time: number, timeZone: string): string {
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium' }).format(time);
  const zoneParts = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }).formatToParts(time);
  const offset = zoneParts.find(({ type }) => type === 'timeZoneName')?.value.replace('GMT', '');
  return `${dayAt(time, timeZone)} ${clock} ${offset || '+00:00'}`;
}
