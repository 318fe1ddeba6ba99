import path from 'node:path';
import { slugify, splitDatedName, splitOrderedName } from '../base/file-names.ts';
import { formatBytes, LIMITS } from '../base/limits.ts';
import { InputError, type Problem, type Report, reporterFor } from '../base/problem.ts';
import type { Decoded } from '../base/text/decode.ts';
import type { Settings } from '../settings/schema.ts';
import type { WrittenDate } from './header/dates.ts';
import { readEntryDates } from './header/entry-dates.ts';
import { type FrontMatterSplit, type HeaderValues, parseFrontMatter, splitFrontMatter } from './header/front-matter.ts';
import { fieldsOf, headerLineOf, readHeader } from './header/header.ts';
import type { Header } from './header/keys.ts';
import { spellingsOfKey } from './header/keys.ts';
import { type Field, type Publication, readPublication } from './header/publication.ts';
import { findStrayHeader } from './header/stray-header.ts';
import { type FileLanguage, languageOfFile } from './language.ts';
import type { ScannedFile } from './scan.ts';

/** The settings that decide how a file is read. */
export type ReadSettings = Pick<Settings, 'timezone' | 'locale' | 'languages' | 'exclude'>;

/** A post, doc or page as its file states it, before the site gives it an address. */
export interface Entry extends FileLanguage {
  path: string;
  /** The path as problems show it. */
  label: string;
  text: string;
  split: FrontMatterSplit;
  header: Header;
  /** The name with no extension; for `x/index.md`, the folder's. */
  stem: string;
  /** The stem with no date or number before it. */
  name: string;
  slug: string;
  /** From the front matter, or from another tool's rules. `entryTitleOf` gives the title of an entry that has none. */
  title?: string;
  date?: WrittenDate;
  updated?: WrittenDate;
  /** What the header and a post's date say about who sees it, and when. */
  publication: Publication;
  /** The header's date cannot be read, and may mean any moment before this one. */
  doubtfulUntil?: number;
  /** Empty, unreadable, or a post with no date: there is nothing that could safely be published. */
  unpublishable: boolean;
  /** The file is too large or is locked, so `text` is empty. */
  isUnread: boolean;
  /** Where another tool had the page: the address, and the path as that tool spelled it. */
  place?: { address: string; path: string; feedPath?: string };
  /** Another tool's header keeps it out of search. */
  isUnsearched?: boolean;
  /** Where the body was translated from another tool's syntax: for each of its lines, the line of the file. */
  sourceLines?: number[];
  problems: Problem[];
}

export function tooLarge(bytes: number): InputError {
  return new InputError(
    `the file is ${formatBytes(bytes)}, over the limit of ${formatBytes(LIMITS.fileBytes)}`,
    'Split it into several files.',
  );
}

/** `contents` is the file's text, or the reason why it could not be had. `adaptHeader` is for another tool's keys. */
export function toEntry(
  file: ScannedFile,
  contents: Decoded | InputError,
  { timezone, languages }: ReadSettings,
  adaptHeader?: (values: HeaderValues) => HeaderValues,
): Entry {
  const problems: Problem[] = [];
  const report = reporterFor(file.label, problems);
  const text = contents instanceof InputError ? '' : contents.text;
  const isPost = file.source.kind === 'post' || file.source.kind === 'draft';
  let split: FrontMatterSplit = { header: '', headerLine: 1, format: 'none', body: text, bodyLine: 1 };
  let values: HeaderValues = { typed: {}, written: {} };
  let strayFields: Field[] = [];
  let unpublishable = !/\S/.test(text);
  try {
    if (contents instanceof InputError) throw contents;
    checkEncoding(contents, report);
    split = splitFrontMatter(text);
    values = parseFrontMatter(split, report);
    strayFields = readStrayHeader(split, isPost, timezone, report);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report('error', error.line, error.message, error.hint);
    unpublishable = true;
  }
  values = adaptHeader?.(values) ?? values;
  const header = readHeader(values, split, report);

  const { language, basePath, baseRelative, ownFolder } = languageOfFile(file, languages);
  // `fr/index.md` is called index, as its original is.
  const stem = path
    .basename(language && !baseRelative.includes('/') ? baseRelative.replace(/\.[^.]+$/, '') : ownFolder)
    .normalize('NFC');
  const dated = isPost ? splitDatedName(stem) : undefined;
  const name = dated?.name ?? (file.source.kind === 'doc' ? splitOrderedName(stem).name : stem);
  const slug = slugify(header.slug?.replace(/^\/+|\/+$/g, '') || name) || '-';

  const fields = withDatesAsSchedule([...fieldsOf(values), ...strayFields], header.date, isPost);
  const publication = readPublication(fields, {
    isPost,
    timezone,
    report: (severity, key, message, hint) => report(severity, headerLineOf(split, key), message, hint),
  });
  const { date, updated, doubtfulUntil, unusable } = readEntryDates(
    { header, split, nameDay: dated?.day, isPost, timezone },
    report,
  );
  unpublishable ||= unusable;
  for (const moment of isPost ? [date?.time, doubtfulUntil] : [])
    if (moment !== undefined) publication.from = Math.max(moment, publication.from ?? moment);
  if (file.source.kind === 'post' && !date && !unpublishable && !publication.draft) {
    const hint = `Name it \`YYYY-MM-DD_${slug}.md\`, or set \`date:\` in its front matter.`;
    report('warning', 1, 'the post has no date, so it is not published', hint);
    unpublishable = true;
  }

  const { path: filePath, label } = file;
  return {
    path: filePath,
    label,
    text,
    split,
    header,
    stem,
    name,
    language,
    basePath,
    baseRelative,
    ownFolder,
    slug,
    title: header.title,
    date,
    updated,
    publication,
    doubtfulUntil,
    unpublishable,
    isUnread: contents instanceof InputError,
    problems,
  };
}

/** A post's further dates, such as the first of two, hold it back too. `shownDate` is read by itself. */
function withDatesAsSchedule(fields: Field[], shownDate: string | undefined, isPost: boolean): Field[] {
  return fields.flatMap(([key, value]): Field[] => {
    if (!spellingsOfKey('date').includes(key.toLowerCase())) return [[key, value]];
    const isFurther = isPost && typeof value === 'string' && value.trim() !== shownDate && /\d{4}/.test(value);
    return isFurther ? [['publishDate', value]] : [];
  });
}

/** The fields of a header that has ended up in the body. Throws where they may be meant to keep something private. */
function readStrayHeader(split: FrontMatterSplit, isPost: boolean, timezone: string, report: Report): Field[] {
  const hasHeader = split.header.trim() !== '';
  const stray = findStrayHeader(split.body, hasHeader);
  if (!stray) return [];
  const line = split.bodyLine + stray.line;
  const hint =
    'Start the file with one line of `---`, and end the front matter with another. To show such lines, put them in a code fence.';
  const { draft, unlisted } = readPublication(stray.fields, { isPost, timezone, report: () => {} });
  if (draft || unlisted || stray.fields.some(([key]) => key.startsWith('_')))
    throw new InputError(
      'these lines look like front matter that hides something, so the file stays hidden',
      hint,
      line,
    );
  report(
    'warning',
    line,
    'these lines look like front matter: they show as text, and a future date among them keeps the file unpublished',
    hint,
  );
  return stray.fields;
}

function checkEncoding({ text, doubt }: Decoded, report: Report): void {
  if (text.slice(0, 1000).includes('\0')) throw new InputError('the file is not text', 'Save it as UTF-8.');
  if (doubt) report('warning', doubt.line, doubt.message, doubt.hint);
}
