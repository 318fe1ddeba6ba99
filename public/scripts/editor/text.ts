import { commonEnds } from '../../../server/base/text/common-ends.ts';

export interface Span {
  from: number;
  to: number;
}

/** The one replacement that turns `before` into `after`. */
export function changeBetween(before: string, after: string): Span & { insert: string } {
  const { head: from, tail } = commonEnds(before, after);
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

const CONTEXT = 16;

/**
 * A block's source after an edit in the preview. `before` and `after` are what its HTML converted to. A change of plain
 * words is made in the writer's own source, whose wrapping and spelling then stay; any other rewrites the block.
 */
export function carryEdit(source: string, before: string, after: string): string {
  const { from, to, insert } = changeBetween(before, after);
  if (from === to && !insert) return source;
  // A new last item or paragraph.
  if (from === before.length && (insert.startsWith('\n') || /\n *([-*+]|\d+\.)$/.test(before)))
    return source.trimEnd() + insert;
  const rewritten =
    after +
    (/^#/.test(after) && !/\{#/.test(after) ? (/ *\{#[^\s{}]+\}(?=\s*(\n[=-]+)?$)/.exec(source)?.[0] ?? '') : '');
  const changed = before.slice(from, to) + insert;
  const splitsOrJoins = /^ *\n\n *$/.test(changed) && !/^ *([-*+] |\d+\. |[|>#])/m.test(before);
  if (/[*_~`|[\]\\\n]/.test(changed) && !splitsOrJoins) return rewritten;

  const lead =
    /[^*_~`|\\\n]*$/.exec(before.slice(Math.max(0, from - CONTEXT), from))?.[0].replace(/^ *(\d+\. |#+ )?(?=\S)/, '') ??
    '';
  // In a link's text the context runs past its end, since the source may be `[label]`, where the text is the label too.
  const trail = /^[^[\]\n]*\].|^[^*_~`|\\\n]{0,16}/.exec(before.slice(to))?.[0].trimEnd() ?? '';
  const pattern = (text: string): string => text.replace(/[$(-+.?[-^{-}]/g, '\\$&').replace(/\s+/g, '\\s+');
  // With no words to go by, a space before the change could be taken for a line's end.
  if (!/[\p{L}\p{N}]/u.test(lead + trail) || (lead.endsWith(' ') && from === to && !trail)) return rewritten;
  const finder = new RegExp(`(${pattern(lead)})(${pattern(before.slice(from, to))})(?=${pattern(trail)})`, 'g');
  const inBefore = [...before.matchAll(finder)];
  const inSource = [...source.matchAll(finder)];
  const found = inSource[inBefore.findIndex(({ index }) => index === from - lead.length)];
  if (!found || inSource.length !== inBefore.length) return rewritten;
  return source.slice(0, found.index + (found[1]?.length ?? 0)) + insert + source.slice(found.index + found[0].length);
}

export function countWords(text: string): number {
  return (
    text.match(
      /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}'’-])+/gu,
    )?.length ?? 0
  );
}
