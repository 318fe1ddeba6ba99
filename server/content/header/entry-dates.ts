import { InputError, type Report } from '../../base/problem.ts';
import { latestReadingOf, leadingDayOf, parseDateOrError, type WrittenDate } from './dates.ts';
import type { FrontMatterSplit } from './front-matter.ts';
import { headerLineOf } from './header.ts';
import type { Header } from './keys.ts';

export interface EntryDates {
  date?: WrittenDate;
  updated?: WrittenDate;
  /** The header's date cannot be read, and may mean any moment before this one. */
  doubtfulUntil?: number;
  /** The date may have been meant to hold the post back for good. */
  unusable: boolean;
}

interface DateSources {
  header: Header;
  split: FrontMatterSplit;
  /** From the file's name. */
  nameDay: string | undefined;
  isPost: boolean;
  timezone: string;
}

/** The header's date beats the name's. One that cannot be read holds a post back for as long as it may lie ahead. */
export function readEntryDates({ header, split, nameDay, isPost, timezone }: DateSources, report: Report): EntryDates {
  const dates: EntryDates = { unusable: false };
  const read = (written: string | undefined): WrittenDate | InputError | undefined =>
    written === undefined ? undefined : parseDateOrError(written, timezone);
  const readable = (written: string | undefined): WrittenDate | undefined => {
    const date = read(written);
    return date instanceof InputError ? undefined : date;
  };

  const updated = read(header.updated);
  if (updated instanceof InputError) report('warning', headerLineOf(split, 'updated'), updated.message, updated.hint);
  else dates.updated = updated;

  const stated = read(header.date);
  if (stated instanceof InputError) {
    const written = header.date ?? '';
    dates.date = readable(leadingDayOf(written));
    dates.doubtfulUntil = isPost ? latestReadingOf(written) : undefined;
    const hasStandIn = dates.date !== undefined || nameDay !== undefined;
    dates.unusable = isPost && (dates.doubtfulUntil === undefined || !hasStandIn);
    const line = headerLineOf(split, 'date');
    report(dates.unusable ? 'error' : 'warning', line, stated.message, stated.hint);
  } else dates.date = stated;
  if (dates.date) return dates;

  const named = read(nameDay);
  if (named instanceof InputError) {
    report('error', 1, named.message, `Rename the file. Or: ${named.hint}`);
    dates.unusable = true;
  } else dates.date = named ?? readable(header.publishDate);
  return dates;
}
