import { readFileSync } from 'node:fs';
import { loadLibrary, packagePath } from '../../base/package.ts';
import { withMathMlOnly } from '../features/math.ts';

/** The HTML with the stylesheet written into `style` attributes, for mail programs that drop stylesheets. */
export function inlineStyles(html: string): string {
  const css = readFileSync(packagePath('dist/markdown.css'), 'utf8');
  // Mail programs know neither variables nor `light-dark()`.
  const variables = new Map([...css.matchAll(/(--fl-[\w-]+):\s*([^;}]+)/g)].map(([, name, value]) => [name, value]));
  const resolved = css
    .replace(/var\((--[\w-]+)\)/g, (use, name) => variables.get(name) ?? use)
    .replace(/light-dark\(([^,()]+),[^()]+\)/g, '$1');
  const juice = loadLibrary<typeof import('juice')>(packagePath('dist/juice.cjs'));

  const options = { preserveMediaQueries: false, preserveFontFaces: false, resolveCSSVariables: true };
  return juice.inlineContent(`<div class="markdown">${withMathMlOnly(html)}</div>`, resolved, options);
}
