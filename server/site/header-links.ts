// The links in front matter: a cover, a landing page's buttons, and any path that an owner's template may use.

import { isExternal } from '../base/addresses.ts';
import { isRecord } from '../base/problem.ts';
import type { FrontMatterSplit } from '../content/header/front-matter.ts';
import { parseFrontMatter } from '../content/header/front-matter.ts';
import { isTextKey } from '../content/header/keys.ts';
import type { LinkCandidate } from '../markdown/facts/link-candidates.ts';
import { confirmedAmong } from '../markdown/facts/link-candidates.ts';

export interface HeaderValue {
  /** The innermost key above it. */
  key: string;
  value: string;
}

/** Under any other key, only a file's name is taken for a link. */
const LINK_KEY = /^(image|link|url|src|light|dark)$/i;

const FILE_NAME = /\.[a-z][a-z\d]{1,7}(?:[?#].*)?$/i;
/** What may stand just before a value, in YAML and TOML. */
const BEFORE_VALUE = /[\s"'[{,:=]/;

/** Every text in the front matter that readers and templates get. */
export function headerValuesOf(yaml: unknown, key = ''): HeaderValue[] {
  if (typeof yaml === 'string') return [{ key, value: yaml.trim() }];
  if (Array.isArray(yaml)) return yaml.flatMap((item) => headerValuesOf(item, key));
  return isRecord(yaml) ? Object.entries(yaml).flatMap(([name, inner]) => headerValuesOf(inner, name)) : [];
}

export function isLink({ key, value }: HeaderValue): boolean {
  // A page's own names and addresses may well end like a file.
  const isFileName = FILE_NAME.test(value) && !isTextKey(key) && !/^(permalink|series)$/i.test(key);
  return value !== '' && !isExternal(value) && (LINK_KEY.test(key) || isFileName);
}

function linksIn(split: FrontMatterSplit): { href: string; isWiki: boolean }[] {
  try {
    const values = headerValuesOf(parseFrontMatter(split, () => {}).written);
    return values.filter(isLink).map(({ value }) => ({ href: value, isWiki: false }));
  } catch {
    // The entry's own problems say why.
    return [];
  }
}

/** The links within the site, each with its place in `split.header`. */
export function placeHeaderLinks(split: FrontMatterSplit): LinkCandidate[] {
  const { header } = split;
  const candidates: LinkCandidate[] = [];
  for (const href of new Set(linksIn(split).map((link) => link.href)))
    for (let from = header.indexOf(href); from !== -1; from = header.indexOf(href, from + 1))
      if (BEFORE_VALUE.test(header.charAt(from - 1)))
        candidates.push({ from, to: from + href.length, href, isWiki: false });
  candidates.sort((a, b) => a.from - b.from);
  return confirmedAmong(candidates, header, (marked) => linksIn({ ...split, header: marked }));
}
