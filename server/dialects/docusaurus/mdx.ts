// MDX: imports, exports, comments and expressions. Nothing in it is run.
import path from 'node:path';
import { isRecord } from '../../base/problem.ts';
import { tableOf } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import type { Translation } from '../project/translation.ts';
import { readExpression } from '../script/modules.ts';
import type { Binding } from '../script/scope.ts';
import { once } from '../script/scope.ts';
import { escapeMarkdown, flatten } from '../syntax/blocks.ts';
import { withKnownContainers } from '../syntax/components.ts';
import { withLinksFrom, withoutHeader } from '../syntax/excerpts.ts';
import { inPlaceOf, mapFences } from '../syntax/fences.ts';
import { endOfBraces, mapElements } from '../syntax/tags.ts';
import { type MdxScope, replacementOf } from './components.ts';

interface Options {
  /** What `@site` stands for. */
  site: string;
  /** Whether a `.md` file is MDX too. */
  isMdxUsual: boolean;
}

const COMMENT = /\{\s{0,20}\/\*[\s\S]*?(?:\*\/\s*\}|$)|\{\s{0,20}(?:\/\/[^\n]{0,2000}\n\s{0,200}){1,200}\}/;
const STATEMENT =
  /^(?:import\s+(?:[\w*{][^\n]*(?:\bfrom\b|[{,]\s*$)|\{\s*$|['"])|export\s+(?:const|let|var|function|default|async|class|\{))/;
const MOST_UNCLOSED = 200;

/** Takes the imports and exports out. One ends at an empty line, unless a bracket is still open. */
function takeStatements(text: string): { prose: string; script: string } {
  const script: string[] = [];
  let depth = 0;
  let isInside = false;
  const prose = text.split('\n').map((line) => {
    isInside = isInside ? line.trim() !== '' || depth > 0 : STATEMENT.test(line);
    if (!isInside) return line;
    const code = line.replace(/"[^"]*"|'[^']*'/g, '');
    depth = Math.max(0, depth + code.split(/[{[(]/).length - code.split(/[}\])]/).length);
    script.push(line);
    return '';
  });
  return { prose: prose.join('\n'), script: script.join('\n') };
}

function scopeOf(script: string, props: object, options: Options, translation: Translation): MdxScope {
  const { header } = translation.page.entry;
  const from = translation.file;
  const fileOf = (name: string): string =>
    name.startsWith('@site/')
      ? path.join(options.site, name.slice('@site/'.length))
      : path.resolve(path.dirname(from), name);
  const names = new Map<string, Binding>([
    ['frontMatter', () => header.yaml],
    ['props', () => props],
  ]);
  const partials = new Map<string, string>();
  for (const [, name = '', source = ''] of script.matchAll(/^import\s+(\w+)[^'"]{1,300}['"]([^'"\n]+)['"]/gm)) {
    const raw = /raw-loader!(.*)/.exec(source)?.[1];
    if (raw) names.set(name, () => translation.include([fileOf(raw)], raw, (text) => text));
    else if (/\.mdx?$/.test(source)) partials.set(name, source);
    else if (/^(\.|@site\/).*\.(svg|png|jpe?g|gif|webp|avif|mp4|webm|pdf)$/.test(source))
      names.set(name, () => ({ required: source }));
  }
  for (const [, name = '', expression = ''] of script.matchAll(
    /^export const (\w+) = (.*(?:\n(?!export |import ).*)*)/gm,
  ))
    names.set(
      name,
      once(() => readExpression(expression.replace(/[;\s]+$/, ''), names), undefined),
    );
  const evaluate = (expression: string): unknown => {
    const code = translation.masks.restore(expression).replace(/\buseBaseUrl\(/g, '(');
    const value = readExpression(code, names);
    const required = isRecord(value) ? value.required : undefined;
    return typeof required === 'string' ? translation.linkTo(fileOf(required)) : value;
  };
  const partial = (name: string, given: object): string | undefined => {
    const source = partials.get(name);
    return (
      source &&
      translation.include([fileOf(source)], source, (text, file) =>
        translateMdx(withoutHeader(text, file), given, options, translation, file),
      )
    );
  };
  return { evaluate, partial, translation };
}

/** Braces that hold no expression stay, as they did before Docusaurus 3. */
function withExpressions(text: string, { evaluate, translation }: MdxScope, isStrict: boolean): string {
  let result = '';
  let at = 0;
  let unclosed = 0;
  for (const { index } of text.matchAll(/(?<![\\$])\{(?!#)/g)) {
    const end = index < at || unclosed > MOST_UNCLOSED ? undefined : endOfBraces(text, index);
    if (end === -1) unclosed++;
    if (end === undefined || end === -1) continue;
    const expression = text.slice(index + 1, end - 1);
    const value = evaluate(expression);
    const isText = typeof value === 'string' || (typeof value === 'number' && !/^[\d\s]+$/.test(expression));
    const isCode =
      value !== undefined && /^\s*[\w(<[]/.test(expression) && (isStrict ? /[a-z]{2}/i : /[.(<]/).test(expression);
    if (!isText && !isCode) continue;
    if (!isText) translation.unknown('an MDX expression', text.slice(index, end));
    result += text.slice(at, index) + (isText ? translation.masks.hide(escapeMarkdown(String(value))) : '');
    at = end;
  }
  return result + text.slice(at);
}

const byRelative = tableOf<Page>(({ file }) => [`${file.folder} ${file.relative}`]);

/** A link to a file may also count from the top of the docs, or of the site. */
function withFileLinks(text: string, { site }: Options, translation: Translation): string {
  const { folder, relative } = translation.page.file;
  const fromSite = text
    .replace(/(?<=\]\(|\]: |=")pathname:\/\//g, '')
    .replace(/(?<=\]\(|\]: )@site\/([^\s()#]+)/g, (_, name: string) => translation.linkTo(path.join(site, name)));
  return fromSite.replace(/(?<=\]\(|\]: )(?![./]|\w+:)[^\s()#]{1,300}\.mdx?(?=[\s)#])/g, (written) => {
    const known = byRelative(translation.pages());
    const isBeside = known.has(`${folder} ${path.posix.join(path.posix.dirname(relative), written)}`);
    const [fromTop] = (!isBeside && known.get(`${folder} ${written}`)) || [];
    return fromTop ? translation.linkTo(fromTop.file.path) : written;
  });
}

function translateMdx(
  body: string,
  props: object,
  options: Options,
  translation: Translation,
  partial?: string,
): string {
  const { masks } = translation;
  const unwrapped = mapFences(body, (fence) =>
    fence.info.trim() === 'mdx-code-block' ? inPlaceOf(fence, ['', ...fence.lines, '']) : undefined,
  );
  const marked = unwrapped
    .replace(/^(?:<!--\s*truncate\s*-->|\{\/\*\s*truncate\s*\*\/\})/m, '<!-- more -->')
    .replace(/^(#{1,6} .{1,500}?)(?:\{\/\* *(#[^\s*]+) *\*\/\}|<!-- *(#\S+) *-->|\\\{(#[^\s}]+)\}) *$/gm, '$1{$2$3$4}');
  const masked = masks.hideCode(marked, {
    comments: COMMENT,
    onComment: () => translation.understood('comments'),
    hasIndentedCode: false,
  });
  const withoutMath = masked.replace(/\$\$[^$\0]{1,5000}\$\$|\$(?=\S)[^$\n\0]{0,300}\{[^$\n\0]{0,300}\$/g, (formula) =>
    formula.replaceAll('{', masks.hide('{')),
  );
  const { prose, script } = takeStatements(withoutMath);
  if (script) translation.understood('pages with imports or exports');
  const scope = scopeOf(masks.restore(script), props, options, translation);
  const own = partial ? withLinksFrom(partial, prose, translation) : prose;
  const plain = mapElements(
    withKnownContainers(own, translation),
    () => true,
    (element) => replacementOf(element, scope),
  );
  return flatten(withExpressions(plain.replace(/<\/?>/g, ''), scope, translation.file.endsWith('.mdx')));
}

export function translate(body: string, translation: Translation, options: Options): string {
  const { file } = translation.page;
  const format =
    file.header.at('mdx', 'format').text() ?? (options.isMdxUsual || file.extension === 'mdx' ? 'mdx' : 'md');
  const text =
    format === 'md'
      ? withKnownContainers(
          translation.masks.hideCode(body.replace(/^<!--\s*truncate\s*-->/m, '<!-- more -->')),
          translation,
        )
      : translateMdx(body, {}, options, translation);
  return withFileLinks(text, options, translation);
}
