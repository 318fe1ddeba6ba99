// Also bundled for the editor, which is why Turndown is passed in: a browser and Node each load it in their own way.

import type TurndownService from 'turndown';
import { fenceFor } from '../../base/text/escape.ts';
import type { Node } from './html-node.ts';
import { syntaxEscaperFor, withoutBracketFormulas, withoutNeedlessEscapes } from './literal-text.ts';
import { tableCell, tableRow } from './tables.ts';

export type Rule = [applies: (node: Node) => unknown, write: (content: string, node: Node) => string];

const WORDS_BULLET = /mso-list: ?Ignore/i;
const named = (pattern: RegExp) => (node: Node) => pattern.test(node.nodeName);
const styled = (node: Node, pattern: RegExp): boolean => pattern.test(node.getAttribute('style') ?? '');
const MARKS = { em: '*', strong: '**', del: '~~' };

/** Markdown sees no mark between a letter and punctuation, as in `*"a"*b`, so there the element stays. */
function marked(name: keyof typeof MARKS, content: string, node: Node): string {
  const wordMeetsSign = (outer = '', inner = '', shown = ''): boolean =>
    /[\p{L}\p{N}]/u.test(outer) && /[\p{P}\p{S}]/u.test(inner) && /\S/.test(shown);
  const { previousSibling, nextSibling, textContent } = node;
  // Twice the same mark would end the first one.
  if (node.parentNode.nodeName === node.nodeName && node.nodeName !== 'SPAN' && !node.parentNode.hasAttribute('style'))
    return content;
  if (
    wordMeetsSign(previousSibling?.textContent.at(-1), content.at(0), textContent.at(0)) ||
    wordMeetsSign(nextSibling?.textContent.at(0), content.at(-1), textContent.at(-1))
  )
    return inElement(name, content);
  return content.trim() ? MARKS[name] + content + MARKS[name] : content;
}

function listItem(content: string, item: Node, bullet: string): string {
  const list = item.parentNode;
  const number =
    Number(list.getAttribute('start') ?? 1) + Array.from(list.children).filter(named(/^LI$/)).indexOf(item);
  const mark = list.nodeName === 'OL' ? `${number}. ` : `${bullet} `;
  const text = content
    .trim()
    .replace(/^(\[[ x]\]) +/, '$1 ')
    .replace(/\n(?=.)/g, `\n${' '.repeat(mark.length)}`);
  return `${mark}${text}\n${content.endsWith('\n\n') ? '\n' : ''}`;
}

function fencedCode(_content: string, pre: Node): string {
  const classes = `${pre.getAttribute('class')} ${pre.querySelector('code')?.getAttribute('class')}`;
  const fence = fenceFor(pre.textContent);
  return `\n\n${fence}${/lang(?:uage)?-([\w#+-]+)/.exec(classes)?.[1] ?? ''}\n${pre.textContent.replace(/\n$/, '')}\n${fence}\n\n`;
}

/** Word writes a list as paragraphs, each with its level in a style and its bullet as text. */
function wordListItem(content: string, paragraph: Node, bullet: string): string {
  const level = Number(/level(\d)/.exec(paragraph.getAttribute('style') ?? '')?.[1] ?? 1);
  const spans = Array.from(paragraph.querySelectorAll('span'));
  const shown = spans.find((span) => styled(span, WORDS_BULLET))?.textContent.trim() ?? '';
  const mark = /^\(?\w+[.)]$/.test(shown) ? `${Number.parseInt(shown, 10) || 1}.` : bullet;
  return `\n${'    '.repeat(level - 1)}${mark} ${content.trim()}\n`;
}

function inElement(name: string, content: string): string {
  return content.trim() ? `<${name}>${content}</${name}>` : content;
}

/** Online word processors mark text with styles. */
function styledSpan(content: string, span: Node): string {
  const isInHeading = /^H\d$/.test(span.parentNode.nodeName);
  const script = /vertical-align: ?(su[bp])/.exec(span.getAttribute('style') ?? '')?.[1];
  const marks = [
    !isInHeading && styled(span, /font-style: ?italic/) && 'em',
    !isInHeading && styled(span, /font-weight: ?(bold|[6-9]00)/) && 'strong',
    styled(span, /text-decoration[^;]*line-through/) && 'del',
  ] as const;
  return marks.reduce<string>(
    (inner, mark) => (mark ? marked(mark, inner, span) : inner),
    script ? inElement(script, content) : content,
  );
}

/** A frame or a player shows only from hosts that the owner allows, so a link to it stands in. */
function linkToEmbedded(_content: string, node: Node): string {
  const src =
    node.getAttribute('src') ?? node.getAttribute('data') ?? node.querySelector('source')?.getAttribute('src') ?? '';
  const url = src
    .replace(/^\/\//, 'https://')
    .replace(/[\s<>()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  const title = node.getAttribute('title')?.replace(/[^\p{L}\p{N} .,'-]/gu, '');
  if (!/^https?:/i.test(url)) return '';
  return title ? `\n\n[${title}](${url})\n\n` : `\n\n<${url}>\n\n`;
}

/** Later rules win. */
function rulesFor(bullet: string): Rule[] {
  return [
    [named(/^(DEL|S|STRIKE)$/), (content, node) => marked('del', content, node)],
    [named(/^(EM|I)$/), (content, node) => marked('em', content, node)],
    [named(/^(STRONG|B)$/), (content, node) => marked('strong', content, node)],
    [named(/^SU[BP]$/), (content, node) => inElement(node.nodeName.toLowerCase(), content)],
    [named(/^(IFRAME|VIDEO|AUDIO|EMBED|OBJECT)$/), linkToEmbedded],
    [
      (node) => node.nodeName === 'P' && styled(node, /mso-list: ?l\d/),
      (content, item) => wordListItem(content, item, bullet),
    ],
    [named(/^LI$/), (content, item) => listItem(content, item, bullet)],
    [(node) => node.getAttribute('type') === 'checkbox', (_, box) => (box.hasAttribute('checked') ? '[x] ' : '[ ] ')],
    // Mail programs and word processors put an inner list beside its item, not in it.
    [
      (node) => named(/^[UO]L$/)(node) && named(/^[UO]L$/)(node.parentNode),
      (content, list) => `${content.trim().replace(/^(?=.)/gm, list.parentNode.nodeName === 'OL' ? '   ' : '  ')}\n`,
    ],
    [named(/^PRE$/), fencedCode],
    [named(/^T[DH]$/), tableCell],
    [named(/^TR$/), tableRow],
    [named(/^T(HEAD|BODY|FOOT)$/), (content) => content],
    [named(/^CAPTION$/), (content) => `${content}\n\n`],
    [named(/^TABLE$/), (content) => `\n\n${content.trim()}\n\n`],
    // Online word processors wrap the whole in a <b> that is not bold.
    [(node) => node.nodeName === 'B' && styled(node, /font-weight: ?(normal|400)/), (content) => content],
    [(node) => node.nodeName === 'SPAN' && node.hasAttribute('style'), styledSpan],
    [(node) => styled(node, WORDS_BULLET), () => ''],
    [
      (node) =>
        node.nodeName === 'A' &&
        (!node.textContent.trim() || /^\s*javascript:/i.test(node.getAttribute('href') ?? '')) &&
        !node.querySelector('img'),
      (content) => content,
    ],
    [named(/^(SCRIPT|STYLE|TITLE|TEMPLATE|BUTTON)$/), () => ''],
    // The editor's preview says how its links and images were written, since their addresses have been resolved.
    [
      (node) => node.hasAttribute('data-link-tail'),
      (content, link) => `[${content}]${link.getAttribute('data-link-tail')}`,
    ],
    [
      (node) => node.hasAttribute('data-markdown'),
      (content, node) => {
        const source = node.getAttribute('data-markdown') ?? '';
        return node.nodeName === 'IMG' || source.replace(/^<|>$/g, '') === node.textContent ? source : content;
      },
    ],
  ];
}

export function convertHtml(
  Turndown: typeof TurndownService,
  html: string,
  bullet = '-',
  ownRules: Rule[] = [],
): string {
  const service = new Turndown({ headingStyle: 'atx', hr: '***', emDelimiter: '*' });
  for (const [i, [applies, write]] of [...rulesFor(bullet), ...ownRules].entries()) {
    service.addRule(String(i), {
      filter: (node) => Boolean(applies(node as unknown as Node)),
      replacement: (content, node) => write(content, node as unknown as Node),
    });
  }
  const escapeMarkdown = service.escape.bind(service);
  const escapeSyntax = syntaxEscaperFor(html.replace(/<[^<>]*>/g, ''));
  service.escape = (text) => escapeSyntax(escapeMarkdown(text));
  return withoutNeedlessEscapes(withoutBracketFormulas(service.turndown(html)));
}
