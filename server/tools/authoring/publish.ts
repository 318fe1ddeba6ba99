import path from 'node:path';
import { slugify } from '../../base/file-names.ts';
import { statOf } from '../../base/paths.ts';
import { InputError, isRecord } from '../../base/problem.ts';
import { didYouMean } from '../../base/text/nearest.ts';
import { dayAt, parseDate } from '../../content/header/dates.ts';
import { spellingsOfKey } from '../../content/header/keys.ts';
import type { ContentFile } from '../../content/read.ts';
import type { Post } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { filesNamedIn } from './dependents.ts';
import { allPosts, destinationOf, movesOfTranslations } from './destination.ts';
import { articlesByPath, type Move, movedPath, type Workspace } from './future.ts';
import { topLevelOf, withField } from './header-lines.ts';
import { planRelocation, type RelocationPlan } from './relocate.ts';
import { timestampAt } from './timestamp.ts';

/** Finds a draft by its path, its file's name or its slug, in a snapshot that shows drafts. */
export function findDraft(name: string, { index }: Snapshot): Post {
  const drafts = allPosts(index).filter(({ status }) => status === 'draft');
  const byPath = drafts.filter(
    ({ entry, file }) =>
      [entry.path, entry.ownFolder].includes(path.resolve(name)) || [entry.label, file.relative].includes(name),
  );
  const wanted = slugify(name.replace(/\.(md|markdown)$/i, ''));
  const isCalledSo = ({ entry }: Post): boolean =>
    [entry.slug, entry.name, entry.stem].some((own) => [own, `${own}.${entry.language}`].map(slugify).includes(wanted));
  const named = byPath.length > 0 ? byPath : drafts.filter(isCalledSo);
  // A translation has its original's name, and `tea.fr` tells it from that.
  const found = named.some(({ entry }) => !entry.language) ? named.filter(({ entry }) => !entry.language) : named;
  if (found.length > 1)
    throw new InputError(
      `several drafts are called ${name}`,
      `Name one by its path: ${found.map(({ entry }) => entry.label).join(', ')}.`,
    );
  if (found[0]) return found[0];
  const slugs = drafts.map(({ entry }) => entry.slug);
  throw new InputError(
    `there is no draft called ${name}`,
    didYouMean(name, slugs, slugs.length > 0 ? `The drafts are ${slugs.join(', ')}.` : 'There are no drafts.'),
  );
}

const HIDING_LINE =
  /^["']?(?:(?:draft|published|publish|private)["']?\s*[:=]|(?:status|visibility)["']?\s*[:=]\s*["']?(?:draft|private|pending)\b)/i;

export interface PublishOptions {
  /** As a header's date is written. The default is a date that is planned and still ahead, or else this moment. */
  at?: string;
  /** For the file, after the date. The default is the draft's own. */
  name?: string;
}

/** The draft's own date as written, where that lies ahead. */
export function plannedDateOf({ entry }: Post, now: number): string | undefined {
  return entry.date && entry.date.time > now ? (entry.header.date ?? entry.date.day) : undefined;
}

function withoutHidingLines({ entry: { text, split } }: Post): string {
  const lines = text.split('\n');
  const header = lines.slice(split.headerLine - 1, split.bodyLine - 1);
  const ownKeys = new Set(topLevelOf(header, split.format === 'toml').keyLines);
  return lines.filter((line, i) => !(ownKeys.has(i - split.headerLine + 1) && HIDING_LINE.test(line))).join('\n');
}

const CREATED = /^(date["']?\s*[:=][\s\S]*?\bcreated["']?\s*[:=]\s*["']?)\d[^"',}#\n]*?(?=\s*["',}#\n])/im;

/** MkDocs writes a date as a group, in which `updated` and the owner's own dates stay. */
function withDate(text: string, { entry }: Post, date: string): string {
  const isGroup = isRecord(entry.header.yaml.date) && CREATED.test(entry.split.header);
  if (isGroup) return text.replace(CREATED, (_all, lead: string) => lead + date);
  try {
    return withField(text, spellingsOfKey('date'), date);
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${entry.label}:${error.line}: ${error.message}`, error.hint);
    throw error;
  }
}

/** An image that lies loose among the drafts would stay hidden. It is copied, since other drafts may use it too. */
function copiesFor(draft: Post, folder: string, moves: Move[], snapshot: Snapshot): Map<string, string> {
  const edition = articlesByPath(snapshot.index).get(draft.file.path)?.edition ?? snapshot.index;
  const staysAmongDrafts = (file: ContentFile): boolean =>
    file.role === 'asset' && file.source.kind === 'draft' && movedPath(file.path, moves) === file.path;
  const files = filesNamedIn({ article: draft, edition }, snapshot, staysAmongDrafts);
  const guarded = files.find((file) => !edition.mayShowIn(file.real, draft));
  if (guarded)
    throw new InputError(
      `${guarded.label} is private, and the post's readers would get a copy`,
      "Move it into the draft's own folder, or remove the link.",
    );
  return new Map(files.map((file) => [file.path, path.join(folder, file.relative)]));
}

function refuseIfStillHidden({ entry }: Post, { after: { article } }: RelocationPlan): void {
  const error = article.entry.problems.find(({ severity }) => severity === 'error');
  if (error) throw new InputError(`${entry.label}:${error.line}: ${error.message}`, error.hint);
  if (article.entry.publication.draft)
    throw new InputError(
      `the front matter of ${entry.label} would still hide it`,
      'Remove the key that hides it by hand.',
    );
}

/** A draft goes to the posts with its own folder, and with nothing left in its header that hides it. */
export function planPublishing(
  draft: Post,
  workspace: Workspace,
  now: number,
  { at, name }: PublishOptions = {},
): RelocationPlan {
  const { snapshot } = workspace;
  const { entry } = draft;
  if (!entry.text.trim()) throw new InputError(`${entry.label} is empty`, 'Write something in it first.');
  const { timezone } = snapshot.config.settings;
  const planned = plannedDateOf(draft, now);
  const written = at?.trim() || planned;
  const date = written === undefined ? { day: dayAt(now, timezone), time: now } : parseDate(written, timezone);
  const { day, folder, target, movesFolder } = destinationOf(draft, snapshot, date.day, name ?? entry.name);
  const isBundle = movesFolder && path.dirname(entry.path) === entry.ownFolder;
  const { before, after } = movesOfTranslations(draft, folder, snapshot);
  // The text goes first: images that arrived before it would be public while it still hides them.
  const ofText: Move[] = isBundle ? [] : [[entry.path, target]];
  const ofFolder: Move[] = movesFolder && statOf(entry.ownFolder)?.isDirectory() ? [[entry.ownFolder, folder]] : [];
  const moves = [...before, ...ofText, ...ofFolder, ...after];
  const twin = [folder, `${folder}.md`].find(
    (place) => movesFolder && ![entry.path, entry.ownFolder].includes(place) && statOf(place),
  );
  if (twin) throw new InputError(`${path.basename(twin)} already exists`, 'Give the draft another name.');

  // The time puts a post above the day's earlier ones. A translation that joins its original follows that one's date.
  const sharesDay = allPosts(snapshot.index).some((post) => post.status !== 'draft' && post.date.day === day);
  const stated =
    written ?? (movesFolder && (sharesDay || entry.header.date !== undefined) ? timestampAt(now, timezone) : undefined);
  // A day is in the file's name. The header needs a date that it had, a time, or one that must hold the post back.
  const needsDate = entry.header.date !== undefined || (stated !== undefined && (date.time > now || stated !== day));
  const shown = withoutHidingLines(draft);
  const keepsDate = !needsDate || (stated !== undefined && stated === entry.header.date);
  const text = keepsDate ? shown : withDate(shown, draft, stated ?? day);
  const plan = planRelocation(
    { file: entry.path, moves, text, copies: copiesFor(draft, folder, moves, snapshot) },
    workspace,
  );
  refuseIfStillHidden(draft, plan);
  return plan;
}
