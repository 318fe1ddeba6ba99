import type { Attributes, Command } from '../settings/plugins/plugin.ts';

export interface WrittenCommand extends Command {
  raw: string;
}

const LONGEST = 4000;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const BARE = String.raw`[^\s"'{}[\]]+`;
const NAME = String.raw`[a-z][a-z\d]*(?:-[a-z\d]+)*`;
const ATTRIBUTE = new RegExp(String.raw`\s+([A-Za-z][\w-]*)(?:=(${QUOTED}|${BARE}))?`, 'y');
const BRACES = new RegExp(String.raw`^\{(${NAME}):(?:\s*(${QUOTED}|(?![\w-]+=)${BARE}))?`);
const BRACKETS = new RegExp(String.raw`^\[\[ ?(${NAME})(?:\s+(${QUOTED}))?`);

export const COMMAND_START = String.raw`\{[a-z][a-z\d-]*:|\[\[ ?[a-z]`;

function unquote(value: string): string {
  // Other backslashes stay, for the sake of Windows paths and TeX.
  return /^["']/.test(value) ? value.slice(1, -1).replace(/\\(["'\\])/g, '$1') : value;
}

/** The command with which `source` starts, in either spelling; `undefined` for a malformed one. */
export function readCommand(source: string): WrittenCommand | undefined {
  const near = source.slice(0, LONGEST);
  const [head, name, value] = BRACES.exec(near) ?? BRACKETS.exec(near) ?? [];
  if (!head || !name) return undefined;
  const pairs: [string, Attributes[string]][] = [];
  let at = head.length;
  ATTRIBUTE.lastIndex = at;
  for (let found = ATTRIBUTE.exec(near); found; found = ATTRIBUTE.exec(near)) {
    pairs.push([found[1] ?? '', found[2] === undefined ? true : unquote(found[2])]);
    at = ATTRIBUTE.lastIndex;
  }
  const end = (near.startsWith('{') ? /^\s*\}/ : /^\s*\]\]/).exec(near.slice(at));
  if (!end) return undefined;
  return {
    raw: near.slice(0, at + end[0].length),
    name,
    value: value === undefined ? undefined : unquote(value),
    attributes: Object.fromEntries(pairs),
  };
}

/** An attribute that has a value. */
export function textOf({ attributes }: Command, name: string): string | undefined {
  const value = attributes[name];
  return typeof value === 'string' ? value : undefined;
}

/** What a built-in command acts on: `{image: "a.jpg"}`, `[[image "a.jpg"]]` or `[[image src="a.jpg"]]`. */
export function subjectOf(command: Command): string | undefined {
  return command.value || textOf(command, 'src') || undefined;
}
