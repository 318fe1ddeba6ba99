// PyMdown's snippets, and the two other usual ways to include a file.

import path from 'node:path';
import { extensionOf } from '../../base/file-names.ts';
import { fenceTracker } from '../../base/text/lines.ts';
import type { Translation } from '../project/translation.ts';
import { dedent, hanging, leadAt } from '../syntax/blocks.ts';
import { between, lineRange, linesOfFile, missingPart, withLinksFrom, withoutHeader } from '../syntax/excerpts.ts';
import { fenceLines } from '../syntax/fences.ts';

export interface SnippetOptions {
  /** The folders that a name counts from, in order. */
  bases: string[];
  dedents: boolean;
}

const SCISSORS = /^([> \t]*)(;*)-+8<-+(?:[ \t]+(?:"([^"]+)"|'([^']+)'))?[ \t]*$/;
const SECTION_MARK = /(;*)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([\w-]+)[ \t]*\]/;

function isMark(line: string, end?: string, name?: string): boolean {
  const [, escaped, found, section] = (line.includes('8<') && SECTION_MARK.exec(line.slice(0, 1000))) || [];
  return escaped === '' && (end === undefined || (found === end && section === name));
}

/** `part` is a section's name, or ranges such as `1:3,5:`. */
function partOf(lines: string[], part: string, written: string, translation: Translation): string[] {
  if (/^[\d:,]+$/.test(part))
    return part.split(',').flatMap((range) => lineRange(lines, range.split(':')[0], range.split(':')[1]));
  const inside = between(
    lines,
    (line) => isMark(line, 'start', part),
    (line) => isMark(line, 'end', part),
  );
  return inside ?? missingPart(translation, part, written);
}

export function snippet(written: string, options: SnippetOptions, translation: Translation): string {
  if (/^https?:/.test(written)) {
    translation.unknown('a snippet from another host', written);
    return '';
  }
  const [, name = '', part] = /^([^:]*)(?::(.+))?$/.exec(written) ?? [];
  return translation.include(
    options.bases.map((base) => path.resolve(base, name)),
    name,
    (text, file) => {
      const whole = part
        ? partOf(linesOfFile(text, file), part, name, translation).join('\n')
        : withoutHeader(text, file).replace(/\n$/, '');
      return withSnippets(part && options.dedents ? dedent(whole) : whole, options, translation);
    },
  );
}

/** They are put in before anything else is read, so in code too. */
export function withSnippets(text: string, options: SnippetOptions, translation: Translation): string {
  if (!text.includes('8<')) return text;
  let isInBlock = false;
  const lines = text.split('\n').flatMap((line) => {
    if (isMark(line)) return [];
    const [found, lead = /^[> \t]*/.exec(line)?.[0] ?? '', escaped, double, single] = SCISSORS.exec(line) ?? [];
    if (escaped || SECTION_MARK.exec(line.slice(0, 1000))?.[1]) return line.replace(/;(?=;*-+8<)/, '');
    const name = found ? (double ?? single) : line.slice(lead.length).trim();
    if (found && name === undefined) isInBlock = !isInBlock;
    if (!found && (!isInBlock || !name)) return line;
    return name === undefined || name.startsWith(';') ? [] : lead + hanging(snippet(name, options, translation), lead);
  });
  return lines.join('\n');
}

/** `{! path !}`, of markdown-include and mdx_include. */
export function withBracedIncludes(text: string, base: string, translation: Translation): string {
  return text.replace(/(?<!\\)\{![>+-]? *([^\s!{}]{1,300})[^!{}\n]{0,200}!\}/g, (_, name: string, at: number) => {
    const included = translation.include([path.resolve(base, name)], name, (whole, file) =>
      withBracedIncludes(withoutHeader(whole, file).replace(/\n$/, ''), base, translation),
    );
    return hanging(included, leadAt(text, at));
  });
}

/** `{% include-markdown "path" start="…" end="…" %}`, of the plugin of that name. */
export function withIncludeTags(text: string, docsFolder: string, translation: Translation): string {
  const tag = /\{%\s*include(?:-markdown)?\s+(["'])(.{1,300}?)\1((?:[^%]|%(?!\})){0,1000})%\}/g;
  return text.replace(tag, (_, _quote, name: string, options: string, at: number) => {
    const option = (key: string): string | undefined =>
      new RegExp(`\\b${key}=(["'])(.+?)\\1`).exec(options)?.[2]?.replaceAll('\\n', '\n');
    const places = [path.dirname(translation.file), docsFolder].map((folder) => path.resolve(folder, name));
    const included = translation.include(name.startsWith('.') ? places : places.toReversed(), name, (whole, file) => {
      const [start, end] = [option('start'), option('end')];
      if (start && !whole.includes(start)) return missingPart(translation, start, name).join('');
      const rest = start ? whole.slice(whole.indexOf(start) + start.length) : withoutHeader(whole, file);
      const part = end ? (rest.split(end)[0] ?? '') : rest;
      return withIncludeTags(withLinksFrom(file, part, translation), docsFolder, translation);
    });
    return hanging(included, leadAt(text, at));
  });
}

/** `{* ../a.py ln[1:5] hl[2] title["a.py"] *}` on a line of its own, of markdown-include-variants. */
export function withCodeIncludes(text: string, folders: string[], translation: Translation): string {
  if (!text.includes('{*')) return text;
  const isInCode = fenceTracker();
  const lines = text.split('\n').map((line) => {
    const [, lead = '', name, options = ''] =
      (!isInCode(line) && /^([ \t>]*)\{\* +(\S+\.\w+)(.*?) *\*\}\s*$/.exec(line)) || [];
    if (name === undefined) return line;
    const option = (key: string): string | undefined => new RegExp(`\\b${key}\\[["']?(.*?)["']?\\]`).exec(options)?.[1];
    const numbersIn = (ranges: string | undefined, last: number): number[] =>
      Array.from({ length: last }, (_, i) => i + 1).filter((number) =>
        ranges
          ?.split(',')
          .some((range) => number >= Number.parseInt(range, 10) && number <= Number(range.split(':').at(-1))),
      );
    const places = [...folders, path.dirname(translation.file)].map((folder) => path.resolve(folder, name));
    const code = translation.include(places, name, (whole) => {
      const all = whole.replace(/\n$/, '').split('\n');
      const shown = numbersIn(option('ln') ?? `1:${all.length}`, all.length);
      const marked = numbersIn(option('hl'), all.length)
        .map((number) => shown.indexOf(number) + 1)
        .filter(Boolean);
      const info = [
        extensionOf(name),
        marked.length > 0 && `{${marked}}`,
        option('title') && `title="${option('title')}"`,
      ];
      return fenceLines(info.filter(Boolean).join(' '), shown.map((number) => all[number - 1]).join('\n')).join('\n');
    });
    return lead + hanging(code, lead);
  });
  return lines.join('\n');
}
