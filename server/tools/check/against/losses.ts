// What one page has lost against the old tool's build of it.

import { looseId } from '../../../base/text/loose-id.ts';
import { bareArticle, findArticle, type OldArticle } from './article.ts';
import { lostMedia } from './media.ts';
import type { PageParts, Part } from './parts.ts';
import { pathTo } from './parts.ts';
import type { Source } from './source.ts';
import type { Loss } from './tracer.ts';
import { Tracer } from './tracer.ts';
import { comparableWords, coveredBy, longestGap, RUN, runsOf } from './words.ts';

export interface OurPage extends PageParts {
  /** Its title and the other words of its front matter, which themes show in their own ways. */
  frontMatter: string;
  ids: Set<string>;
}

const PLAIN_BLOCK = /^(p|li|td|th|dd)$/;
/** Fewer words are a label, such as "Note" or "Copy code". */
const SHORTEST_LOSS = 4;
/** `{{ a }}`, `{% a %}`, `{: .a}`, `{* a *}`, `::: a`, `!!! a`, `--8<--`, `<Component>`, or `## a` that made no heading. */
const SYNTAX =
  /\{\{|\{[%*:!]\s|(?:^|\s)(?::::|!!!|\?\?\?|===)\s*\S|--8<--|(?<!\w)<\/?[A-Z][a-z]\w*[\s/>]|^#{2,6} ?\p{L}/u;

/** The words of a part that we lack; none if too few to be a loss. */
function lostWordsOf({ kind, words }: Part, runs: Set<string>, isBare: boolean): string[] {
  const gap = longestGap(words, coveredBy(words, runs));
  const isWhole = gap.length === words.length && gap.length >= RUN;
  // With no theme there are no labels, so one word counts.
  return (isBare ? words : gap).length >= SHORTEST_LOSS || (isWhole && kind === 'code') ? gap : [];
}

/** Gives a test of whether an old block of code has become prose, which keeps its words and loses its lines. */
function codeTurnedToProse(ours: OurPage): (part: Part) => boolean {
  const code = ours.parts.filter(({ kind }) => kind === 'code');
  const codeRuns = new Set(code.flatMap(({ words }) => runsOf(words)));
  const codeWords = new Set(code.flatMap(({ words }) => words));
  const isStillCode = (words: string[]): boolean =>
    words.length < RUN
      ? words.every((word) => codeWords.has(word))
      : 2 * coveredBy(words, codeRuns).filter(Boolean).length >= words.length;
  return ({ kind, words }) => kind === 'code' && !isStillCode(words);
}

function headingWordsOf({ parts }: PageParts): Map<Part['element'], string> {
  const headings = parts.filter(({ element }) => /^h[2-6]$/.test(element.tagName));
  return new Map(headings.map(({ element, words }) => [element, words.join(' ')]));
}

function lostAnchors(old: PageParts, article: OldArticle, ours: OurPage): Loss[] {
  // The page's script follows an id that differs only in signs and case.
  const known = new Set([...ours.ids].map(looseId));
  const oldHeadings = headingWordsOf(old);
  const ourHeadings = new Set<string | undefined>(headingWordsOf(ours).values());
  // A heading that we lack is the theme's, or is lost text.
  const isWriters = (element: Part['element']): boolean => ourHeadings.has(oldHeadings.get(element));
  return old.headings
    .filter(({ id, element }) => !known.has(looseId(id)) && article.isInBody(element) && isWriters(element))
    .map(({ id }) => ({ kind: 'anchor', what: `#${id}`, line: undefined, call: undefined, mayBeFurniture: false }));
}

/** Syntax that the old page shows too is there on purpose. */
function shownSyntax(old: PageParts, ours: OurPage, source: Source): Loss[] {
  const squeezed = (text: string): string => text.replace(/[\s"'“”‘’]/g, '');
  const oldText = squeezed(old.parts.map(({ text }) => text).join(''));
  return ours.parts.flatMap(({ kind, text }): Loss[] => {
    const at = kind === 'text' ? text.search(SYNTAX) : -1;
    const what = text.slice(at, at + 60).trim();
    if (at === -1 || oldText.includes(squeezed(what).slice(0, 8))) return [];
    const line = source.lineOfText(what.slice(0, 12));
    const call = line === undefined ? undefined : source.callsBetween(line, line)[0]?.name;
    return [{ kind: 'syntax', what, line, call, mayBeFurniture: false }];
  });
}

export function lossesOf(
  old: PageParts,
  ours: OurPage,
  source: Source,
  isBare = false,
): { losses: Loss[]; article: OldArticle } {
  const bodyRuns = new Set(runsOf(ours.parts.flatMap(({ words }) => words)));
  const allRuns = new Set([...bodyRuns, ...runsOf(comparableWords(ours.frontMatter))]);
  // A title or a summary may repeat the text, and stands among the theme's own lines.
  const isInHead = ({ element }: Part): boolean =>
    pathTo(element).some(({ tagName }) => ['h1', 'header'].includes(tagName));
  const isShared = ({ words }: Part): boolean =>
    words.length > RUN && coveredBy(words, bodyRuns).filter(Boolean).length > 0.8 * words.length;
  const shared = old.parts.filter((part) => isShared(part) && !isInHead(part));
  const article = isBare ? bareArticle(shared) : findArticle(old.parts, shared);
  const parts = old.parts.filter(({ element }) => article.isInMain(element));
  const isMedia = ({ kind }: Part): boolean => kind !== 'text' && kind !== 'code';
  const missingMedia = new Set(lostMedia(parts.filter(isMedia), ours.parts.filter(isMedia)));

  const ourWords = new Set([...ours.parts.flatMap(({ words }) => words), ...comparableWords(ours.frontMatter)]);
  const tracer = new Tracer(source, article, parts);
  const isProseNow = codeTurnedToProse(ours);
  const lostParts = parts.flatMap((part) => {
    const unformatted = isProseNow(part) ? tracer.traceCode(part) : undefined;
    if (unformatted) return unformatted;
    const words = lostWordsOf(part, allRuns, isBare);
    if (words.length > 0 || missingMedia.has(part)) return tracer.trace(part, words) ?? [];
    const few =
      PLAIN_BLOCK.test(part.element.tagName) && part.element.attrs.length === 0
        ? part.words.filter((word) => !ourWords.has(word))
        : [];
    return (few.length > 0 ? tracer.traceToCall(part, few) : undefined) ?? [];
  });
  return { losses: [...lostParts, ...lostAnchors(old, article, ours), ...shownSyntax(old, ours, source)], article };
}
