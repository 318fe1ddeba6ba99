// Finds the files that a text may use without rendering it, which a start cannot afford.

import { decodeAddress } from '../../base/addresses.ts';
import { SERVED_TYPE_PATTERN } from '../../base/file-names.ts';

const FILE_ENDING = new RegExp(String.raw`\.(?:${SERVED_TYPE_PATTERN})(?![\w-]|\.\w)`, 'gi');
const BEFORE_A_PATH = /[\s"'(<[=,|]|:(?!\/)/g;
const LONGEST_PATH = 300;
const MOST_STARTS = 12;
const INCLUDE = /include-file(?::\s*|\s+)(?:src=)?(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"'{}[\]]+))/g;

export interface Mentions {
  /** As written, but decoded and in lower case. A name may hold spaces, so each place where it may start gives one. */
  paths: string[];
  /** The names that `include-file` is given. */
  includes: string[];
}

function plainPath(written: string): string {
  const unescaped = written.replace(/\\(?=[ ()_[\]])/g, '').replaceAll('&amp;', '&');
  return (decodeAddress(unescaped) ?? unescaped.normalize('NFC')).replace(/\\+/g, '/').toLowerCase();
}

export function findMentions(text: string): Mentions {
  const paths = new Set<string>();
  for (const { 0: ending, index } of text.matchAll(FILE_ENDING)) {
    const before = text.slice(Math.max(0, index - LONGEST_PATH), index);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    const starts = [0, ...Array.from(line.matchAll(BEFORE_A_PATH), (found) => found.index + found[0].length)];
    const wikiLink = /\[\[[^[\]]*$/.exec(line)?.[0];
    if (wikiLink) paths.add(plainPath(wikiLink + ending));
    for (const start of starts.slice(-MOST_STARTS)) paths.add(plainPath(line.slice(start) + ending));
  }
  const includes = text.includes('include-file') ? [...text.matchAll(INCLUDE)] : [];
  return { paths: [...paths], includes: includes.map(([, a, b, c]) => a ?? b ?? c ?? '') };
}
