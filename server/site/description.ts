import type { Entry } from '../content/entry.ts';
import { openingWords, shorten } from '../markdown/opening-words.ts';
import { wordsOfInline } from '../markdown/syntax-words.ts';
import type { MarkdownSettings } from '../settings/schema.ts';

const LENGTH = 160;
// A change of the settings makes new entries.
const descriptions = new WeakMap<Entry, string | undefined>();

/** A line or two of plain text for a card: the header's description, else the first words. */
export function shortDescriptionOf(entry: Entry, syntax: MarkdownSettings): string | undefined {
  if (!descriptions.has(entry)) {
    const words =
      entry.header.description?.replace(/\s+/g, ' ') ??
      openingWords(entry.split.body, (line) => wordsOfInline(line, syntax));
    descriptions.set(entry, words && shorten(words, LENGTH));
  }
  return descriptions.get(entry);
}
