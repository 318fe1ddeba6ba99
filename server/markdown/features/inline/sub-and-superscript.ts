import { FULL_WIDTH_PUNCTUATION } from '../../../base/text/cjk.ts';
import { type Feature, parent } from '../../feature.ts';

// As in Pandoc, a space inside needs a backslash. The other signs end a clause, a path or a footnote's mark.
const INNER = String.raw`((?:\\ |[^\s~^\`[\]|\\${FULL_WIDTH_PUNCTUATION}]){1,100})`;

// It follows what it belongs to, so `~old~` still strikes. It is no range (`2~3`), path (`a:~/b`) or `HEAD~1..HEAD~2`.
export const SUBSCRIPT = new RegExp(
  String.raw`(?<=[A-Za-z\d\u00C0-\u052F)\]*^])(?<!\d(?=~\d))~(?!/|[^\s~]{0,100}\.\.)${INNER}~(?!~)`,
);
// Not `[^note]`, nor the face `^_^`.
export const SUPERSCRIPT = new RegExp(String.raw`(?<![[^])\^(?![_.,;]+\^)${INNER}\^(?!\^)`);

function between(sign: string, pattern: RegExp, tag: string): Feature {
  const afterOneCharacter = new RegExp(`^[^]${pattern.source}`);
  return {
    inline: [
      {
        starts: `\\${sign}`,
        read(source, lexer) {
          const before = lexer.textBefore(source, 1) || ' ';
          const [, inner] = afterOneCharacter.exec(before + source.slice(0, 210)) ?? [];
          if (inner === undefined || lexer.state.inRawBlock) return undefined;
          const words = lexer.inlineTokens(inner.replaceAll('\\ ', ' '));
          const token = parent(sign + inner + sign, `<${tag}>`, `</${tag}>`, 'inline', words);
          // As plain text with no sign, 2^10^ would read as 210.
          return tag === 'sup' && /^\d[-\d]/.test(before + inner) ? { ...token, sign } : token;
        },
      },
    ],
  };
}

/** `H~2~O` */
export const subscript = between('~', SUBSCRIPT, 'sub');
/** `2^10^` */
export const superscript = between('^', SUPERSCRIPT, 'sup');
