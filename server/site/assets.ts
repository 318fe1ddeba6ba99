import {
  type BaseUrl,
  DEFAULT_DOCS,
  DRAFTS,
  decodeAddress,
  foldAddress,
  includedFileAddress,
  joinAddress,
  outOfVersion,
  ownersImageAddress,
  ownersStyleAddress,
  POSTS,
} from '../base/addresses.ts';
import { memoise } from '../base/memo.ts';
import { relativePosix } from '../base/paths.ts';
import { portablePath } from '../base/text/portable-path.ts';
import type { ContentFile } from '../content/read.ts';
import type { Source } from '../settings/sources.ts';
import { docsFolderAddress } from './docs.ts';
import type { Asset, Post, SiteIndex } from './model.ts';
import { foldersAbove } from './visibility/visibility.ts';

/** A file in a post's own folder stands under the post's address; any other keeps its path. */
export function indexAssets(
  files: ContentFile[],
  { postsBySlug, docsMounts }: Pick<SiteIndex, 'postsBySlug' | 'docsMounts'>,
  sources: Source[],
): Asset[] {
  const posts = files.length > 0 ? [...postsBySlug.values()] : [];
  const owners = new Map<string, Post>(posts.map((post) => [post.entry.ownFolder, post]));
  const addressOf = (file: ContentFile): string => {
    const { source, relative } = file;
    if (file.address !== undefined) return file.address;
    if (source.kind === 'doc') {
      const names = relative.split('/');
      return joinAddress(
        docsFolderAddress(docsMounts.get(source) ?? DEFAULT_DOCS, names.slice(0, -1)),
        ...names.slice(-1),
      );
    }
    const number = (): number =>
      sources
        .filter(({ kind, stylePath }) => kind === source.kind && !stylePath)
        .findIndex(({ path }) => path === source.path) + 1;
    if (source.stylePath) return ownersStyleAddress(source.stylePath);
    if (source.kind === 'image') return ownersImageAddress(number(), relative);
    if (source.kind === 'include') return includedFileAddress(number(), relative);
    if (source.kind === 'page' || source.kind === 'public') return `/${relative}`;
    const folder = foldersAbove(file.path, file).find((above) => owners.has(above));
    const owner = owners.get(folder ?? '');
    if (folder && owner) return joinAddress(owner.address, relativePosix(folder, file.path));
    return joinAddress(source.kind === 'draft' ? DRAFTS : POSTS, relative);
  };
  return files.map((file) => ({ kind: 'asset', address: addressOf(file).normalize('NFC'), file }));
}

export function assetsByAddress(assets: Asset[]): Map<string, Asset> {
  // Later pairs win: an exact address over a folded one, and the owner's public folder over content.
  return new Map([
    ...assets.map((asset) => [foldAddress(asset.address), asset] as const),
    ...assets.map((asset) => [asset.address, asset] as const),
  ]);
}

/** An export spells some names otherwise. */
const assetsByStaticPath = memoise(
  ({ assets }: SiteIndex) => new Map([...assets.values()].map((asset) => [portablePath(asset.address), asset])),
);

/** The file that a URL in one of the site's pages stands for. */
export function assetAtUrl(index: SiteIndex, url: string, baseUrl: BaseUrl): Asset | undefined {
  const { origin, base, isStatic } = baseUrl;
  const path = (url.startsWith(`${origin}/`) ? url.slice(origin.length) : url).replace(/[?#].*/s, '');
  const belowBase = path.startsWith(`${base}/`) ? decodeAddress(path.slice(base.length)) : undefined;
  const address = belowBase && outOfVersion(belowBase, index.sections);
  if (address === undefined || !isStatic) return index.assets.get(address ?? '');
  return assetsByStaticPath(index).get(address);
}
