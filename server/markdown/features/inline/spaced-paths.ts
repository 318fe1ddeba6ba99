import { replaceSpans } from '../../../base/text/spans.ts';
import type { Feature } from '../../feature.ts';
import { matchesOutsideCode } from '../../parser/markers.ts';

const NAME_PART = String.raw`[^\n<>"()#?]|\([^\n<>"()#?]{0,50}\)`;
const SPACED_PATH = new RegExp(
  String.raw`(?:(?<!\\)\]\(|^ {0,3}\[[^\]^\n]{1,200}\]: +)(?=(?!\s)((?:${NAME_PART}){1,300}?\.\w{1,8}(?:#[^\s()]*)?)(?: +"[^"\n]*")?(?:\)| *$))`,
  'gm',
);

/** `![a](my cup.png)` is text in CommonMark. Where the file exists, nobody means it so. */
export const spacedPaths: Feature = {
  begin: (env) => ({
    *text(text) {
      const { fileExists } = env.options;
      const namesFile = ([, path = '']: RegExpExecArray): boolean => path.includes(' ') && fileExists?.(path) === true;
      if (!fileExists || ![...text.matchAll(SPACED_PATH)].some(namesFile)) return text;
      const paths = (yield* matchesOutsideCode(text, SPACED_PATH, env))
        .filter(namesFile)
        .map(({ index, 0: lead, 1: path = '' }) => {
          const from = index + lead.length;
          return { from, to: from + path.length, path };
        });
      return replaceSpans(text, paths, ({ path }) => `<${path}>`);
    },
  }),
};
