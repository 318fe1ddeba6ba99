// Finds the article inside any theme's frame. No theme is known: the article is where the text stands that we have too.

import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { attributeOf, type Part, pathTo } from './parts.ts';

/** Of the shared words. The rest may be repeated in a summary or a table of contents. */
const MOST_OF_THE_TEXT = 0.9;
/** What a writer's Markdown makes. The element that holds the article is above these. */
const OWN_BLOCKS = /^(p|h[1-6]|pre|[uod]l|li|d[td]|blockquote|table|t(head|body|r|d|h)|figure|details)$/;

export interface OldArticle {
  /** The parts that we have too, in order. Whatever stands between two of them is the writer's. */
  shared: Part[];
  /** Holds the shared text, and perhaps a title or a row of buttons. */
  isInBody: (element: Tree.Element) => boolean;
  /** Holds that, and more of the theme's own. */
  isInMain: (element: Tree.Element) => boolean;
  /** The page is the article and nothing else. */
  isBare?: boolean;
}

function isMain(element: Tree.Element): boolean {
  return ['main', 'article'].includes(element.tagName) || attributeOf(element, 'role') === 'main';
}

/** The way down to the innermost element that holds most of these parts' words. */
function pathToHolder(parts: Part[]): Tree.Element[] {
  const weights = new Map<Tree.Element, number>();
  for (const { element, words } of parts)
    for (const holder of pathTo(element)) weights.set(holder, (weights.get(holder) ?? 0) + words.length);
  const total = parts.reduce((sum, { words }) => sum + words.length, 0);
  // Parents come before their children here, and only one chain of them can hold most.
  const chain = [...weights].filter(([, weight]) => weight >= MOST_OF_THE_TEXT * total).map(([holder]) => holder);
  const firstOwn = chain.findIndex(({ tagName }) => OWN_BLOCKS.test(tagName));
  return firstOwn === -1 ? chain : chain.slice(0, firstOwn);
}

function within(holder: Tree.Element | undefined): (element: Tree.Element) => boolean {
  return (element) => holder === undefined || pathTo(element).includes(holder);
}

/** `shared` are those of `parts` that our page has too. With none, the page's main element stands for the article. */
export function findArticle(parts: Part[], shared: Part[]): OldArticle {
  const path = pathToHolder(shared);
  const anyMain = (): Tree.Element | undefined =>
    parts.map(({ element }) => pathTo(element).findLast(isMain)).find(Boolean);
  const main = shared.length > 0 ? (path.findLast(isMain) ?? path.at(-2)) : anyMain();
  const isInBody = within(path.at(-1) ?? main);
  return { shared: shared.filter(({ element }) => isInBody(element)), isInBody, isInMain: within(main) };
}

export function bareArticle(shared: Part[]): OldArticle {
  return { shared, isInBody: () => true, isInMain: () => true, isBare: true };
}
