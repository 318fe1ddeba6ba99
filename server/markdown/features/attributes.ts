import { escapeHtml } from '../../base/text/escape.ts';
import { withAttributes } from '../../base/text/html-tags.ts';
import { ATTRIBUTE_LINE, type AttributeList, BRACES, RESERVED_ID, readAttributes } from '../attribute-syntax.ts';
import type { MarkdownEnv, Origin } from '../env.ts';
import { type AnyToken, decorate, type Feature, parent, replace } from '../feature.ts';
import { ADDRESS_ATTRIBUTES } from '../html/policy.ts';
import { keptValue } from '../html/sanitize.ts';
import { containerToken, openingLine, readContainer } from '../parser/containers.ts';
import type { DocumentLexer } from '../parser/lexer.ts';
import { walk } from '../parser/walk.ts';

const SPAN = /^\[((?:[^[\]\\]|\\.){0,1000})\](?=\{)/;
/** The tokens that become one element, beside those that a feature writes as `markup`. */
const ELEMENTS = new Set(
  `link image codespan em strong del icon badge keys math markup
  paragraph heading list blockquote table hr code cards`.split(/\s+/),
);

/** `[words]{.class}`. With a definition of `[words]` it is a link, which takes the attributes as any link does. */
function readSpan(source: string, lexer: DocumentLexer): AnyToken | undefined {
  const [raw, inner = ''] = SPAN.exec(source) ?? [];
  if (!raw || !readAttributes(source.slice(raw.length))) return undefined;
  if (Object.hasOwn(lexer.tokens.links, inner.trim().toLowerCase())) return undefined;
  return parent(raw, '<span>', '</span>', 'inline', lexer.inlineTokens(inner));
}

function readInline(source: string, lexer: DocumentLexer, before: AnyToken[]): AnyToken | undefined {
  const written = lexer.state.inRawBlock ? undefined : readAttributes(source);
  const last = before.at(-1);
  return written && { type: 'attributes', ...written, target: last && ELEMENTS.has(last.type) ? last : undefined };
}

/** A line of nothing but attributes belongs to the block above it. */
function readLine(source: string, lexer: DocumentLexer, before: AnyToken[]): AnyToken {
  const [raw = ''] = /^.*/.exec(source) ?? [];
  const written = readAttributes(raw.trimStart());
  const above = before.at(-1)?.type === 'space' ? before.at(-2) : before.at(-1);
  if (!written || !above || !(ELEMENTS.has(above.type) || above.type === 'text'))
    return { type: 'paragraph', raw, text: raw, tokens: lexer.inline(raw.trim()) };
  above.hasAttributes = true;
  return { type: 'attributes', raw, list: written.list, target: above };
}

/** Pandoc's `::: {.class}` */
function readDivision(source: string, lexer: DocumentLexer): AnyToken | undefined {
  const container = readContainer(source, lexer);
  const token = containerToken(container, 'div', '', [openingLine(), ...lexer.innerBlocks(container.inner)]);
  return { ...token, writtenAttributes: container.rest };
}

/** Gives `owner` the attributes that end its text and follow no element. */
function claimLast(tokens: AnyToken[] = [], owner: AnyToken): void {
  const at = tokens.findLastIndex(({ raw }) => raw.trim() !== '');
  const last = tokens[at];
  if (last?.type !== 'attributes' || at === 0) return;
  // As without this feature, an id at the end of a heading is the heading's, whatever it touches.
  const isHeadingId = owner.type === 'heading' && last.list.length === 1 && last.list[0][0] === 'id';
  if (last.target && !isHeadingId) return;
  last.target = owner;
  const text = tokens[at - 1];
  if (text?.type === 'text') text.text = text.text.trimEnd();
}

/** The first text of a tight list's item is no element, so its attributes are the item's. */
function claimForItem(item: AnyToken): void {
  const blocks: AnyToken[] = item.tokens ?? [];
  const first = blocks.find(({ type }) => type === 'text');
  claimLast(first?.tokens, item);
  for (const block of blocks)
    if (block.type === 'attributes' && block.target.type === 'text')
      block.target = block.target === first ? item : undefined;
}

/** A fence's `{.class #id}`. Its `key=value` pairs are options of the block, and a first class may be its language. */
function fenceAttributes(info: string): AttributeList {
  const at = info.search(/\{ ?[.#]/);
  const list = at === -1 ? [] : (readAttributes(info.slice(at))?.list ?? []);
  return list.slice(at === 0 && list[0]?.[0] === 'class' ? 1 : 0).filter(([name]) => name === 'class' || name === 'id');
}

/** What the sanitiser would keep on raw HTML, less addresses and the site's own ids. Reports the rest. */
function keptOf(list: AttributeList, env: MarkdownEnv): AttributeList {
  const kept: AttributeList = [];
  for (const [name, written] of list) {
    if (ADDRESS_ATTRIBUTES.has(name) || name === 'srcset')
      env.report('warning', `the attribute \`${name}\` was removed`, 'Write the URL in the link or the image itself.');
    else if (name === 'id' && RESERVED_ID.test(written))
      env.report(
        'warning',
        `the id \`${written}\` was removed, as ids of its kind are the site's own`,
        'Choose another.',
      );
    else {
      const value = keptValue(undefined, name, written, env);
      if (value !== undefined) kept.push([name, value]);
    }
  }
  return kept;
}

/** `{.class #id key=value}`, as in markdown-it-attrs, Pandoc, kramdown and Python-Markdown. */
export const attributes: Feature = {
  block: [
    { starts: ATTRIBUTE_LINE, isContainer: true, read: readLine },
    { starts: String.raw`:{3,} *\{ ?[.#][^{}\n]{1,500}\}[ \t]*\n`, isContainer: true, read: readDivision },
  ],
  inline: [
    { starts: String.raw`\[`, read: readSpan },
    { starts: BRACES, masks: new RegExp(BRACES), read: readInline },
  ],
  begin(env) {
    const wantedIds: { id: string; origin: Origin; attributes: AttributeList }[] = [];
    const apply = (list: AttributeList, target: AnyToken): void => {
      const kept = keptOf(list, env);
      const id = kept.findLast(([name]) => name === 'id')?.[1];
      const attributes = kept.filter(([name]) => name !== 'id');
      // A heading's id goes the way of any other heading's, into the outline.
      if (target.type === 'heading') target.chosenId ??= id;
      // Excerpts stand side by side in a list, where their ids could clash.
      else if (id && !env.options.excerpt) wantedIds.push({ id, origin: env.origin(), attributes });
      decorate(target, (html) => env.editHtml(html, (own) => withAttributes(own, attributes)));
    };

    return {
      // Before the tokens' turns, since attributes stand after the token that they belong to.
      tree(tokens) {
        if (!env.source.includes('{')) return;
        for (const [token, line] of walk(tokens)) {
          env.line = line;
          if (token.type === 'list_item') claimForItem(token);
          else if (token.type === 'paragraph' || token.type === 'heading') claimLast(token.tokens, token);
          else if (token.type === 'attributes' && token.target) apply(token.list, token.target);
          const onOpeningLine =
            token.type === 'code'
              ? fenceAttributes(token.lang ?? '')
              : readAttributes(token.writtenAttributes ?? '')?.list;
          if (onOpeningLine?.length) apply(onOpeningLine, token);
        }
      },
      // Only now are the ids of the headings and of raw HTML known.
      *resolve() {
        for (const { id, origin, attributes } of wantedIds) {
          if (env.ids.has(id))
            env.report('warning', `the id \`${id}\` is already in use, so it was removed`, 'Choose another.', origin);
          else attributes.push(['id', id]);
          env.ids.add(id);
        }
        yield;
      },
      tokens: {
        attributes(token) {
          if (token.target) return replace(token, '');
          env.report(
            'warning',
            `\`${token.raw}\` is not attached to an element, so it shows as plain text`,
            'Put it right after a link, an image, code or `[words]`, or at the end of a block. To keep it, write `\\{`.',
          );
          return replace(token, escapeHtml(token.raw));
        },
      },
    };
  },
};
