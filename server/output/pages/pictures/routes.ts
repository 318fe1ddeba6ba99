import { articleOfCard, type ImageSizeAddress, parseImageSizeAddress } from '../../../base/addresses.ts';
import type { Asset } from '../../../site/model.ts';
import { isRaster } from '../../images/examine.ts';
import { LINK_PREVIEW } from '../../images/link-preview.ts';
import { type Context, enterLanguage } from '../../rendering/context.ts';
import type { Resource } from '../../rendering/resource.ts';
import { type Route, uncachedRoute } from '../../rendering/route.ts';
import { notFoundPage } from '../errors.ts';
import { cardAddressFor, cardBytes } from './cards.ts';

/** In dev mode it may be a draft's, which no cache on the way may keep. */
function picture(format: string, body: Buffer, { dev }: Context): Resource {
  return { status: 200, type: `image/${format}`, body, immutable: !dev };
}

async function imageSize({ file }: Asset, wanted: ImageSizeAddress, context: Context): Promise<Resource | undefined> {
  const { images } = context;
  const facts = await images.factsOf(file);
  if (!facts?.shape || facts.hash !== wanted.hash) return undefined;
  const size = images
    .sizesOf(facts.shape)
    .find(({ width, format }) => width === wanted.width && format === wanted.format);
  const body = size && (await images.resized(file, facts, size));
  return body && picture(wanted.format, body, context);
}

async function linkPreview({ file }: Asset, wanted: ImageSizeAddress, context: Context): Promise<Resource | undefined> {
  const facts = await context.images.factsForLinkPreview(file);
  if (facts?.hash !== wanted.hash || wanted.width !== LINK_PREVIEW.width) return undefined;
  const body = await context.images.linkPreview(file, facts);
  return body && picture('jpeg', body, context);
}

/** Sizes, link previews and cards. They have a cache of their own, and so stay out of that of the pages. */
export function imageRoute(context: Context, address: string): Route | undefined {
  const size = parseImageSizeAddress(address);
  const asset = size && context.index.assets.get(size.original);
  const isLinkPreview = size?.format === LINK_PREVIEW.format;
  if (size && asset?.address === size.original && (isLinkPreview || isRaster(asset.address))) {
    const make = isLinkPreview ? linkPreview : imageSize;
    return uncachedRoute(async () => (await make(asset, size, context)) ?? notFoundPage(context, address));
  }
  const article = articleOfCard(address);
  if (article === undefined) return undefined;
  const { context: own, path } = enterLanguage(context, article);
  if (cardAddressFor(path, own) !== address) return undefined;
  return uncachedRoute(async () => picture('png', await cardBytes(path, own), own));
}
