// The links of a file, in its front matter and its text, each with its place.
import { InputError } from '../../base/problem.ts';
import { linesOf } from '../../base/text/lines.ts';
import { splitFrontMatter } from '../../content/header/front-matter.ts';
import type { LinkCandidate } from '../../markdown/facts/link-candidates.ts';
import { linkCandidatesIn } from '../../markdown/facts/link-candidates.ts';
import { runSync } from '../../markdown/task.ts';
import type { Config } from '../../site/config.ts';
import { readerOf } from '../../site/facts.ts';
import { placeHeaderLinks } from '../../site/header-links.ts';

/** `text` is the whole file. Code, comments and links to other sites are left out. */
export function linksInFile(
  text: string,
  label: string,
  config: Config,
  isWanted: (link: LinkCandidate) => boolean,
): LinkCandidate[] {
  const split = splitFrontMatter(text);
  const { body } = split;
  const shifted = (links: LinkCandidate[], by: number): LinkCandidate[] =>
    links.map((link) => ({ ...link, from: link.from + by, to: link.to + by }));
  const headerStart = [...linesOf(text)].slice(0, split.headerLine - 1).join('').length;
  const inHeader = shifted(placeHeaderLinks(split), headerStart).filter(isWanted);
  // Most files have no link that could be wanted, and need no parse.
  if (!linkCandidatesIn(body).some(isWanted)) return inHeader;
  const reader = readerOf(config);
  const { links, failed } = runSync(reader.read(body));
  if (failed)
    throw new InputError(
      `${label} cannot be read, so its links cannot be fixed and nothing was done`,
      'Run `flatleaf check`, and fix that file first.',
    );
  return [...inHeader, ...shifted(reader.placeLinks(body, links), text.length - body.length).filter(isWanted)];
}
