// Finds the article in any theme's frame. No theme is known: what many pages share is the frame, and the article is
// the element that holds the rest.

import { groupBy } from '../../../base/group-by.ts';
import { all, childrenOf, classOf, type Document, type Element, isElement, NODE_TYPES } from '../html/dom.ts';
import { isNamedAsFurniture, type Repeats } from './furniture.ts';

/** What a writer's Markdown makes. */
export const WRITERS_BLOCK = /^(P|H[2-6]|PRE|[UOD]L|BLOCKQUOTE|TABLE|FIGURE|DETAILS)$/;
const NO_TEXT = /^(SCRIPT|STYLE|TEMPLATE|NOSCRIPT|SVG|NAV|ASIDE|HEADER|FOOTER|BUTTON|SELECT|DIALOG|H1|TIME)$/i;
const MEDIA = /^(IMG|VIDEO|AUDIO|IFRAME)$/;
/** A picture counts as this many letters, and a link's letter as this much of one. */
const WEIGHTS = { media: 60, link: 0.1 };
/** Of an element's weight: a child that has this much is where the article is. */
const MOST = 0.8;
/** Of the sample. A holder that so many pages have is believed over one page's own guess. */
const ENOUGH_VOTES = 0.1;

type Weights = Map<Element, number>;

/** How much of a page's own text each element holds. */
function weigh(body: Element, repeats: Repeats): Weights {
  const weights: Weights = new Map();
  const pageLength = body.textContent.length;
  const visit = (element: Element, factor: number): number => {
    const isSmall = (): boolean => 2 * element.textContent.length < pageLength;
    const isFrame = NO_TEXT.test(element.nodeName) || element.getAttribute('role') === 'navigation';
    if (isFrame || repeats.has(element) || (isNamedAsFurniture(element) && isSmall())) return 0;
    const own = element.nodeName === 'A' ? WEIGHTS.link : factor;
    let weight = MEDIA.test(element.nodeName) ? WEIGHTS.media : 0;
    for (const node of Array.from(element.childNodes)) {
      if (isElement(node)) weight += visit(node, own);
      else if (node.nodeType === NODE_TYPES.text) weight += own * node.textContent.trim().length;
    }
    weights.set(element, weight);
    return weight;
  };
  visit(body, 1);
  return weights;
}

/** Tells the same part of the theme on another page. Further classes and numbers often name the page itself. */
function nameOf(element: Element | null): string {
  const [firstClass = ''] = element ? classOf(element).trim().split(/\s+/) : [];
  return `${element?.nodeName}.${firstClass.replace(/\d+/g, '')}`;
}

function placeOf(element: Element): string {
  return `${nameOf(element.parentElement)}>${nameOf(element)}`;
}

function descend(element: Element, weights: Weights): Element {
  const weightOf = (inner: Element): number => weights.get(inner) ?? 0;
  const filled = childrenOf(element).filter((child) => weightOf(child) > 0);
  const heaviest = filled.find((child) => weightOf(child) >= MOST * weightOf(element));
  const isWritten = filled.some(({ nodeName }) => WRITERS_BLOCK.test(nodeName) || nodeName === 'IMG');
  const hasItsLike = filled.some(
    (child) => child !== heaviest && nameOf(child) === nameOf(heaviest ?? null) && child.nodeName !== 'DIV',
  );
  const isInline = heaviest !== undefined && /^(A|SPAN|EM|STRONG|CODE)$/.test(heaviest.nodeName);
  const isEnd = isWritten || hasItsLike || isInline || element.getAttribute('itemprop') === 'articleBody';
  return heaviest && !isEnd ? descend(heaviest, weights) : element;
}

function guess({ body }: Document, weights: Weights): Element {
  const isHeavy = (element: Element): boolean => 2 * (weights.get(element) ?? 0) >= (weights.get(body) ?? 0);
  const landmark = all(body, 'main, [role="main"]').findLast(isHeavy);
  return descend(landmark ?? body, weights);
}

export class ArticleFinder {
  private readonly repeats: Repeats;
  /** Where the sample's pages have their articles, the commonest first. */
  private readonly usualPlaces: string[];

  constructor(sample: Document[], repeats: Repeats) {
    this.repeats = repeats;
    const places = sample.map((page) => placeOf(guess(page, weigh(page.body, repeats))));
    const votes = [...groupBy(places, (place) => place).values()].sort((a, b) => b.length - a.length);
    const enough = Math.max(2, ENOUGH_VOTES * sample.length);
    this.usualPlaces = votes.filter(({ length }) => length >= enough).map(([place = '']) => place);
  }

  /** One page misleads where its text is shorter than what stands around it, or is mostly one box. */
  find(page: Document): Element {
    const weights = weigh(page.body, this.repeats);
    const own = guess(page, weights);
    if (this.usualPlaces.includes(placeOf(own))) return own;
    const byPlace = groupBy(weights.keys(), placeOf);
    for (const place of this.usualPlaces) {
      const [usual, another] = byPlace.get(place) ?? [];
      if (!usual || another) continue;
      const holdsEnough = own.contains(usual) && 2 * (weights.get(usual) ?? 0) >= (weights.get(own) ?? 0);
      if (usual.contains(own) || holdsEnough) return usual;
    }
    return own;
  }
}
