import { LIMITS } from '../../../base/limits.ts';
import { attributesHtml, escapeHtml } from '../../../base/text/escape.ts';
import type { Fence } from '../../../settings/plugins/plugin.ts';
import { PendingResults } from '../../computed.ts';
import type { MarkdownEnv } from '../../env.ts';
import { type AnyToken, type Feature, replace } from '../../feature.ts';
import { type FenceInfo, parseFenceInfo } from '../../fence-info.ts';
import type { Task } from '../../task.ts';
import { type CodeLine, takeNotes } from './code-notes.ts';

/** What is worth a label in the block's corner. */
const SHOWN_LANGUAGE = /^(?!(?:te?xt|plain(?:text)?|none)$)[\w#+.-]{1,20}$/;

/** Gives whether a plugin has rendered the fence. */
export function* offerToPlugins(token: AnyToken, { language, meta }: Fence, env: MarkdownEnv): Task<boolean> {
  const html = yield* env.firstAnswer(
    (plugin, context) => plugin.fences?.[language]?.(token.text, { language, meta }, context),
    (plugin) => Object.hasOwn(plugin.fences ?? {}, language),
  );
  if (html !== undefined) replace(token, `${env.trustHtml(html)}\n`);
  return html !== undefined;
}

function readLines(token: AnyToken, { meta, isMarked }: FenceInfo, { config }: MarkdownEnv): CodeLine[] {
  const written: string[] = token.text === '' ? [] : token.text.replace(/\n$/, '').split('\n');
  const lines = config.markdown.codeNotes
    ? takeNotes(written, meta).map(({ text, classes }, i) => ({
        text,
        classes: classes || (isMarked(i + 1) ? 'highlighted' : ''),
      }))
    : written.map((text) => ({ text, classes: '' }));
  return token.annotate?.(lines) ?? lines;
}

function isWithinLimits(lines: string[]): boolean {
  const hasLongLine = lines.some((line) => line.length > LIMITS.highlightLineLength);
  return !hasLongLine && Buffer.byteLength(lines.join('\n')) <= LIMITS.highlightBytes;
}

function blockHtml(
  lines: CodeLine[],
  coloured: string[] | undefined,
  fence: FenceInfo,
  { config }: MarkdownEnv,
): string {
  const { language, title, lineNumbers = config.markdown.lineNumbers } = fence;
  const needsLines = coloured || lineNumbers || lines.some(({ classes, after }) => classes || after);
  const inner = lines.map(({ text, classes, after = '' }, i) => {
    const html = (coloured?.[i] ?? escapeHtml(text)) + after;
    return needsLines ? `<span class="${`line ${classes}`.trim()}">${html}</span>\n` : `${html}\n`;
  });
  const pre = attributesHtml({
    class: [coloured && 'shiki', lineNumbers && 'line-numbers'].filter(Boolean).join(' ') || undefined,
    // A block that scrolls sideways must be reachable by keyboard.
    tabindex: 0,
    'data-buttons': config.markdown.codeButtons,
    'data-language': SHOWN_LANGUAGE.test(language) ? language : undefined,
  });
  const code = attributesHtml({ class: language ? `language-${language}` : undefined });
  const block = `<pre${pre}><code${code}>${inner.join('')}</code></pre>`;
  return title ? `<figure class="code-block"><figcaption>${escapeHtml(title)}</figcaption>${block}</figure>` : block;
}

/** Code blocks: plugins' fence handlers first, then titles, marked lines and colours. */
export const code: Feature = {
  begin(env) {
    const { highlight, codeThemes: themes } = env.config.markdown;
    const pending = new PendingResults('highlight', env);
    return {
      tokens: {
        *code(token) {
          const fence = parseFenceInfo(token.lang ?? '');
          fence.title ??= token.tabTitle;
          if (yield* offerToPlugins(token, fence, env)) return;
          const lines = readLines(token, fence, env);
          token.isShownAsCode = true;
          const show = (coloured?: string[] | null): string => {
            const html = blockHtml(lines, coloured ?? undefined, fence, env);
            replace(token, `${env.trustHtml(html)}\n`);
            return html;
          };
          const texts = lines.map(({ text }) => text);
          if (!highlight || !fence.language || env.options.sync || !isWithinLimits(texts)) return void show();
          pending.add({ lines: texts, language: fence.language, themes }, token.text.length, (coloured) => {
            if (coloured === undefined)
              env.report(
                'warning',
                'syntax highlighting did not finish, so this code is plain text',
                'If this happens again, split the block.',
              );
            return show(coloured);
          });
        },
      },
      resolve: () => pending.resolve(),
    };
  },
};
