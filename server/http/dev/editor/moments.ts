// The page's scripts import this too.

const MINUTE_MS = 60_000;

/**
 * A moment as front matter holds it, such as `2025-05-06 09:00 -07:00`. With its offset, in minutes east of UTC, it
 * means the same under any `timezone`.
 */
export function writeMoment(time: number, offset: number): string {
  const wallClock = new Date(time + offset * MINUTE_MS).toISOString();
  const hasSeconds = wallClock.slice(17, 19) !== '00';
  const distance = new Date(Math.abs(offset) * MINUTE_MS).toISOString().slice(11, 16);
  return `${wallClock.slice(0, 10)} ${wallClock.slice(11, hasSeconds ? 19 : 16)} ${offset < 0 ? '-' : '+'}${distance}`;
}
