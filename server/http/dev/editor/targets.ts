// What a link in the open file can lead to.
import path from 'node:path';
import { urlOf } from '../../../base/addresses.ts';
import { isInside, relativePosix } from '../../../base/paths.ts';
import { pathAsLink } from '../../../base/text/escape.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { resolveLink } from '../../../site/links.ts';
import type { Article } from '../../../site/model.ts';
import type { Target } from './protocol.ts';

const PICTURE = /\.(apng|avif|gif|jpe?g|png|svg|webp)$/i;

/** A file's path stays right when its address changes. The page's own pictures come first. */
export function targetsFor({ entry }: Article, { index, config, baseUrl }: Context): Target[] {
  const hrefOf = (file: string): string => pathAsLink(relativePosix(path.dirname(entry.path), file));
  const nameOf = (name: string): string | undefined => (config.settings.markdown.wikiLinks ? name : undefined);
  const pages = [...index.articles.values()].filter((other) => other.entry !== entry);
  const files = [...new Set(index.assets.values())].filter(({ file }) => file.source.kind !== 'image');
  const isOwn = (file: string): number => Number(isInside(entry.ownFolder, file));
  return [
    ...pages.map(({ title, entry: other }) => ({ title, href: hrefOf(other.path), name: nameOf(other.name) })),
    ...files
      .sort((a, b) => isOwn(b.file.path) - isOwn(a.file.path))
      .map(({ file, address }) => ({
        title: path.basename(file.path),
        href: file.source.kind === 'public' ? pathAsLink(address) : hrefOf(file.path),
        url: urlOf(address, baseUrl),
        isImage: PICTURE.test(file.path),
        name: nameOf(path.basename(file.path)),
      })),
  ];
}

/** With an empty `href`, those of the open file. */
export async function headingsAt(href: string, from: Article, context: Context): Promise<Target[]> {
  const destination = resolveLink(context.index, from, href, '');
  const own = context.inEdition(destination?.edition ?? context.index);
  const article = href === '' ? from : own.index.articles.get(destination?.address ?? '');
  const { toc = [] } = article ? await own.bodies.render(article, own, 'page') : {};
  return toc.map(({ id, text }) => ({ title: text, href: `${href}#${pathAsLink(id)}` }));
}
