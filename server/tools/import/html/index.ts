// Turns an article's HTML, from any tool, into Markdown that a person would want to edit.

import { loadLibrary } from '../../../base/package.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { convertHtml, type Rule } from '../../../markdown/from-html/convert.ts';
import type { OldUrls } from '../link-marks.ts';
import type { Notes } from '../model.ts';
import { convertFootnotes, keepIds, settleHeadingIds } from './anchors.ts';
import { convertBlocks, convertTabs } from './blocks.ts';
import { convertCode } from './code.ts';
import { type Conversion, MarkdownNeeds } from './conversion.ts';
import { all, classPattern, type Element, NODE_TYPES, replaceNode, textOf, unwrap, withClass } from './dom.ts';
import { convertMath, convertTypedMath } from './math.ts';
import { convertEmbeds, convertFigures, convertPictures } from './media.ts';
import { markdownNode, removeForgedStandIns, STAND_IN_RULES } from './stand-ins.ts';

const NEVER_SHOWN = 'script, style, template, noscript, link, meta';
const CONTROLS = 'button, select, textarea, dialog, input:not([type="checkbox"])';
const FOR_SCREEN_READERS = classPattern('sr-only visually-hidden screen-reader-text');
const BLOCKS = 'p, div, h1, h2, h3, h4, h5, h6, ul, ol, table, blockquote, figure';

const RULES: Rule[] = [
  [
    (node) => /^(KBD|MARK|INS|U|Q|SMALL|RUBY|RT|RP)$/.test(node.nodeName),
    (content, { nodeName }) => `<${nodeName.toLowerCase()}>${content}</${nodeName.toLowerCase()}>`,
  ],
  [
    (node) => node.nodeName === 'ABBR' && node.getAttribute('title'),
    (content, node) => `<abbr title="${escapeHtml(node.getAttribute('title') ?? '')}">${content}</abbr>`,
  ],
  // Two spaces at a line's end cannot be seen, and editors remove them.
  [(node) => node.nodeName === 'BR', () => '<br>\n'],
  ...STAND_IN_RULES,
];

function markdownOf(html: string): string {
  return convertHtml(loadLibrary('turndown'), html, '-', RULES);
}

function removeWhatIsNoText(root: Element, { notes, path }: Conversion): void {
  for (const element of [...all(root, NEVER_SHOWN), ...withClass(root, FOR_SCREEN_READERS)]) element.remove();
  for (const form of all(root, 'form')) {
    notes.add('Pages whose form is left out', path);
    form.remove();
  }
  for (const drawing of all(root, 'svg, canvas')) {
    if (drawing.nodeName === 'CANVAS' || drawing.querySelector('text'))
      notes.add('Pages with an inline SVG or a canvas, which is left out', path);
    drawing.remove();
  }
  for (const element of all(root, `${CONTROLS}, [aria-hidden="true"]`)) {
    // A theme may hide from screen readers what everyone else sees, and may make a picture a button.
    if (element.querySelector(`img, pre, ${BLOCKS}`) && element.nodeName !== 'DIALOG') unwrap(element);
    else if (element.nodeName !== 'IMG') element.remove();
  }
}

/** A Markdown link holds no blocks, so a card that is one link gives that link to its first line. */
function convertLinks(root: Element, { mark }: Conversion): void {
  for (const link of all(root, 'a[href]')) {
    link.setAttribute('href', mark(link.getAttribute('href') ?? '', 'link'));
    const blocks = all(link, BLOCKS).filter((block) => !block.querySelector(BLOCKS));
    const first = blocks.find((block) => textOf(block)) ?? blocks.find((block) => block.querySelector('img'));
    if (blocks.length > 0) unwrap(link);
    if (!first || first.hasAttribute('data-import-whole')) continue;
    for (const node of Array.from(first.childNodes)) link.appendChild(node);
    first.appendChild(link);
  }
}

/** With a class or an id, a script may have shown it. With neither, its writer meant it to stay out of sight. */
function removeHiddenByWriter(root: Element, { notes, path }: Conversion): void {
  for (const element of all(root, '[hidden], [style]')) {
    const isHidden = element.hasAttribute('hidden') || /display:\s*none/i.test(element.getAttribute('style') ?? '');
    if (!isHidden || element.matches('[class], [id], [role]') || !(textOf(element) || element.querySelector('img')))
      continue;
    notes.add('Pages with a part that was hidden by its style, which is left out', path);
    replaceNode(element, ' ');
  }
}

function loadsMathScript({ ownerDocument }: Element): boolean {
  return all(ownerDocument.documentElement, 'script, link').some(({ outerHTML }) => /mathjax|katex/i.test(outerHTML));
}

function keepMoreMark(root: Element): void {
  const isMore = ({ nodeType, textContent }: Element['childNodes'][number]): boolean =>
    nodeType === NODE_TYPES.comment && /^\s*more\b/.test(textContent);
  const comments = [root, ...all(root, 'p')].flatMap(({ childNodes }) => Array.from(childNodes).filter(isMore));
  const [first] = comments;
  if (first) replaceNode(first, markdownNode('<!-- more -->', root, 'block'));
}

export class HtmlConverter {
  readonly needs = new MarkdownNeeds();
  private readonly urls: OldUrls;
  private readonly notes: Notes;

  constructor(urls: OldUrls, notes: Notes) {
    this.urls = urls;
    this.notes = notes;
  }

  /** Takes `root` apart. `path` is its page's, from which its links count. */
  convert(root: Element, path: string): string {
    const conversion: Conversion = {
      path,
      needs: this.needs,
      notes: this.notes,
      mark: (href, use) => this.urls.mark(href, use, path),
      lineOf: (element) =>
        element
          ? markdownOf(element.innerHTML)
              .replace(/(<br>)?\s*\n\s*/g, ' ')
              .replace(/^#+ /, '')
          : '',
    };
    removeForgedStandIns(root);
    keepMoreMark(root);
    // These four read scripts, buttons and hidden elements, which go next.
    convertMath(root);
    if (loadsMathScript(root)) convertTypedMath(root);
    convertEmbeds(root, conversion);
    convertTabs(root, conversion);
    settleHeadingIds(root);
    removeHiddenByWriter(root, conversion);
    removeWhatIsNoText(root, conversion);
    convertCode(root);
    for (const lineBreak of all(root, 'code br')) replaceNode(lineBreak, ' ');
    convertPictures(root, conversion);
    convertFootnotes(root);
    keepIds(root);
    convertLinks(root, conversion);
    // These two write titles and captions at once, so all inside those must be done.
    convertFigures(root, conversion);
    convertBlocks(root, conversion);
    return markdownOf(root.innerHTML)
      .replace(/(<br>\n)+(?=\n|$)/g, '\n')
      .trim();
  }
}
