import { readFileSync } from 'node:fs';
import { packagePath } from '../../../base/package.ts';
import { CJK } from '../../../base/text/cjk.ts';
import { type Feature, replace } from '../../feature.ts';

const LONGEST_NAME = 50;
const NAME = String.raw`:[\w+-]{1,${LONGEST_NAME}}:`;
const AT_START = new RegExp(`^${NAME}`);
// Scripts with no spaces between words have a boundary at every letter.
const LETTER = String.raw`(?:(?![${CJK}\p{sc=Thai}])[\p{L}\p{N}])`;
const ENDS_IN_WORD = new RegExp(`(?:${LETTER}\\[?|:)$`, 'u');
const ENDS_IN_NAME = new RegExp(`(?<!${LETTER})${NAME}$`, 'u');
const STARTS_WITH_WORD = new RegExp(`^[:_]?${LETTER}`, 'u');

/** Not in `10:100:5`, `std::x::y` `a[:-1:]` or `2001:db8:100::1`. Another name is a boundary, as in `:tea::cake:`. */
function standsApart(before: string, after: string): boolean {
  const startsApart = !ENDS_IN_WORD.test(before) || ENDS_IN_NAME.test(before);
  const endsApart = !STARTS_WITH_WORD.test(after) || AT_START.test(after);
  return startsApart && endsApart;
}

// GitHub's names, written out at build: the package that holds them takes longer to load than a page to render.
let pictures: Map<string, string> | undefined;

/** `:smile:` */
export const emoji: Feature = {
  inline: [
    {
      starts: NAME,
      read(source, lexer) {
        const [raw = ''] = AT_START.exec(source) ?? [];
        if (!standsApart(lexer.textBefore(source, LONGEST_NAME + 4), source.slice(raw.length))) return undefined;
        pictures ??= new Map(Object.entries(JSON.parse(readFileSync(packagePath('dist/emoji.json'), 'utf8'))));
        const text = pictures.get(raw.slice(1, -1));
        return text === undefined ? undefined : { type: 'emoji', raw, text };
      },
    },
  ],
  begin: () => ({ tokens: { emoji: (token) => replace(token, token.text) } }),
};
