import path from 'node:path';
import { decodeAddress } from '../../base/addresses.ts';
import { extensionOf, isServedType } from '../../base/file-names.ts';
import { relativePosix, statOf } from '../../base/paths.ts';
import type { Problem } from '../../base/problem.ts';
import { looseId } from '../../base/text/loose-id.ts';
import { didYouMean, nearest } from '../../base/text/nearest.ts';
import type { Link } from '../../markdown/env.ts';
import { nearArticles } from '../../output/pages/errors.ts';
import { MARKDOWN_EXTENSIONS } from '../../settings/sources.ts';
import type { Article, SiteIndex } from '../../site/model.ts';

export type LinkProblem = Pick<Problem, 'severity' | 'message' | 'hint'>;

export function hiddenTarget({ href }: Link, target: Article | undefined): LinkProblem {
  const what = !target
    ? 'a file in a hidden folder'
    : `${target.entry.label}, which is ${target.status === 'draft' ? 'a draft' : target.status}`;
  const hint = target ? 'Publish that first, or remove the link.' : "Move the file into this page's own folder.";
  return { severity: 'error', message: `\`${href}\` leads to ${what} and so is hidden from readers`, hint };
}

export function privateTarget({ href, url }: Link, from: Article): LinkProblem {
  const readers = from.rules.length === 0 ? 'this page is public' : "not all of this page's readers may see it";
  return {
    severity: 'warning',
    message: `\`${href}\` is private, and ${readers}`,
    hint: `The others see the link, and get a 404 there. Remove it, or write it as ${url}, so that signing in leads to the page.`,
  };
}

function nearestFile(address: string, index: SiteIndex): string | undefined {
  const assets = [...index.assets.values()];
  const [name] = nearest(path.basename(address), new Set(assets.map(({ file }) => path.basename(file.path))));
  return assets.find(({ file }) => path.basename(file.path) === name)?.file.path;
}

export function missingTarget({ href, kind }: Link, address: string, from: Article, index: SiteIndex): LinkProblem {
  const folder = path.dirname(from.file.path);
  const written = href.replace(/[?#].*/s, '');
  const onDisk = path.join(folder, decodeAddress(written) ?? written);
  if (!written.startsWith('/') && statOf(onDisk)?.isFile()) {
    const isPage = MARKDOWN_EXTENSIONS.includes(extensionOf(onDisk));
    if (/^hei[cf]$/.test(extensionOf(onDisk)))
      return { severity: 'error', message: `most browsers cannot show \`${href}\``, hint: 'Save it as a JPEG.' };
    const hint =
      isPage || isServedType(onDisk)
        ? "Put it in a folder that the site reads, such as this page's, under a name that starts with neither `.` nor `_`."
        : 'Only images, audio, video, PDF and archives are served beside content. Put it in the `public` folder.';
    return { severity: 'error', message: `\`${href}\` names a file that the site does not serve`, hint };
  }
  const isFile = kind === 'media' || isServedType(address);
  const near = isFile
    ? nearestFile(address, index)
    : nearArticles(address.replace(/\d{4}-\d\d-\d\d[-_](?=[^/]+$)/, ''), index.articles.values())[0]?.file.path;
  const usualHint = isFile ? 'Add the file, or fix its path.' : 'Fix the link, or remove it.';
  const hint = near ? `Did you mean \`${relativePosix(folder, near)}\`?` : usualHint;
  return {
    severity: 'error',
    message: isFile ? `the file \`${href}\` is missing` : `the link \`${href}\` leads nowhere`,
    hint,
  };
}

export function anchorFault(fragment: string, ids: Set<string>, page: string): LinkProblem {
  const message = `${page} has no anchor \`#${fragment}\``;
  const alike = [...ids].find((id) => looseId(id) === looseId(fragment));
  if (alike !== undefined)
    return {
      severity: 'warning',
      message,
      hint: `Did you mean \`#${alike}\`? Only readers with JavaScript are taken there.`,
    };
  return {
    severity: 'error',
    message,
    hint: didYouMean(
      `#${fragment}`,
      [...ids].map((id) => `#${id}`),
      'Name one of its headings, or give one this id with `{#id}`.',
    ),
  };
}
