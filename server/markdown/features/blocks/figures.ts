import { decodeHTMLStrict } from 'entities/decode';
import { escapeHtml } from '../../../base/text/escape.ts';
import { type AnyToken, decorate, type Feature, markup, parent, warning, wrap } from '../../feature.ts';
import { containerToken, openingLine, readContainer, splitOpening } from '../../parser/containers.ts';
import { withTypography } from '../../typography/punctuation.ts';
import { typographyOf } from '../inline/typography.ts';

function onlyChildOf({ tokens = [] }: AnyToken): AnyToken | undefined {
  const [only, another] = tokens.filter(({ type, raw }) => type !== 'attributes' && raw.trim() !== '');
  return another ? undefined : only;
}

/** The image with a title that stands alone in a paragraph, in a link or not. */
export function captionedImageOf(block: AnyToken): AnyToken | undefined {
  const child = block.type === 'paragraph' ? onlyChildOf(block) : undefined;
  const image = child?.type === 'link' ? onlyChildOf(child) : child;
  return image?.type === 'image' && image.title ? image : undefined;
}

/** `![alt](a.png "Caption")` on its own, as in markdown-it's plugins, and `::: figure Caption` around anything. */
export const figures: Feature = {
  block: [
    {
      starts: String.raw`:{3,} *figure(?![\w-])`,
      isContainer: true,
      read(source, lexer) {
        const container = readContainer(source, lexer);
        const { title } = splitOpening(container.rest);
        if (!title) {
          const mistake = warning('this figure has no caption', 'Write one after `::: figure`.');
          return containerToken(container, 'figure', 'captioned', [
            mistake,
            openingLine(),
            ...lexer.innerBlocks(container.inner),
          ]);
        }
        // The caption is written first and shown last. It keeps its place among the tokens, by which lines are counted.
        let captionHtml = '';
        const caption = parent('\n', '<figcaption>', '</figcaption>\n', 'inline', lexer.inline(title));
        decorate(caption, (html) => {
          captionHtml = html;
          return '';
        });
        const end = markup('', '');
        decorate(end, () => captionHtml);
        return containerToken(container, 'figure', 'captioned', [caption, ...lexer.innerBlocks(container.inner), end]);
      },
    },
  ],
  begin: (env) => ({
    tokens: {
      paragraph(token) {
        const image = captionedImageOf(token);
        if (!image) return;
        const words = withTypography(decodeHTMLStrict(image.title), typographyOf(env));
        const caption = `<figcaption>${escapeHtml(words)}</figcaption>`;
        // A screen reader would say it twice.
        image.title = undefined;
        wrap(token, '<figure class="captioned">', `${caption}</figure>\n`, 'inline');
      },
    },
  }),
};
