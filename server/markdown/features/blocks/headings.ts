import type { Token } from 'marked';
import { escapeHtml } from '../../../base/text/escape.ts';
import type { MarkdownSettings } from '../../../settings/schema.ts';
import { type Feature, replace, wrap } from '../../feature.ts';
import { HeadingIds } from '../../heading-ids.ts';
import type { AnyToken } from '../../parser/walk.ts';
import { inlineText, splitHeadingId } from '../../plain-text.ts';

/** Takes `{#id}` off the end of a heading's tokens. */
function takeId(tokens: Token[]): string | undefined {
  const last = tokens.at(-1);
  if (last?.type !== 'text') return undefined;
  const { text, id } = splitHeadingId(last.raw);
  if (!id) return undefined;
  const curled = 'curled' in last ? splitHeadingId(last.text).text : undefined;
  Object.assign(last, { raw: text, text }, curled !== undefined && { text: curled, curled });
  return id;
}

/** GitHub makes an id from an emoji's name, not from its picture. A command is no part of an id. */
function idText(tokens: Token[]): string {
  const words = tokens.filter(({ type }) => type !== 'command');
  const named = words.map((token) => (token.type === 'emoji' ? { ...token, text: token.raw } : token));
  return inlineText(named, true);
}

/** The h1 that names a text. One in a quote or a list never does, and one in a container only if there is no other. */
export function titleHeadingOf(blocks: AnyToken[]): AnyToken | undefined {
  const own = blocks.find(({ type, depth }) => type === 'heading' && depth === 1);
  const containers = own ? [] : blocks.filter(({ type, children }) => type === 'markup' && children === 'block');
  return own ?? containers.map(({ tokens = [] }) => titleHeadingOf(tokens)).find(Boolean);
}

/** A heading's words, and the id that its writer chose. `{#id}` is taken off `tokens`. */
export function readHeading(
  tokens: Token[],
  { headingIds }: MarkdownSettings,
  chosenId?: string,
): { text: string; chosen: string | undefined } {
  const chosen = chosenId ?? (headingIds ? takeId(tokens) : undefined);
  return { text: inlineText(tokens).trim(), chosen };
}

/** Ids as GitHub makes them, `{#id}`, and the list of headings. */
export const headings: Feature = {
  begin(env) {
    const ids = new HeadingIds();
    const { title, anchors, excerpt } = env.options;
    let seenH1 = false;
    let titleHeading: AnyToken | undefined;
    return {
      tree(tokens) {
        titleHeading = titleHeadingOf(tokens);
      },
      tokens: {
        heading(token) {
          const tokens = token.tokens ?? [];
          const { text, chosen } = readHeading(tokens, env.config.markdown, token.chosenId);
          const id = ids.next(idText(tokens).trim(), chosen);
          env.ids.add(id);
          const mayBeTitle = token.depth === 1 && (!seenH1 || token === titleHeading) && env.titleId === undefined;
          const isTitle = mayBeTitle && title !== undefined && isSameText(title, text, token.text);
          seenH1 ||= token.depth === 1;
          if (isTitle) {
            env.titleId = id;
            return replace(token, '');
          }
          env.toc.push({ depth: token.depth, id, text });
          // Excerpts stand side by side in a list, where their ids could clash.
          const open = `<h${token.depth}${excerpt ? '' : ` id="${escapeHtml(id)}"`}>`;
          // The outline gives keyboards and screen readers the same links, so this one stays out of their way.
          const anchor = anchors
            ? env.trustHtml(
                `<a class="anchor" href="#${escapeHtml(encodeURIComponent(id))}" aria-hidden="true" tabindex="-1"></a>`,
              )
            : '';
          return wrap(token, open, `${anchor}</h${token.depth}>\n`, 'inline');
        },
      },
    };
  },
};

/** The title may come from the front matter, where `code` keeps its backticks and an emoji its name. */
function isSameText(title: string, text: string, source: string): boolean {
  const letters = (value: string): string => value.toLowerCase().replace(/:[\w+-]+:|[^\p{L}\p{N}]/gu, '');
  return letters(title) === letters(text) || letters(title) === letters(source);
}
