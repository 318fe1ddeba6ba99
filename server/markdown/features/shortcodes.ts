import { escapeHtml } from '../../base/text/escape.ts';
import type { Command } from '../../settings/plugins/plugin.ts';
import { INNER_MARKER } from '../../settings/plugins/shortcodes.ts';
import { COMMAND_START, readCommand, textOf } from '../command-syntax.ts';
import { type Feature, warning, wrap } from '../feature.ts';
import { openingLine, readContainer } from '../parser/containers.ts';
import { leaveParagraphFor, placeOutput } from './commands.ts';

/** `::: name "value" key="text"`, where the value may also be bare words. */
function commandOfOpening(name: string, rest: string): Command {
  const { value, attributes } = readCommand(`[[${name} ${rest}]]`) ?? { value: rest, attributes: {} };
  const isBare = value === undefined && Object.values(attributes).every((text) => text === true);
  return { name, value: isBare ? rest || undefined : value, attributes };
}

/** A shortcode with content: `::: name` around blocks, or `[[name inner="words"]]`. One with none is a plain command. */
export function shortcodes(names: string[]): Feature {
  return {
    block: [
      {
        starts: String.raw`:{3,} *(?:${names.join('|')})(?![\w-])`,
        isContainer: true,
        read(source, lexer) {
          const { raw, name, rest, inner, isClosed } = readContainer(source, lexer);
          const mistakes = isClosed
            ? []
            : [
                warning(
                  `\`::: ${name}\` is never closed, so it includes the rest of the page`,
                  'End it with `:::` on a line of its own.',
                ),
              ];
          const tokens = [...mistakes, openingLine(), ...lexer.innerBlocks(inner)];
          return { type: 'shortcode', raw, command: commandOfOpening(name, rest), inner, children: 'block', tokens };
        },
      },
    ],
    inline: [
      {
        starts: COMMAND_START,
        read(source, lexer) {
          const command = lexer.state.inRawBlock ? undefined : readCommand(source);
          const inner = command && names.includes(command.name) ? textOf(command, 'inner') : undefined;
          if (!command || inner === undefined) return undefined;
          return {
            type: 'shortcode',
            raw: command.raw,
            command,
            inner,
            children: 'inline',
            tokens: lexer.inlineTokens(inner),
          };
        },
      },
    ],
    begin: (env) => ({
      tokens: {
        paragraph(token) {
          const [only, another] = token.tokens ?? [];
          if (only?.type === 'shortcode' && !another) Object.assign(only, { paragraph: token });
        },
        *shortcode(token) {
          const { name, value, attributes }: Command = token.command;
          const inner: string = token.inner.trim();
          const command: Command = { name, value, attributes: { ...attributes, inner: inner ? true : '' } };
          const made = yield* env.firstAnswer(
            (plugin, context) => plugin.commands?.[name]?.(command, context),
            (plugin) => Object.hasOwn(plugin.commands ?? {}, name),
          );
          // A template that escapes the content, as in an attribute, gets it as it was written.
          const html = (made ?? '').replaceAll(escapeHtml(INNER_MARKER), () => escapeHtml(inner));
          const [open = '', ...rest] = html.split(INNER_MARKER);
          if (rest.length === 0) return placeOutput(token, open, env);
          leaveParagraphFor(token, open);
          wrap(token, env.trustHtml(open), env.trustHtml(rest.join('')), token.children);
        },
      },
    }),
  };
}
