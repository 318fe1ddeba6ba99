import { decodeHTMLAttribute } from 'entities/decode';
import { LIMITS } from '../../base/limits.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import { urlsInSrcset } from '../../base/text/html-tags.ts';
import { countNewlines } from '../../base/text/lines.ts';
import { replaceSpans } from '../../base/text/spans.ts';
import { withoutHtmlComments } from '../comments/comments.ts';
import type { MarkdownEnv } from '../env.ts';
import { type Feature, replace } from '../feature.ts';
import { ADDRESS_ATTRIBUTES, DROPPED_TAGS, EMPTY_TAGS, KEPT_TAGS, UNWRAPPED_TAGS } from '../html/policy.ts';
import { LINE_ATTRIBUTE } from '../html/sanitize.ts';

// These patterns only prepare the writer's HTML: safety rests on the sanitiser, which parses the whole page afterwards.
const TAG =
  /<!--[\s\S]*?(?:-->|$)|<(script|style)(?=[\s>])([^<>]*>[\s\S]*?(?:<\/\1\s*>|$))|<(\/?)([a-z][^\s/<>]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>|<(?=\/?[a-z])/gi;
const ATTRIBUTE = /([^\s=/"']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

/** Resolves the addresses in a tag's attributes, and notes its id. */
function resolveAttributes(tag: string, attributes: string, env: MarkdownEnv): string {
  return attributes.replace(ATTRIBUTE, (whole, written: string, double?: string, single?: string, bare?: string) => {
    const name = written.toLowerCase();
    const value = decodeHTMLAttribute(double ?? single ?? bare ?? '');
    if (name === 'id' || (name === 'name' && tag === 'a')) env.ids.add(value);
    let url: string | undefined = value;
    if (ADDRESS_ATTRIBUTES.has(name)) url = env.link(value, name === 'href' || name === 'cite' ? 'link' : 'media');
    if (name === 'srcset')
      url = replaceSpans(value, urlsInSrcset(value), ({ from, to }) => env.link(value.slice(from, to), 'media') ?? '');
    if (url === undefined) return '';
    return url === value ? whole : `${written}="${escapeHtml(url)}"`;
  });
}

/** HTML that the writer typed, in the three modes. */
export const rawHtml: Feature = {
  begin(env) {
    const { html: mode, allowedTags } = env.config.markdown;
    let endTags: Set<string> | undefined;
    const isClosed = (name: string): boolean => {
      endTags ??= new Set([...env.source.matchAll(/<\/([a-z][^\s/<>]*)/gi)].map(([, found = '']) => found));
      return endTags.has(name) || endTags.has(name.toUpperCase());
    };

    /** False for `Vec<T>`, `Box<B>` and "the <script> tag", which are prose and show as typed. */
    const isMarkup = (written: string, attributes: string): boolean => {
      // The HTML parser compares each attribute with all before it.
      if ((attributes.match(ATTRIBUTE)?.length ?? 0) > LIMITS.attributes) return false;
      const name = written.toLowerCase();
      const isTypeName = /^[A-Z]([a-z]\w*)?$/.test(written) && !attributes.includes('=');
      if (allowedTags.includes(name)) return true;
      if (KEPT_TAGS.has(name) || EMPTY_TAGS.has(name)) return !isTypeName || isClosed(written);
      return (DROPPED_TAGS.has(name) || UNWRAPPED_TAGS.has(name)) && isClosed(written);
    };

    const prepare = (html: string): string => {
      let counted = 0;
      return html.replace(
        TAG,
        (
          whole,
          rawText: string | undefined,
          rest: string,
          slash: string,
          written: string | undefined,
          attributes: string,
          at: number,
        ) => {
          env.line += countNewlines(html.slice(counted, at));
          counted = at;
          const line = mode === 'trust' ? '' : ` ${LINE_ATTRIBUTE}="${env.line}"`;
          if (rawText) return mode === 'trust' || isClosed(rawText) ? `<${rawText}${line}${rest}` : escapeHtml(whole);
          if (written === undefined) return whole === '<' && mode !== 'trust' ? '&lt;' : whole;
          if (mode !== 'trust' && !isMarkup(written, attributes)) return escapeHtml(whole);
          return slash ? whole : `<${written}${line}${resolveAttributes(written.toLowerCase(), attributes, env)}>`;
        },
      );
    };

    return {
      tokens: {
        html(token) {
          if (mode !== 'escape' || token.fromPlugin)
            return replace(token, prepare(token.text) + (token.block && !token.text.endsWith('\n') ? '\n' : ''));
          const shown = env.options.dropsComments ? withoutHtmlComments(token.text) : token.text;
          const text = escapeHtml(shown.replace(/<!--\s*more\s*-->/gi, ''));
          return replace(token, token.block && text.trim() ? `<p>${text}</p>\n` : text);
        },
        text(token) {
          // After an inline <code> or <kbd>, marked passes text through as HTML.
          if (mode !== 'trust') token.escaped = false;
        },
      },
    };
  },
};
