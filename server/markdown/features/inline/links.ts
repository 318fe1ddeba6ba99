import { decodeHTMLStrict } from 'entities/decode';
import type { Token } from 'marked';
import { attributesHtml, escapeHtml } from '../../../base/text/escape.ts';
import { sourceAttributes } from '../../editor-markers.ts';
import { type AnyToken, type Feature, markup, replace, wrap } from '../../feature.ts';
import { inlineText } from '../../plain-text.ts';

/** Encodes what a URL cannot hold, and leaves what is already encoded. */
function encodeUrl(url: string): string {
  return encodeURI(url.toWellFormed())
    .replaceAll('%25', '%')
    .replace(/^(\w+:\/\/)%5B([\da-f:]+)%5D/i, '$1[$2]');
}

function titleOf(token: AnyToken): string | undefined {
  return token.title ? decodeHTMLStrict(token.title) : undefined;
}

function altOf(tokens: Token[] = []): string {
  return inlineText(
    tokens.map((token) => (token.type === 'image' ? { type: 'escape', raw: '', text: altOf(token.tokens) } : token)),
  );
}

/** Markdown's links and images. The job resolves each address, and refuses one that would run script. */
export const links: Feature = {
  begin: (env) => ({
    tokens: {
      link(token) {
        const url = env.link(token.autolink ? token.href : decodeHTMLStrict(token.href), 'link');
        if (token.autolink) token.tokens = [markup('', escapeHtml(token.text))];
        if (url === undefined) wrap(token, '', '', 'inline');
        else
          wrap(
            token,
            `<a${attributesHtml({ href: encodeUrl(url), title: titleOf(token), ...sourceAttributes(token, env) })}>`,
            '</a>',
            'inline',
          );
      },
      image(token) {
        const url = env.link(decodeHTMLStrict(token.href), 'media');
        const alt = altOf(token.tokens);
        replace(
          token,
          url === undefined
            ? escapeHtml(alt)
            : `<img${attributesHtml({ src: encodeUrl(url), alt, title: titleOf(token), ...sourceAttributes(token, env) })}>`,
        );
      },
    },
  }),
};
