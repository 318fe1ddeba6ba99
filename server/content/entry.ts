import path from 'node:path';
import { formatBytes, LIMITS } from '../limits.ts';
import { InputError, type Problem, type Report, reporterFor } from '../problem.ts';
import type { Decoded } from '../text/decode.ts';

import { AmbiguousDate, parseDate, type WrittenDate } from './dates.ts';
import { firstHeading } from './first-heading.ts';
import { parseFrontMatter, type Split, splitFrontMatter } from './front-matter.ts';
import { type Header, headerLineOf, readHeader } from './header.ts';
import { ownFolderOf, slugify, splitDatedName, splitOrderedName } from './names.ts';
import type { ScannedFile } from './scan.ts';

/** A post, doc or page as its file states it, before the site gives it an address. */
export interface Entry {
  path: string;
  /** The path as problems show it. */
  label: string;
  text: string;
  split: Split;
  header: Header;
  /** The name with no extension; for `x/index.md`, the folder's. */
  stem: string;
  /** The stem with no date or number before it. */
  name: string;
  ownFolder: string;
  slug: string;
  title: string;
  date?: WrittenDate;
  updated?: WrittenDate;
  /** Empty, unreadable, or a post with no date: there is nothing that could safely be published. */
  unfit: boolean;
  problems: Problem[];
}

export function tooLarge(bytes: number): InputError {
  return new InputError(
    `the file is ${formatBytes(bytes)}, over the limit of ${formatBytes(LIMITS.fileBytes)}`,
    'Split it into several files.',
  );
}

/** `contents` is the file's text, or the reason why it could not be had. */
export function toEntry(file: ScannedFile, contents: Decoded | InputError, timezone: string): Entry {
  const problems: Problem[] = [];
  const report = reporterFor(file.label, problems);
  const text = contents instanceof InputError ? '' : contents.text;
  let split: Split = { header: '', headerLine: 1, format: 'none', body: text, bodyLine: 1 };
  let header: Header;
  let unfit = !/\S/.test(text);
  try {
    if (contents instanceof InputError) throw contents;
    checkEncoding(contents, report);
    split = splitFrontMatter(text);
    header = readHeader(parseFrontMatter(split, report), split, report);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report('error', error.line, error.message, error.hint);
    header = readHeader({ typed: {}, written: {} }, split, report);
    unfit = true;
  }

  const { kind } = file.source;
  const isPost = kind === 'post' || kind === 'draft';
  const ownFolder = ownFolderOf(file.path, file.source.path);
  const stem = path.basename(ownFolder).normalize('NFC');
  const dated = isPost ? splitDatedName(stem) : undefined;
  const name = dated?.name ?? (kind === 'doc' ? splitOrderedName(stem).name : stem);
  const slug = slugify(header.slug?.replace(/^\/+|\/+$/g, '') || name) || '-';

  const readDate = (written: string | undefined, keys: string[], decides: boolean): WrittenDate | undefined => {
    try {
      return written === undefined ? undefined : parseDate(written, timezone);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A mistyped date may have been meant to hold the post back, so no other date stands in for it.
      const hides = decides && !(error instanceof AmbiguousDate);
      unfit ||= hides;
      if (keys.length === 0) report('error', 1, error.message, `Rename the file. Or: ${error.hint}`);
      else report(hides ? 'error' : 'warning', headerLineOf(split, ...keys), error.message, error.hint);
      return undefined;
    }
  };
  const date = readDate(header.date, ['date', 'published_at'], isPost) ?? readDate(dated?.day, [], true);
  if (kind === 'post' && !date && !unfit && !header.draft) {
    report(
      'warning',
      1,
      'the post has no date, so it is not published',
      `Name it \`YYYY-MM-DD_${slug}.md\`, or set \`date:\` in its header.`,
    );
    unfit = true;
  }
  const updated = readDate(header.updated, ['updated'], false);
  const title = header.title ?? firstHeading(split.body) ?? slug;
  return {
    path: file.path,
    label: file.label,
    text,
    split,
    header,
    stem,
    name,
    ownFolder,
    slug,
    title,
    date,
    updated,
    unfit,
    problems,
  };
}

function checkEncoding({ text, doubt }: Decoded, report: Report): void {
  if (text.slice(0, 1000).includes('\0')) throw new InputError('the file is not text', 'Save it as UTF-8.');
  if (doubt) report('warning', doubt.line, doubt.message, 'Save it as UTF-8.');
}
