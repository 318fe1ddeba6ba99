import type { Token } from 'marked';
import { escapeHtml } from '../../../base/text/escape.ts';
import { type Feature, replace, wrap } from '../../feature.ts';
import { HeadingIds } from '../../heading-ids.ts';
import { inlineText, splitHeadingId } from '../../plain-text.ts';

/** Takes `{#id}` off the end of a heading's tokens. */
function takeId(tokens: Token[]): string | undefined {
  const last = tokens.at(-1);
  if (last?.type !== 'text') return undefined;
  const { text, id } = splitHeadingId(last.raw);
  if (id) Object.assign(last, { raw: text, text });
  return id;
}

/** GitHub makes an id from an emoji's name, not from its picture. */
function idText(tokens: Token[]): string {
  return inlineText(tokens.map((token) => (token.type === 'emoji' ? { ...token, text: token.raw } : token)));
}

/** Ids as GitHub makes them, `{#id}`, and the list of headings. */
export const headings: Feature = {
  begin(env) {
    const ids = new HeadingIds();
    const { title, anchors, excerpt } = env.options;
    const { headingIds } = env.config.markdown;
    let seenH1 = false;
    return {
      tokens: {
        heading(token) {
          const tokens = token.tokens ?? [];
          const chosen: string | undefined = token.chosenId ?? (headingIds ? takeId(tokens) : undefined);
          const text = inlineText(tokens).trim();
          const id = ids.next(idText(tokens).trim(), chosen);
          env.ids.add(id);
          const isTitle = token.depth === 1 && !seenH1 && title !== undefined && isSameText(title, text, token.text);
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

/** The title may come from the header, where `code` keeps its backticks, or from this heading before emoji were read. */
function isSameText(title: string, text: string, source: string): boolean {
  const letters = (value: string): string => value.toLowerCase().replace(/:[\w+-]+:|[^\p{L}\p{N}]/gu, '');
  return letters(title) === letters(text) || letters(title) === letters(source);
}
