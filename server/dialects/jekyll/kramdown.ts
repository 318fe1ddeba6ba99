// Where kramdown spells something otherwise than we do.
import { fenceTracker } from '../../base/text/lines.ts';
import type { Translation } from '../project/translation.ts';
import { calloutKindOf, container, hanging } from '../syntax/blocks.ts';
import { githubId, withHeadingIds } from '../syntax/headings.ts';
import { withHtmlBlocksMended } from '../syntax/html-blocks.ts';

export interface KramdownOptions {
  /** `input: kramdown`, which has its own rule for ids. Jekyll's usual is GitHub's. */
  isClassic: boolean;
  parsesHtmlBlocks: boolean;
}

const COMMENT = /\{::comment\}[\s\S]*?(?:\{:\/(?:comment)?\}|$)/;
const ATTRIBUTE_LINE = /^([ \t]*)\{:(?![:/])([^{}\n]*)\}[ \t]*$/;
const TOC = /^[ \t]*(?:[-*+]|\d+\.)[ \t].*\n(?:[ \t]*\{:[^{}\n]*\}\n)?[ \t]*\{:[^{}\n]*\btoc\b[^{}\n]*\}/gm;

/** Themes make a notice of a block with such a class. */
function calloutOf(attributes: string): string | undefined {
  const classes = [...attributes.matchAll(/\.(?:notice--|prompt-|alert-|box-)?([\w-]+)/g)].map(([, name = '']) => name);
  const kinds = classes.flatMap((name) =>
    /^(notice|note|info|tip|important|warning|danger|success)$/.test(name) ? (calloutKindOf(name) ?? 'note') : [],
  );
  return kinds.at(-1);
}

/** A list of attributes may also stand above its block. Ours stands below. */
function withAttributeLines(text: string, translation: Translation): string {
  const blocks = text.split(/(\n[ \t]*\n)/).map((block) => {
    const lines = block.replace(/^\n+|\n+$/g, '').split('\n');
    const at = [0, lines.length - 1].find((i) => ATTRIBUTE_LINE.test(lines[i] ?? ''));
    if (at === undefined || lines.length < 2) return block;
    const [own = '', indent = '', attributes = ''] = ATTRIBUTE_LINE.exec(lines[at] ?? '') ?? [];
    const rest = lines.filter((_, i) => i !== at);
    const kind = /^\s*(#|\||[-*+] )/.test(rest[0] ?? '') ? undefined : calloutOf(attributes);
    translation.understood('attribute lists');
    if (kind)
      return hanging(
        container(kind, undefined, rest.map((line) => line.replace(/^(\s*)> ?/, '$1')).join('\n')),
        indent,
      );
    const id = /(?:^|\s)(#[\w-]+)/.exec(attributes)?.[1];
    if (id && rest.length === 1 && /^#+ /.test(rest[0] ?? '')) return `${rest[0]} {${attributes.trim()}}`;
    return at === 0 ? [...rest, own].join('\n') : block;
  });
  return blocks.join('');
}

/** `{: file="a.sh" }` below a fence, by which Chirpy labels it. */
function withFenceLabels(text: string): string {
  if (!text.includes('file=')) return text;
  const isInCode = fenceTracker();
  const lines: string[] = [];
  let opening: number | undefined;
  let wasInCode = false;
  for (const line of text.split('\n')) {
    const isCode = isInCode(line);
    const [, , file] =
      (!isCode && wasInCode && /^[ \t>]*\{:[^{}]*\bfile=(["'])([^"]*?)\1[^{}]*\}\s*$/.exec(line)) || [];
    if (isCode && !wasInCode) opening = lines.length;
    if (file && opening !== undefined)
      lines[opening] = `${lines[opening]?.replace(/[`~]\s*$/, '$&text')} title="${file}"`;
    else lines.push(line);
    wasInCode = isCode;
  }
  return lines.join('\n');
}

function classicId(words: string): string {
  return (
    words
      .replace(/^[^a-z]+/i, '')
      .replace(/[^a-z\d -]/gi, '')
      .replaceAll(' ', '-')
      .toLowerCase() || 'section'
  );
}

export function fromKramdown(
  markdown: string,
  translation: Translation,
  { isClassic, parsesHtmlBlocks }: KramdownOptions,
): string {
  const { masks } = translation;
  const masked = masks.hideCode(withFenceLabels(markdown), {
    comments: COMMENT,
    onComment: () => translation.understood('comments'),
  });
  const isMarkdownUsual = parsesHtmlBlocks || /\{::options [^{}]*parse_block_html="true"/.test(masked);
  const plain = masked
    .replace(TOC, '\n[[toc]]\n')
    // Extensions, the definitions of named lists and their uses, and the mark that ends a block.
    .replace(/\{::(?:options|nomarkdown)[^{}\n]*\}|\{:\/\w*\}|\{: ?[\w-]+(?::[^{}\n]*)? ?\}|^\^$/gm, '');
  const mended = withHtmlBlocksMended(withAttributeLines(plain, translation), {
    isMarkdownUsual,
    onMarkdown: () => translation.understood('Markdown in HTML'),
  });
  return withHeadingIds(mended, masks, { idOf: isClassic ? classicId : githubId });
}
