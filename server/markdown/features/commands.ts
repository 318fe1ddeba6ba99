import { escapeHtml } from '../../base/text/escape.ts';
import { COMMAND_START, readCommand, type WrittenCommand } from '../command-syntax.ts';
import type { MarkdownConfig, MarkdownEnv } from '../env.ts';
import { type AnyToken, type Feature, replace, wrap } from '../feature.ts';

const BLOCK_HTML =
  /^\s*<(address|article|aside|blockquote|details|div|dl|figure|footer|form|h[1-6]|header|hr|nav|ol|p|pre|section|table|ul)[\s/>]/i;

/** A block cannot stand in a paragraph, so one of nothing but commands goes. */
export function leaveParagraphFor(token: AnyToken, html: string): void {
  if (token.paragraph && BLOCK_HTML.test(html)) wrap(token.paragraph, '', '\n', 'inline');
}

/** Puts a command's HTML in its place. */
export function placeOutput(token: AnyToken, html: string, env: MarkdownEnv): void {
  leaveParagraphFor(token, html);
  replace(token, env.trustHtml(html));
}

/** `{name: value}` and `[[name]]`, for the plugins' `commands`. */
export function commands({ plugins, markdown }: MarkdownConfig): Feature {
  const components = plugins.flatMap((plugin) => Object.values(plugin.dataTypes ?? {})).map((type) => type.components);
  const names = new Set(
    [...plugins.map((plugin) => plugin.commands), ...components].flatMap((table) => Object.keys(table ?? {})),
  );
  if (markdown.latestPosts) names.add('latest-posts');
  return {
    inline: [
      {
        starts: COMMAND_START,
        read(source, lexer) {
          const command = lexer.state.inRawBlock ? undefined : readCommand(source);
          // Markdown would eat the backslashes in an unknown command's quotes. With no quotes, it may be prose.
          const isCommand =
            command &&
            (names.has(command.name) || (/["']\s*[\w\]}]/.test(command.raw) && /[:=]\s*["']/.test(command.raw)));
          if (!isCommand) return undefined;
          // An unknown command shows as typed, so that is its text in a heading.
          return { type: 'command', raw: command.raw, command, text: names.has(command.name) ? '' : command.raw };
        },
      },
    ],
    begin: (env) => ({
      tokens: {
        paragraph(token) {
          const children: AnyToken[] = token.tokens ?? [];
          if (children.every(({ type, raw }) => type === 'command' || raw.trim() === ''))
            for (const child of children) child.paragraph = token;
        },
        *command(token) {
          const { raw, ...command }: WrittenCommand = token.command;
          const html = yield* env.firstAnswer(
            (plugin, context) => plugin.commands?.[command.name]?.(command, context),
            (plugin) => Object.hasOwn(plugin.commands ?? {}, command.name),
          );
          if (html === undefined) replace(token, escapeHtml(raw));
          else placeOutput(token, html, env);
        },
      },
    }),
  };
}
