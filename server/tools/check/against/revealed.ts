// An unknown shortcode keeps its content here. The old tool's may have been made to hide it.

import { mediaNameOf } from './media.ts';
import type { PageParts } from './parts.ts';
import type { Source } from './source.ts';
import { comparableWords } from './words.ts';

export interface RevealingCall {
  name: string;
  line: number;
}

function shownIn({ parts }: PageParts): Set<string> {
  const ofMedia = parts
    .filter(({ kind }) => kind !== 'text' && kind !== 'code')
    .flatMap(({ text }) => comparableWords(mediaNameOf(text)));
  return new Set([...parts.flatMap(({ words }) => words), ...ofMedia]);
}

/** The calls whose content our page shows, and the old page does not. */
export function revealingCalls(old: PageParts, ours: PageParts, source: Source): RevealingCall[] {
  const calls = source.callsWithContent();
  if (calls.length === 0) return [];
  const [inOld, inOurs] = [shownIn(old), shownIn(ours)];
  const oldText = old.parts.map(({ words }) => words.join(' ')).join(' ');
  return calls.flatMap(({ name, line, content }) => {
    const words = comparableWords(content).filter((word) => inOurs.has(word));
    const added = words.filter((word) => !inOld.has(word));
    // A long page has most common words somewhere, but not side by side.
    const pairs = words.slice(1).map((word, i) => `${words[i]} ${word}`);
    const isAbsent =
      2 * added.length > words.length || 4 * pairs.filter((pair) => oldText.includes(pair)).length < pairs.length;
    return added.length > 0 && isAbsent ? { name, line } : [];
  });
}
