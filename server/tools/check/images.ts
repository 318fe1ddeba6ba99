import { groupBy } from '../../base/group-by.ts';
import type { Note, Problem } from '../../base/problem.ts';
import { attributesOf, tagsIn } from '../../base/text/html-tags.ts';
import type { Link } from '../../markdown/env.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { isRaster } from '../../output/images/examine.ts';
import type { Context } from '../../output/rendering/context.ts';
import { assetAtUrl } from '../../site/assets.ts';
import type { Article } from '../../site/model.ts';

/** The faults of the pictures that these links show. Each is on the picture's own file. */
export async function imageProblems(links: Link[], { index, baseUrl, images }: Context): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const url of new Set(links.filter(({ kind }) => kind === 'media').map((link) => link.url))) {
    const file = assetAtUrl(index, url, baseUrl)?.file;
    const fault = file && isRaster(file.path) ? (await images.factsOf(file))?.fault : undefined;
    if (file && fault) problems.push({ file: file.label, line: 1, severity: 'warning', ...fault });
  }
  return problems;
}

function sameUrl(url: string): string {
  return encodeURI(url.toWellFormed()).replaceAll('%25', '%');
}

/** A writer who types `alt=""` means that the picture is only decoration. */
export function altTextNotes({ entry }: Article, body: Body): Note[] {
  const images = [...tagsIn(body.html)].filter(({ name }) => name === 'img').map(({ html }) => attributesOf(html));
  const lines = images.length > 0 ? entry.text.split('\n') : [];
  const mediaLinks = body.links.filter(({ kind }) => kind === 'media');
  const linksByUrl = groupBy(mediaLinks, ({ url }) => sameUrl(url));
  return images.flatMap((attributes) => {
    const link = linksByUrl.get(sameUrl(attributes.get('src') ?? ''))?.shift();
    if (!link || attributes.get('alt')?.trim()) return [];
    if (link.file === entry.label && /\balt=(""|'')/.test(lines[link.line - 1] ?? '')) return [];
    return {
      file: link.file,
      line: link.line,
      severity: 'note',
      message: `the image \`${link.href.slice(0, 80)}\` has no alt text`,
      hint: 'Say what it shows, for readers who cannot see it: ![A cup of tea](cup.jpg).',
    };
  });
}
