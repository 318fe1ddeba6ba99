import type { Fence } from '../settings/plugins/plugin.ts';

export interface FenceInfo extends Fence {
  title: string | undefined;
  lineNumbers: boolean | undefined;
  isMarked: (line: number) => boolean;
}

/** Reads a fence's opening line in the spellings of GitHub, VitePress, Docusaurus, MkDocs, rustdoc and HackMD. */
export function parseFenceInfo(info: string): FenceInfo {
  const [, language = '', rest = ''] = /^\s*(?:\{\s*\.)?((?!title=|filename=)[^\s,={}[:]*)(.*)$/s.exec(
    info.slice(0, 1000),
  ) ?? ['', '', info];
  const named = /(?:^|[\s,])(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))/.exec(rest);
  const options = named ? rest.replace(named[0], ' ') : rest;
  const bracketed = /\[(.+)\]/.exec(options);
  const marks = /\{([\d\s,-]+)\}|hl_lines="([\d\s-]+)"/.exec(options);
  const ranges = [...(marks?.[1] ?? marks?.[2] ?? '').matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)];
  const numbers = /(no-)?line-numbers|showLineNumbers|linenums/.exec(options.replace(bracketed?.[0] ?? '', ''));
  return {
    language: language.toLowerCase(),
    meta: rest.trim(),
    title: named ? (named[1] ?? named[2] ?? named[3]) : bracketed?.[1],
    lineNumbers: numbers ? numbers[1] === undefined : undefined,
    isMarked: (line) => ranges.some(([, from, to = from]) => line >= Number(from) && line <= Number(to)),
  };
}
