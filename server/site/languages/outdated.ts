import { type CommitDays, lastEditOf } from '../../content/git/commit-days.ts';
import type { EntryWithStatus } from '../model.ts';

/** The day on which a translation's original was changed, if that was committed after the translation's last change. */
export function outdatedSince(item: EntryWithStatus, commitDays: CommitDays): string | undefined {
  if (!item.original) return undefined;
  const [own, original] = [item, item.original].map(({ file, entry }) => lastEditOf(commitDays, file.real, entry.text));
  // By the order of the commits, since their dates are only what each machine's clock said.
  return own && original && original.position < own.position ? original.day : undefined;
}
