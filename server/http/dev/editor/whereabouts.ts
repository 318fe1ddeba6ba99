import { splitFrontMatter } from '../../../content/header/front-matter.ts';
import type { Article } from '../../../site/model.ts';
import type { Stored } from './protocol.ts';
import { readStored } from './store.ts';

const inodeOf = ({ file }: Article): string | undefined => file.stamp.split(':')[0];

/**
 * The files that one which is gone may have become, the likeliest first: one with the same bytes, one that is the same
 * file on the disk, or one with its name and title. `before` is known only if this server has had it open.
 */
export function successorsOf({ version, text }: Stored, before: Article | undefined, articles: Article[]): Article[] {
  const hasSameBytes = (article: Article): boolean => readStored(article.file, 'en').version === version;
  // `flatleaf move` may have added the old address to its header.
  const { body } = splitFrontMatter(text);
  const hasSameBody = ({ entry }: Article): boolean => body.trim() !== '' && entry.split.body.trim() === body.trim();
  if (!before) return [...articles.filter(hasSameBytes), ...articles.filter(hasSameBody)];
  const isAlike = ({ title }: Article): boolean => title === before.title;
  return [
    ...articles.filter((article) => article.file.size === before.file.size && hasSameBytes(article)),
    // A disk gives a deleted file's number to the next new one.
    ...articles.filter((article) => inodeOf(article) === inodeOf(before) && isAlike(article)),
    ...articles.filter((article) => article.entry.name === before.entry.name && isAlike(article)),
    ...articles.filter((article) => before.entry.header.title !== undefined && isAlike(article)),
  ];
}
