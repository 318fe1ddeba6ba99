import { extensionOf } from '../../base/file-names.ts';
import { attributesHtml, escapeHtml } from '../../base/text/escape.ts';
import { withoutHtmlComments } from '../comments/comments.ts';
import { type Feature, replace } from '../feature.ts';

const WIKI_LINK = /^(!?)\[\[([^[\]|\n]{1,300}?)(?:\\?\|([^[\]\n]{0,300}))?\]\](?![([])/;
const PICTURES = /^(apng|avif|bmp|gif|ico|jpe?g|jxl|png|svg|webp)$/;

/** As in Obsidian, what follows the bar is a size such as `300` or `300x200`, or else the alternative text. */
function pictureHtml(src: string, option: string): string {
  const [, width, height] = /^(\d+)(?:x(\d+))?$/.exec(option) ?? [];
  return `<img${attributesHtml({ src, alt: width ? '' : option, width, height })}>`;
}

/** A `#` that starts a heading's name. That of `C# tips`, `C#/.NET` or `Issue #12` is part of the name. */
export const BEFORE_A_HEADING = /(?<=\S)#(?=[^\s#/.,:;)])/g;

/** What a link with no text of its own shows. */
export function wikiLabelOf(target: string): string {
  return target.trim().replace(/^#/, '').replace(BEFORE_A_HEADING, ' › ');
}

/** `[[Page]]`, `[[Page#part|text]]` and `![[image.png]]` */
export const wikiLinks: Feature = {
  inline: [
    {
      starts: String.raw`!?\[\[`,
      read(source, lexer) {
        const [raw, bang, target = '', written = ''] = WIKI_LINK.exec(source) ?? [];
        if (!raw || lexer.state.inRawBlock || lexer.state.inLink || !target.trim()) return undefined;
        const label = withoutHtmlComments(written).trim();
        const text = label || wikiLabelOf(target);
        return { type: 'wikiLink', raw, embeds: bang === '!', target: target.trim(), label, text };
      },
    },
  ],
  begin: (env) => ({
    tokens: {
      wikiLink(token) {
        const { embeds, target, label, raw } = token;
        const text = token.curled ?? token.text;
        const href = env.options.wikiTarget?.(target);
        const isPicture = embeds && PICTURES.test(extensionOf(target));
        const url = href && env.link(href, isPicture ? 'media' : 'link');
        if (url)
          return replace(
            token,
            isPicture ? pictureHtml(url, label) : `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`,
          );
        const hint =
          "Name a published, listed page by its file's name, its title or an alias. To keep the brackets, write `\\[[`.";
        env.report('warning', `\`${raw}\` leads to no page or file, so it shows as plain text`, hint);
        return replace(token, escapeHtml(raw));
      },
    },
  }),
};
