// KaTeX's stylesheet, a third smaller once it is gzipped, with the same effect.
import { readFileSync } from 'node:fs';

/** `, url(fonts/a.woff) format("woff")` */
const OLDER_FONT_FORMAT = /,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g;
/** `.katex .katex-sizing.reset-size6.size3, … { font-size: 0.7em; }` */
const SIZE_RULE = /\.katex \.katex-sizing\.reset-size(\d+)\.size(\d+),[^{]+\{[^}]*font-size: ([\d.]+)em;\s*\}/g;
const NORMAL_SIZE = '6';

/** KaTeX has a rule for each of the 121 changes from one of its sizes to another. Each is one size divided by the other. */
function withSizesCalculated(css) {
  const rules = [...css.matchAll(SIZE_RULE)];
  if (rules.length === 0) throw new Error("KaTeX's rules for sizes have changed. Update scripts/katex-styles.mjs.");
  const scales = rules
    .filter(([, from]) => from === NORMAL_SIZE)
    .map(
      ([, , size, scale]) => `.katex .reset-size${size} { --from: ${scale} } .katex .size${size} { --to: ${scale} }`,
    );
  const calculation =
    '.katex :is(.katex-sizing, .fontsize-ensurer)[class*="reset-size"] { font-size: calc(1em * var(--to) / var(--from)) }';
  return [css.replace(SIZE_RULE, ''), ...scales, calculation].join('\n');
}

/** A plugin for esbuild. */
export const smallerKatexStyles = {
  name: 'smaller-katex-styles',
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, (file) => {
      // KaTeX names each font in three formats, and every browser that we serve reads the first.
      const css = readFileSync(file.path, 'utf8').replace(OLDER_FONT_FORMAT, '');
      return { contents: withSizesCalculated(css), loader: 'css' };
    });
  },
};
