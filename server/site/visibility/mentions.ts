// Finds the files that a text may name, with no parse. That is enough to hide a file, and to choose the pages that are
// worth a parse. It is never enough to publish one.

import path from 'node:path';
import querystring from 'node:querystring';
import { decodeHTML } from 'entities';
import { groupBy } from '../../base/group-by.ts';
import { foldPath } from '../../base/paths.ts';
import { escapeRegExp } from '../../base/text/escape.ts';

const LONGEST_PATH = 1000;
/** Room for the last letters of a name, where each is percent-encoded. */
const LONGEST_NAME_END = 120;
const BEFORE_A_PATH = /[\s"'`(<>[=,|]|:(?!\/)/g;
/** `cup.png` of `my cup.png`. */
const NAME_END = /[\p{L}\p{N}]{0,8}(?:\.[^./]*)?$/u;
const INCLUDE = /include-file(?::\s*|\s+)(?:src=)?(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"'{}[\]]+))/g;

function plainPath(written: string): string {
  const unescaped = decodeHTML(written.replace(/\\(?=[ ()_[\].*-])/g, ''));
  return foldPath(querystring.unescape(unescaped)).replace(/\\+/g, '/');
}

function endOfName(name: string): string {
  return NAME_END.exec(name)?.[0] ?? '';
}

/** A pattern for how these files' names end: with their extension, or where there is none with the whole name. */
export function endingsOf(files: string[]): string {
  const endings = new Set(files.map((file) => (path.extname(file) || path.basename(file)).toLowerCase()));
  return [...endings].sort().map(escapeRegExp).join('|') || '(?!)';
}

export class Mentions {
  /** The names that `include-file` is given. */
  readonly includes: string[];
  /** Of an included file, from which its paths may count. */
  readonly folder: string | undefined;
  private readonly text: string;
  /** The offsets at which a name ends, by its last letters. */
  private readonly ends: Map<string, number[]>;

  /** `endings` is from `endingsOf`. */
  constructor(text: string, endings: string, folder?: string) {
    this.folder = folder;
    this.text = text;
    const found = text.matchAll(new RegExp(String.raw`(?:${endings})(?![\w-]|\.\w)`, 'gi'));
    const offsets = Array.from(found, ({ 0: ending, index }) => index + ending.length);
    this.ends = groupBy(offsets, (end) => endOfName(plainPath(text.slice(Math.max(0, end - LONGEST_NAME_END), end))));
    const includes = text.includes('include-file') ? [...text.matchAll(INCLUDE)] : [];
    this.includes = includes.map(([, double, single, bare]) => double ?? single ?? bare ?? '');
  }

  /** A file that the text names has one of these as its `keyOf`. */
  keys(): string[] {
    return [...this.ends.keys()];
  }

  static keyOf(file: string): string {
    return endOfName(foldPath(path.basename(file)));
  }

  /**
   * The paths in the text, decoded and in lower case. A path may hold spaces, so each place where it may start gives
   * one. That of a wiki link starts with `[[`.
   */
  *paths(key?: string): Generator<string> {
    for (const end of key === undefined ? [...this.ends.values()].flat() : (this.ends.get(key) ?? [])) {
      const before = this.text.slice(Math.max(0, end - LONGEST_PATH), end);
      const line = plainPath(before.slice(before.lastIndexOf('\n') + 1));
      const starts = [0, ...Array.from(line.matchAll(BEFORE_A_PATH), ({ index }) => index + 1)];
      for (const start of starts) yield line.slice(line.endsWith('[[', start) ? start - 2 : start);
    }
  }

  /** Those that end with this file's name. */
  *pathsTo(file: string): Generator<string> {
    const name = foldPath(path.basename(file));
    for (const written of this.paths(Mentions.keyOf(file)))
      if (path.posix.basename(written.replace('[[', '/')) === name) yield written;
  }
}
