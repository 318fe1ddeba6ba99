// Templates name the cover itself, as `page.image`. The tags that other sites read are then pointed at its copy.

import { attributesOf, type Tag, tagsIn, withAttributes } from '../../../base/text/html-tags.ts';
import { replaceSpans } from '../../../base/text/spans.ts';
import { LINK_PREVIEW } from '../../images/link-preview.ts';
import type { NamedFiles } from './named-files.ts';

const PREVIEW_TAG = /\s(?:property|name)=["']?(?:og|twitter):image["'\s]/;

async function previewUrlFor(cover: string, files: NamedFiles): Promise<string | undefined> {
  const found = files.find(cover);
  const facts = found && (await files.context.images.factsForLinkPreview(found.asset.file));
  if (!found || !facts) return undefined;
  const { width, format } = LINK_PREVIEW;
  const origin = cover.startsWith('/') ? '' : found.baseUrl.origin;
  return origin + files.urlOfCopy(found, { hash: facts.hash, width, format });
}

export async function withLinkPreviews(page: string, files: NamedFiles): Promise<string> {
  if (!page.includes(':image')) return page;
  const replacements = new Map<Tag, string>();
  for (const tag of tagsIn(page)) {
    if (tag.name === 'body') break;
    if (tag.name !== 'meta' || !PREVIEW_TAG.test(tag.html)) continue;
    const url = await previewUrlFor(attributesOf(tag.html).get('content') ?? '', files);
    if (url) replacements.set(tag, withAttributes(tag.html, [['content', url]]));
  }
  return replaceSpans(page, replacements.keys(), (tag) => replacements.get(tag) ?? tag.html);
}
