import type { Values } from './values.ts';

/** Plugins have no end, but those that keep pages from readers say so in their names. */
const SOUNDS_LIKE_HIDING =
  /exclu|filter|crypt|password|protect|private|secret|draft|unlisted|ignore|select|(^|[-_./])(hide|hidden|pub)([-_]|$)/i;
/** These only keep pages out of search. */
const HARMLESS = /search|sitemap/i;

/** `names` are those that the dialect does not follow. */
export function doubtHidingPlugins(config: Values, key: string, names: string[]): void {
  for (const name of names.filter((own) => SOUNDS_LIKE_HIDING.test(own) && !HARMLESS.test(own)))
    config.doubt(key, `has ${name}, which is never run`);
}
