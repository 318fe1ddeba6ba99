import { mayHoldComments, withTornCommentsEmptied } from '../comments/comments.ts';
import type { MarkdownEnv } from '../env.ts';
import type { Task } from '../task.ts';

/** The label of a link's or a footnote's definition. */
const DEFINED_LABEL = /(?<=^[ \t>]*)\[(?:\\.|[^[\]\\\n]){1,999}\]:/gm;
/** A paragraph that goes on for longer than this is cut at a line's end. */
const LONGEST_PARAGRAPH = 24_000;
const MOST_LABELS = 1000;

function endOfParagraph(text: string, offset: number): number {
  const emptyLine = text.slice(offset, offset + LONGEST_PARAGRAPH).indexOf('\n\n');
  const end = emptyLine === -1 ? text.indexOf('\n', offset + LONGEST_PARAGRAPH) : offset + emptyLine;
  return end === -1 ? text.length : end;
}

/** A shorter text that has the same words as this one, up to the end of the paragraph at `offset`. */
export function* startOfText(given: string, offset: number, env: MarkdownEnv): Task<string> {
  let text = given;
  try {
    // A comment may end further down, and the cut must not turn its start into text.
    if (mayHoldComments(given.slice(0, endOfParagraph(given, offset))))
      text = yield* withTornCommentsEmptied(given, env);
  } catch {
    // The page's own render reports why.
    return '';
  }
  const end = endOfParagraph(text, offset);
  const start = text.slice(0, end);
  // Whether `[words]` is a link depends on the definitions below, though not on their addresses.
  const labels = /\](?!\()/.test(start) ? (text.slice(end).match(DEFINED_LABEL) ?? []) : [];
  return [start, ...labels.slice(0, MOST_LABELS).map((label) => `${label} /`)].join('\n\n');
}
