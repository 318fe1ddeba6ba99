import { escapeHtml } from '../../../base/text/escape.ts';
import type { Heading } from '../../env.ts';
import { type AnyToken, type Feature, replace } from '../../feature.ts';

function listOf(headings: Heading[]): string {
  const open: number[] = [];
  let html = '';
  for (const { depth, id, text } of headings) {
    while (open.length > 1 && depth <= (open.at(-2) ?? 0)) {
      html += '</li></ul>';
      open.pop();
    }
    const isDeeper = depth > (open.at(-1) ?? 0);
    if (!isDeeper) open.pop();
    open.push(depth);
    html += `${isDeeper ? '<ul>' : '</li>'}<li><a href="#${escapeHtml(encodeURIComponent(id))}">${escapeHtml(text)}</a>`;
  }
  return html + '</li></ul>'.repeat(open.length);
}

/** `[[toc]]` or `[toc]` on a line of its own. */
export const toc: Feature = {
  block: [
    {
      starts: String.raw`(?:\[\[_?(?:toc|TOC)_?\]\]|\[(?:toc|TOC)\])[ \t]*(?:\n|$)`,
      read: (source) => ({ type: 'toc', raw: /^.*/.exec(source)?.[0] ?? '' }),
    },
  ],
  begin(env) {
    const marks: AnyToken[] = [];
    return {
      tokens: { toc: (token) => void marks.push(token) },
      finish() {
        const listed = env.toc.filter(({ depth }) => depth <= 3);
        // Only the first: a list at every mark would let a small file make a huge page.
        for (const [i, mark] of marks.entries()) {
          replace(
            mark,
            i > 0 || env.options.excerpt || listed.length === 0 ? '' : `<div class="toc">${listOf(listed)}</div>\n`,
          );
        }
        return undefined;
      },
    };
  },
};
