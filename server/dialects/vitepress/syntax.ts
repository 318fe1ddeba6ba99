import path from 'node:path';
import { extensionOf } from '../../base/file-names.ts';
import { markdownToText } from '../../markdown/plain-text.ts';
import type { Translation } from '../project/translation.ts';
import { readExpression } from '../script/modules.ts';
import { dedent, escapeMarkdown, flatten, hanging, leadAt } from '../syntax/blocks.ts';
import { foreignComponent, isComponentName, withKnownContainers } from '../syntax/components.ts';
import { between, lineRange, linesOfFile, missingPart, withLinksFrom, withoutHeader } from '../syntax/excerpts.ts';
import { fenceLines, mapFences, rewritten } from '../syntax/fences.ts';
import { withHeadingIds } from '../syntax/headings.ts';
import { type Element, htmlOf, mapElements, type Replacement } from '../syntax/tags.ts';

interface Options {
  /** What `@` stands for. */
  source: string;
  /** Those of attribute lists, where they are not braces. */
  delimiters: (string | undefined)[];
  idsKeepCase: boolean;
}

const INCLUDE = /<!--\s*@include:\s*([^\s#{]{1,300}?)(?:#([^\s{]{1,100}?))?(?:\{(\d*),(\d*)\})?\s*-->/g;
const SNIPPET =
  /^([ \t>]*)<<< *([^\n#{[]{1,300}?)(?:#([\w-]+))? ?(?:\{([\d,-]*) ?([^\s{}]*)[^{}\n]{0,100}\})? ?(?:\[(.{1,200})\])?[ \t]*$/gm;
const REGION = /#?(?:pragma )?(end ?)?region\b *([\w-]*)/i;
const SCRIPT_OR_STYLE = /(?<=^|\n)<script[\s>][\s\S]*?(?:<\/script>|$)|(?<=^|\n)<style[\s>][\s\S]*?(?:<\/style>|$)/;
/** Vue's own wrappers, which show nothing of themselves. */
const WRAPPER = /^(?:template|ClientOnly|client-only|Suspense|Transition)$/;

function idOf(words: string, keepsCase = false): string {
  const plain = words.normalize('NFKD').replace(/[\u0300-\u036F\p{Cc}]/gu, '');
  const dashed = plain.replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'“”‘’<>,.?/]+/g, '-').replace(/^-|-$/g, '');
  return (keepsCase ? dashed : dashed.toLowerCase()).replace(/^\d/, '_$&');
}

/** A region between its marks, or in Markdown what stands below a heading. */
function regionOf(lines: string[], name: string): string[] | undefined {
  const markOf = (line: string): RegExpExecArray | null =>
    /^\s*(?:\/[/*]|#|<!--|--|::|REM)/.test(line) ? REGION.exec(line) : null;
  const isMark = (line: string, isEnd: boolean): boolean => {
    const mark = markOf(line);
    return mark !== null && Boolean(mark[1]) === isEnd && (mark[2] === name || (isEnd && mark[2] === ''));
  };
  const marked = between(
    lines,
    (line) => isMark(line, false),
    (line) => isMark(line, true),
  );
  const depthOf = (line = ''): number => /^(#{1,6}) /.exec(line)?.[1]?.length ?? 7;
  const isHeading = (line: string): boolean =>
    depthOf(line) < 7 && (line.includes(`{#${name}}`) || idOf(markdownToText(line.slice(0, 500))) === name);
  const depth = depthOf(lines.find(isHeading));
  return (
    marked?.filter((line) => !/#(end)?region\b/.test(line)) ??
    between(lines, isHeading, (line) => depthOf(line) <= depth)
  );
}

function fileOf(name: string, { source }: Options, translation: Translation): string {
  return name.startsWith('@') ? path.join(source, name.slice(1)) : path.resolve(path.dirname(translation.file), name);
}

function withIncludes(text: string, options: Options, translation: Translation): string {
  return text.replace(INCLUDE, (whole, name: string, region?: string, from?: string, to?: string, at = 0) => {
    const file = fileOf(name, options, translation);
    // VitePress leaves one that names no file, which is how its own docs show the syntax.
    if (!translation.find(file) && /`/.test(text.slice(Math.max(0, at - 500), at))) return whole;
    const included = translation.include([file], name, (all) => {
      const lines = linesOfFile(all, file);
      const part = region ? (regionOf(lines, region) ?? missingPart(translation, region, name)) : lines;
      const chosen = region || from !== undefined ? lineRange(part, from, to).join('\n') : withoutHeader(all, file);
      return withIncludes(withLinksFrom(file, chosen, translation), options, translation);
    });
    return hanging(included, leadAt(text, at));
  });
}

function withSnippets(text: string, options: Options, translation: Translation): string {
  return text.replace(
    SNIPPET,
    (_, lead: string, written: string, region?: string, marked?: string, language?: string, title?: string) => {
      const name = written.trim();
      return translation.include([fileOf(name, options, translation)], name, (all, file) => {
        const lines = region
          ? (regionOf(linesOfFile(all, file), region) ?? missingPart(translation, region, name))
          : undefined;
        const info = `${language || extensionOf(file)} ${marked ? `{${marked}}` : ''} [${title ?? path.basename(file)}]`;
        return translation.masks.hideLines(
          fenceLines(info, lines ? dedent(lines.join('\n')) : all.replace(/\n$/, '')),
          lead,
        );
      });
    },
  );
}

/** What `v-pre` covers is shown as typed. */
function withVerbatimHidden(text: string, { masks }: Translation): string {
  const hide = (part: string): string => part.replaceAll('{{', masks.hide('{{'));
  return text.replace(
    /^ *:{3,} *v-pre *\n[\s\S]{0,20000}?\n *:{3,} *$|<(\w+) [^<>]{0,200}?\bv-pre\b[\s\S]{0,20000}?<\/\1>/gm,
    hide,
  );
}

function withoutInterpolation(text: string, translation: Translation): string {
  const header = translation.page.entry.header.yaml;
  const names = new Map(['$frontmatter', 'frontmatter'].map((name) => [name, () => header]));
  return text.replace(/\{\{([^\0]{1,1000}?)\}\}/g, (whole, expression: string) => {
    const value = readExpression(expression, names);
    if (typeof value === 'string' || typeof value === 'number')
      return translation.masks.hide(escapeMarkdown(String(value)));
    translation.unknown('a Vue expression', whole);
    return '';
  });
}

function withoutVue(element: Element, translation: Translation): Replacement {
  const { name, attributes, inner, written } = element;
  const names = Object.keys(attributes);
  if (attributes['v-if'] === 'false' || attributes['v-show'] === 'false') return '';
  if (WRAPPER.test(name)) return { block: inner?.includes('\n') ? `\n${flatten(dedent(inner))}\n` : (inner ?? '') };
  if (isComponentName(name) && name !== 'Badge') return foreignComponent(element, translation);
  const plain = Object.entries(attributes).filter(([key]) => !/^(?:[:@#]|v-)/.test(key));
  for (const key of ['src', 'href']) {
    const bound = attributes[`:${key}`];
    const value =
      typeof bound === 'string' ? readExpression(bound.replace(/\$?withBase\(/, '('), new Map()) : undefined;
    if (typeof value === 'string') plain.push([key, value]);
  }
  if (!names.some((key) => /^(?:[:@#]|v-)/.test(key)))
    return inner === undefined ? written : `${written}${inner}</${name}>`;
  if (names.some((key) => key !== 'v-pre' && /^(?:[:@#]|v-)/.test(key)))
    translation.unknown('a Vue attribute', written);
  return name === 'img' && !plain.some(([key]) => key === 'src') ? '' : htmlOf(name, Object.fromEntries(plain), inner);
}

function withUsualBraces(text: string, [left, right]: Options['delimiters']): string {
  if (!left || !right) return text;
  const [start, end] = [left, right].map((mark) => mark.replace(/\W/g, '\\$&'));
  return text.replace(new RegExp(`${start}([^{}\\n]{1,300}?)${end}`, 'g'), '{$1}');
}

export function translate(body: string, translation: Translation, options: Options): string {
  const { masks } = translation;
  const whole = mapFences(withIncludes(body, options, translation), (fence) =>
    /^\s*\w+-vue\b/.test(fence.info) ? rewritten(fence, fence.info.replace('-vue', '')) : undefined,
  );
  const prose = masks.hideCode(whole, {
    comments: SCRIPT_OR_STYLE,
    onComment: () => translation.understood('scripts and styles, left out'),
  });
  const filled = withoutInterpolation(
    withVerbatimHidden(withSnippets(prose, options, translation), translation),
    translation,
  );
  const plain = mapElements(
    withKnownContainers(filled, translation),
    () => true,
    (element) => withoutVue(element, translation),
  );
  return withHeadingIds(withUsualBraces(plain, options.delimiters), masks, {
    idOf: (words) => idOf(words, options.idsKeepCase),
  });
}
