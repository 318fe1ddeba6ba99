import type { Token } from 'marked';
import { joinCjkLines } from '../../base/text/cjk.ts';
import type { AnyToken } from './walk.ts';

/** Stands for an image, a formula or anything else that is no letter. */
const OBJECT = '\uFFFC';

/** What a reader sees, in order: emphasis, links, tags and footnote marks do not part the words around them. */
function shownTokens(tokens: AnyToken[]): AnyToken[] {
  return tokens.flatMap((token) => {
    if (token.type === 'footnoteMark' || (token.type === 'html' && !/^<img\b/i.test(token.raw))) return [];
    return token.tokens && token.type !== 'image' ? shownTokens(token.tokens) : token;
  });
}

function shownText(token: AnyToken | undefined): string {
  if (!token) return '';
  return ['text', 'escape', 'codespan'].includes(token.type) ? token.text : OBJECT;
}

/** Takes out of a paragraph the line breaks that browsers would show as spaces in Chinese or Japanese text. */
export function joinLines(paragraph: Token[]): void {
  const shown = shownTokens(paragraph);
  for (const [i, token] of shown.entries()) {
    // Text inside <code> or <pre> is `escaped`. `raw` keeps its breaks, since lines are counted in it.
    if (token.type === 'text' && !token.escaped)
      token.text = joinCjkLines(token.text, shownText(shown[i - 1]), shownText(shown[i + 1]));
  }
}
