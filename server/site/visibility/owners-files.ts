// The files that the owner's settings, templates, data, styles and scripts name. No parser of ours reads those, so each
// path in them counts that leads to the very file.

import path from 'node:path';
import { baseUrlOf } from '../../base/addresses.ts';
import { memoise } from '../../base/memo.ts';
import { foldPath } from '../../base/paths.ts';
import { type ContentFile, supportTextOf } from '../../content/read.ts';
import type { IndexConfig } from '../config.ts';
import { headerValuesOf } from '../header-links.ts';
import type { Asset } from '../model.ts';
import { Mentions } from './mentions.ts';
import { FROM_ROOT, type MentionScope } from './possible-users.ts';

const OWNERS_TEXT = /\.(eta|css|m?js|html?|json|webmanifest|svg|xml|ya?ml)$/i;
const COMMENTS: [file: RegExp, comment: RegExp][] = [
  [/\.(css|m?js|eta|html?)$/i, /(?<![\w/*'"])\/\*[\s\S]*?\*\//g],
  [/\.(eta|html?|svg|xml)$/i, /<!--[\s\S]*?-->/g],
  [/\.m?js$/i, /^\s*\/\/.*/gm],
  [/\.ya?ml$/i, /(^|\s)#\s.*/gm],
];

export function isOwnersText({ source, path: file, address, onlyIfUsed }: ContentFile): boolean {
  // Another tool's static files have an address already.
  const isOwners = ['view', 'public', 'data'].includes(source.kind) || (address !== undefined && !onlyIfUsed);
  return isOwners && OWNERS_TEXT.test(file);
}

export const mentionsOfOwnersFile = memoise(
  (file: ContentFile, { endings, locale }: MentionScope) => {
    const comments = COMMENTS.filter(([name]) => name.test(file.path));
    const text = comments.reduce(
      (rest, [, comment]) => rest.replace(comment, ' '),
      file.template ?? supportTextOf(file, locale),
    );
    return new Mentions(text, endings);
  },
  (_file, { endings }) => endings,
);

/** A pattern that excludes a file, and an address that leads away from one, are no use of it. */
export function mentionsOfSettings({ settings }: IndexConfig, { endings }: MentionScope): Mentions {
  const values = headerValuesOf({ ...settings, exclude: undefined });
  return new Mentions(values.map(({ value }) => value).join('\n'), endings);
}

/** Whether a path in one of these texts leads to the asset. `from` is the text's own address, if it is served. */
export function leadsToAsset(
  written: string,
  from: string | undefined,
  asset: Asset,
  { settings, content = '.' }: IndexConfig,
): boolean {
  const address = foldPath(asset.address);
  const { origin, base } = baseUrlOf(settings.url);
  const [, host, fromRoot] = FROM_ROOT.exec(written) ?? [];
  if (host !== undefined && host !== new URL(origin).host) return false;
  if (fromRoot !== undefined) return fromRoot === address || fromRoot === foldPath(base) + address;
  if (from !== undefined && path.posix.resolve(path.posix.dirname(foldPath(from)), written) === address) return true;
  // In a stylesheet or a page that is all that a path can mean. A script, a template or a setting may put the root before it.
  if (/\.(css|html?|svg)$/i.test(from ?? '')) return false;
  return (
    path.posix.resolve('/', written) === address ||
    foldPath(path.resolve(content, written)) === foldPath(asset.file.path)
  );
}
