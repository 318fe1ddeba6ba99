import { readFileSync } from 'node:fs';
import { packagePath } from '../../package.ts';
import { type Feature, replace } from '../feature.ts';

const NAME = String.raw`:[\w+-]{1,50}:`;
const AT_START = new RegExp(`^${NAME}`);

// GitHub's names, written out at build: the package that holds them takes longer to load than a page to render.
let pictures: Map<string, string> | undefined;

/** `:smile:` */
export const emoji: Feature = {
  inline: [
    {
      starts: NAME,
      read(source, lexer) {
        const [raw = ''] = AT_START.exec(source) ?? [];
        // Not in `10:100:5` or `std::x::y`.
        if (
          /^(\w\w|::\w)/.test(lexer.characterBefore(source) + source.slice(raw.length, raw.length + 2)) &&
          !AT_START.test(source.slice(raw.length))
        )
          return undefined;
        pictures ??= new Map(Object.entries(JSON.parse(readFileSync(packagePath('dist/emoji.json'), 'utf8'))));
        const text = pictures.get(raw.slice(1, -1));
        return text === undefined ? undefined : { type: 'emoji', raw, text };
      },
    },
  ],
  begin: () => ({ tokens: { emoji: (token) => replace(token, token.text) } }),
};
