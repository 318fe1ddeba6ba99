// The files behind the pictures of one page or feed, and the copies of them that it names.

import { type BaseUrl, type ImageSizeAddress, imageSizeAddress, pathOf, urlOf } from '../../../base/addresses.ts';
import { assetAtUrl } from '../../../site/assets.ts';
import type { Asset } from '../../../site/model.ts';
import { isRaster } from '../../images/examine.ts';
import { svgSizeOf } from '../../images/svg-size.ts';
import type { Context } from '../../rendering/context.ts';

export interface FoundAsset {
  asset: Asset;
  baseUrl: BaseUrl;
}

/** A page of an older version has today's pictures too, such as the logo. */
function findAsset(src: string, context: Context): FoundAsset | undefined {
  for (const { index, baseUrl } of context.today ? [context, context.today] : [context]) {
    const asset = assetAtUrl(index, src, baseUrl);
    if (asset) return { asset, baseUrl };
  }
  return undefined;
}

/** All that a page takes from the file behind a `src`. */
export async function pictureStateOf(src: string, context: Context): Promise<unknown> {
  const found = findAsset(src, context);
  if (!found) return undefined;
  const { address, file } = found.asset;
  const isSvg = /\.svg$/i.test(address);
  if (!isSvg && !isRaster(address)) return undefined;
  const facts = await context.images.factsOf(file);
  return [urlOf(address, found.baseUrl), facts?.hash, isSvg ? svgSizeOf(file) : facts?.shape];
}

/** Notes both, since an export must write the copies, and make the page again when a file changes. */
export class NamedFiles {
  /** The paths of the copies. */
  readonly addresses = new Set<string>();
  readonly sources = new Set<string>();
  readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  find(src: string): FoundAsset | undefined {
    if (!src.startsWith('data:')) this.sources.add(src);
    return findAsset(src, this.context);
  }

  /** With no origin. */
  urlOfCopy({ asset, baseUrl }: FoundAsset, copy: Omit<ImageSizeAddress, 'original'>): string {
    const address = imageSizeAddress({ original: asset.address, ...copy });
    this.addresses.add(pathOf(address, baseUrl));
    return urlOf(address, baseUrl);
  }
}
