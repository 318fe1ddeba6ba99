// Gets the pictures and files that the pages name and the source does not hold.

import path from 'node:path';
import pLimit from 'p-limit';
import { foldPath } from '../../../base/paths.ts';
import { isRecord, messageOf } from '../../../base/problem.ts';
import { fileKeyOf } from '../folder/layout.ts';
import { type MarkedLink, marksIn, namesAFile, splitUrl } from '../link-marks.ts';
import type { Notes, OldContent, OldFile, Progress } from '../model.ts';
import { download } from './download.ts';
import type { MediaFolder } from './media-folder.ts';

export interface MediaSources {
  folder: MediaFolder | undefined;
  /** Where downloads are put, if they are wanted. */
  downloads: string | undefined;
}

const AT_ONCE = 4;

/** By their keys. Another host's download, such as a release's archive, is no part of the site. */
function missingLinks({ pages, settings, files }: OldContent): Map<string, MarkedLink> {
  const held = new Set(files.map((file) => foldPath(file.path)));
  const links = marksIn([settings, ...pages.map(({ header, body }) => [header, body])]);
  const wanted = links.filter(
    ({ url, use }) => use === 'media' || (url.startsWith('/') && namesAFile(splitUrl(url).path)),
  );
  return new Map(
    wanted.map((link) => [fileKeyOf(link.url), link] as const).filter(([key]) => !held.has(foldPath(key))),
  );
}

function reasonOf(error: unknown): string {
  // fetch tells a network's fault only as the cause of its own.
  return isRecord(error) && error.cause ? `the download failed (${messageOf(error.cause)})` : messageOf(error);
}

export async function gatherFiles(
  content: OldContent,
  sources: MediaSources,
  notes: Notes,
  progress: Progress,
): Promise<OldFile[]> {
  const missing = [...missingLinks(content)];
  const siteUrl = content.settings.url?.replace(/\/+$/, '');
  const limit = pLimit(AT_ONCE);
  let done = 0;

  const get = async ([key, { url }]: [string, MarkedLink], number: number): Promise<string | undefined> => {
    const isOwn = url.startsWith('/');
    const copy = sources.folder?.find(splitUrl(isOwn ? url : new URL(url).pathname).path);
    if (copy) return copy;
    // One of the source's own that is missing was a broken link already, which `check` reports.
    if (!sources.downloads && (!isOwn || content.filesAreRemote))
      notes.add('Pictures and files that stay links (--media or --download would copy them)', key);
    if (!sources.downloads) return undefined;
    try {
      if (isOwn && !siteUrl) throw new Error("the old site's host is not known: give it with --url");
      const stem = path.join(sources.downloads, String(number));
      return await download(new URL(isOwn ? siteUrl + url : url), stem, siteUrl && new URL(siteUrl).host);
    } catch (error) {
      notes.add(`Pictures and files that stay links, since ${reasonOf(error)}`, key);
      return undefined;
    } finally {
      await progress('Downloading', ++done, missing.length);
    }
  };

  const found = await limit.map(missing, get);
  return missing.flatMap(([key], i): OldFile[] => (found[i] ? [{ path: key, from: found[i], status: 'if-used' }] : []));
}
