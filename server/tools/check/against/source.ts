// A page's file as its writer has it, in which a loss is traced to its line and its cause.

import { groupBy } from '../../../base/group-by.ts';
import { lazy } from '../../../base/memo.ts';
import { countNewlines } from '../../../base/text/lines.ts';
import { comparableWords, runsOf } from './words.ts';

export interface Call {
  /** Such as `audio` or `embed/youtube`. */
  name: string;
  line: number;
}

/** In each the first group is the name. They only name a likely cause, so patterns will do. */
const CALLS = [
  // {{< audio >}}
  /\{\{[<%]\s*([\w./-]*\w)/,
  // {% include embed/youtube.html %}
  /\{%-?\s*include\w*\s+["']?([\w./-]*?\w)(?:\.html?)?["'\s%]/,
  // {% youtube %}, but not Liquid's own tags
  /\{%-?\s*(?!end|raw|if|els|for|assign|capture|unless|comment|highlight|link|post_url)([a-z][\w-]*)/,
  // <Video />, <lite-youtube> and <iframe>
  /(?<![`\w])<([A-Z]\w+|[a-z]+-[a-z-]+|iframe|script|object|embed)[\s/>]/,
  // ::: module.name, with which a plugin writes an API's reference
  /^(:::) +[\w.]+\.\w/,
  // {* file *}, {! file !}, --8<-- and {{ variable }}
  /(\{[*!]|--8<--|\{\{)\s/,
];
/** `{{< a >}}…{{< /a >}}`, `{% a %}…{% enda %}` and `<A>…</A>`. The groups are the name and the content. */
const PAIRED_CALLS = [
  /\{\{[<%]\s*([\w./-]*\w)[^}]*\}\}([\s\S]*?)\{\{[<%]\s*\/\1\s*[>%]\}\}/g,
  /\{%-?\s*(?!raw|if|for|unless|case|capture|comment|highlight)([a-z][\w-]*)[^}]*%\}([\s\S]*?)\{%-?\s*end\1\s*-?%\}/g,
  /<([A-Z]\w+)(?:\s[^<>]*)?(?<!\/)>([\s\S]*?)<\/\1>/g,
];
const SHORTEST_ID = 6;
const FENCE = /^\s*(```|~~~)/;

/** `kill <PID>` is no component. Hugo and Liquid read their calls in code too, so those stay. */
function withoutTagsInCode(line: string): string {
  return line.replace(/`[^`]+`/g, (code) => code.replace(/(?<!\{)</g, ''));
}

function callsIn(lines: string[]): Call[] {
  let isInCode = false;
  return lines.flatMap((text, i) => {
    if (FENCE.test(text)) isInCode = !isInCode;
    if (isInCode) return [];
    const line = withoutTagsInCode(text);
    const name = CALLS.map((pattern) => pattern.exec(line)?.[1]).find(Boolean);
    return name ? { name, line: i + 1 } : [];
  });
}

export class Source {
  readonly bodyLine: number;
  /** Those of the front matter are empty, since a theme shows its values and they are no part of the article. */
  private readonly lines: string[];
  private readonly frontMatter: string;
  private readonly contents = lazy(() =>
    this.callsWithContent().map(({ content, ...call }) => ({ call, words: new Set(comparableWords(content)) })),
  );
  private readonly calls = lazy(() => callsIn(this.lines));
  /** The lines on which each run of words starts. */
  private readonly runs = lazy(() => {
    const words = this.lines.flatMap((text, i) => comparableWords(text).map((word) => ({ word, line: i + 1 })));
    const starts = runsOf(words.map(({ word }) => word)).map((run, i) => ({ run, line: words[i]?.line ?? 1 }));
    return groupBy(starts, ({ run }) => run);
  });

  constructor(text: string, bodyLine: number) {
    this.bodyLine = bodyLine;
    const lines = text.split(/\r\n?|\n/);
    this.frontMatter = lines
      .slice(0, bodyLine - 1)
      .join('\n')
      .toLowerCase();
    this.lines = lines.map((line, i) => (i + 1 < bodyLine ? '' : line));
  }

  /** `name` is in lower case. A short one could be any word. */
  hasInFrontMatter(name: string): boolean {
    return name.length >= SHORTEST_ID && this.frontMatter.includes(name);
  }

  /** The first call whose content has all these words. */
  callHolding(words: string[]): Call | undefined {
    return this.contents().find((content) => words.every((word) => content.words.has(word)))?.call;
  }

  /** Where these words start, if most of them are here. Of several places, the first from line `from` on. */
  lineOfWords(words: string[], from = 0): number | undefined {
    const runs = runsOf(words);
    const found = runs.flatMap((run) => {
      const places = this.runs().get(run) ?? [];
      return (places.find(({ line }) => line >= from) ?? places[0])?.line ?? [];
    });
    return 2 * found.length > runs.length ? found[0] : undefined;
  }

  /** Of several lines that have it, the first with a call, since prose may mention a file's name too. */
  lineOfText(text: string): number | undefined {
    const wanted = text.toLowerCase();
    const has = (line: string | undefined): boolean => line?.toLowerCase().includes(wanted) === true;
    return (
      this.calls().find(({ line }) => has(this.lines[line - 1]))?.line ?? (this.lines.findIndex(has) + 1 || undefined)
    );
  }

  /** Whether a line has more than a call, as a sentence or a table's row has. */
  isAmongText(line: number): boolean {
    return !/^\s*[{<].*[}>]\s*$/.test(this.lines[line - 1] ?? '');
  }

  /** The shortcodes and components that have content. */
  callsWithContent(): (Call & { content: string })[] {
    const text = this.lines.join('\n');
    return PAIRED_CALLS.flatMap((pattern) =>
      Array.from(text.matchAll(pattern), ({ 1: name = '', 2: content = '', index }) => ({
        name,
        content,
        line: 1 + countNewlines(text.slice(0, index)),
      })),
    );
  }

  /** The shortcodes, includes and components on these lines. */
  callsBetween(first: number, last: number): Call[] {
    return this.calls().filter(({ line }) => line >= first && line <= last);
  }
}
