import path from 'node:path';
import { isInside, realPathOf, relativePosix } from '../../../base/paths.ts';
import { pathAsLink } from '../../../base/text/escape.ts';
import { createFile } from '../../../content/write.ts';
import { articlesOfAllEditions } from '../../../site/languages/editions.ts';
import type { Article, SiteIndex } from '../../../site/model.ts';
import { Refusal } from './refusal.ts';
import { checkNotLinked } from './store.ts';

/** By how the bytes start, read as Latin-1: a file's name and type are only what the browser was told. */
const SIGNATURES: Record<string, RegExp> = {
  png: /^\x89PNG\r\n/,
  jpg: /^\xFF\xD8\xFF/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftypavi[fs]/s,
  svg: /^(\xEF\xBB\xBF)?\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*|<!DOCTYPE svg[^>]*>\s*)*<svg[\s>]/,
};

function safeStem(name: string): string {
  const words =
    path
      .parse(name.replace(/.*[/\\]/, ''))
      .name.normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const stem = [...words.join('-')].slice(0, 50).join('');
  // Windows keeps these for devices, and a repository that holds one cannot be checked out there.
  return /^(con|prn|aux|nul|com\d|lpt\d|)$/.test(stem) ? `image${stem && '-'}${stem}` : stem;
}

/** Stores an image in the article's own folder, which is hidden when the article is. Gives the address to write. */
export function storeImage(
  { file, status, kind, entry }: Article,
  name: string,
  bytes: Buffer,
  index: SiteIndex,
): string {
  const start = bytes.toString('latin1', 0, 1000);
  const extension = Object.keys(SIGNATURES).find((type) => SIGNATURES[type]?.test(start));
  if (!extension)
    throw new Refusal(415, `${name} is not an image`, `Use one of ${Object.keys(SIGNATURES).join(', ')}.`);
  if (file.path === file.source.path)
    throw new Refusal(
      403,
      `${file.label} is a single file, so the folder beside it is not served`,
      'Move it into a folder of docs.',
    );
  const holdsPublished = (): boolean =>
    [...articlesOfAllEditions(index)].some(
      ({ article }) => article.status === 'published' && isInside(entry.ownFolder, article.file.path),
    );
  if (status !== 'published' && kind !== 'post' && holdsPublished()) {
    throw new Refusal(
      403,
      `${file.label} is hidden, but its folder is not, so the image would be public`,
      'Publish the page first.',
    );
  }

  const root = realPathOf(file.source.path) ?? file.source.path;
  const place = path.join(root, file.relative);
  const folder = path.join(root, path.relative(file.source.path, entry.ownFolder));
  checkNotLinked(folder);
  for (let number = 1; ; number++) {
    const target = path.join(folder, `${safeStem(name)}${number > 1 ? `-${number}` : ''}.${extension}`);
    if (createFile(target, bytes)) return pathAsLink(relativePosix(path.dirname(place), target));
  }
}
