// A translation would give away all that its hidden original says, so whatever may be one is hidden with it.
import path from 'node:path';
import { slugify, splitOrderedName } from '../../base/file-names.ts';
import type { Problem } from '../../base/problem.ts';
import { parseSwitch } from '../../base/text/yaml.ts';
import type { Entry } from '../../content/entry.ts';
import type { Settings } from '../../settings/schema.ts';
import type { EntryWithStatus } from '../model.ts';

type Languages = Settings['languages'];

/** What could be a language that the settings do not list, before the ending or as the first folder. */
const TAG = '[a-z]{2}(?:[-_][a-z]{2,4}){0,2}';
const UNKNOWN_LANGUAGE = new RegExp(`\\.(${TAG})(?=\\.\\w+$)|^(${TAG})/`, 'i');

function isPost({ file }: EntryWithStatus): boolean {
  return file.source.kind === 'post' || file.source.kind === 'draft';
}

/** A post keeps it when it is moved to the drafts. */
function keyOf(item: EntryWithStatus, relative = item.entry.baseRelative): string {
  const name = relative.replace(/(\/(index|readme))?\.\w+$/i, '').normalize('NFC');
  return `${isPost(item) ? 'post' : item.file.source.path} ${name}`;
}

/** Without a post's date or a doc's numbers, which a translator may have chosen otherwise. */
function looseKeyOf(item: EntryWithStatus): string {
  if (isPost(item)) return `post ${slugify(item.entry.name)}`;
  const names = item.entry.baseRelative.split('/').map((name) => splitOrderedName(name).name);
  return keyOf(item, names.join('/')).toLowerCase();
}

/** Translations that have no original, and can only be told to belong together by their names. */
const orphans = new WeakSet<Entry>();

/** The same for an original and its translations. */
export function translationKeyOf(item: EntryWithStatus): string {
  if (item.original) return item.original.entry.path;
  return orphans.has(item.entry) ? keyOf(item) : item.entry.path;
}

export function isOriginal({ entry }: EntryWithStatus, languages: Languages): boolean {
  return entry.language === undefined || entry.language === languages[0]?.lang;
}

/** Of several with one key, a file whose name has no language comes first, and then a published one. */
function tableOf(originals: EntryWithStatus[], key: (item: EntryWithStatus) => string): Map<string, EntryWithStatus> {
  const rank = ({ entry, status }: EntryWithStatus): number =>
    (entry.language ? 0 : 2) + (status === 'published' ? 1 : 0);
  return new Map(originals.toSorted((a, b) => rank(a) - rank(b)).map((item) => [key(item), item]));
}

/** Pairs each file with the original that it may translate, and sets `original` on those that do. */
export function linkOriginals(entries: EntryWithStatus[], languages: Languages): Map<EntryWithStatus, EntryWithStatus> {
  const pairs = new Map<EntryWithStatus, EntryWithStatus>();
  if (languages.length === 0) return pairs;
  const originals = entries.filter((item) => isOriginal(item, languages));
  const exact = tableOf(originals, (item) => keyOf(item));
  for (const item of entries) {
    const { language, baseRelative } = item.entry;
    if (language === undefined && !UNKNOWN_LANGUAGE.test(baseRelative)) continue;
    const original = exact.get(keyOf(item, language ? baseRelative : baseRelative.replace(UNKNOWN_LANGUAGE, '')));
    if (original && original !== item) pairs.set(item, original);
  }

  const unpaired = entries.filter((item) => !isOriginal(item, languages) && !pairs.has(item));
  const loose = tableOf(unpaired.length > 0 ? originals : [], looseKeyOf);
  const translated = new Set(
    (unpaired.length > 0 ? [...pairs] : []).map(([{ entry }, original]) => `${entry.language} ${original.entry.path}`),
  );
  for (const item of unpaired) {
    const original = loose.get(looseKeyOf(item));
    const pair = `${item.entry.language} ${original?.entry.path}`;
    if (original && !translated.has(pair)) pairs.set(item, original);
    else orphans.add(item.entry);
    if (item.status === 'published') translated.add(pair);
  }
  for (const [item, original] of pairs) if (!isOriginal(item, languages)) item.original = original;
  return pairs;
}

function saysItIsNoDraft({ entry }: EntryWithStatus): boolean {
  const fields = Object.entries(entry.header.yaml);
  return fields.some(([key, value]) => /^draft$/i.test(key) && parseSwitch(String(value)) === false);
}

export function hideWithOriginals(pairs: Map<EntryWithStatus, EntryWithStatus>): void {
  for (const [item, original] of pairs)
    if (item.status === 'published' && !saysItIsNoDraft(item)) item.status = original.status;
}

function doubtAbout(
  item: EntryWithStatus,
  original: EntryWithStatus,
  languages: Languages,
): [string, string] | undefined {
  const { language, baseRelative } = item.entry;
  const { label } = original.entry;
  const isHeldBack = original.status !== 'published' && !saysItIsNoDraft(item);
  const outcome = isHeldBack ? ', and is hidden as that is' : '';
  if (item.original) {
    if (!isHeldBack || keyOf(item) === keyOf(original) || item.file.source.kind === 'draft') return undefined;
    return [`this seems to translate ${label}${outcome}`, 'If it does not, set `draft: false` in its front matter.'];
  }
  if (language)
    return [
      `${label} is in ${language} too, since a name with no language means the first one${outcome}`,
      "Put the originals' language first in `languages`.",
    ];
  const [, suffix, folder] = UNKNOWN_LANGUAGE.exec(baseRelative) ?? [];
  // A folder of two letters, such as `go`, is often no language.
  if (!suffix && !isHeldBack) return undefined;
  const listed = languages.map(({ lang }) => lang).join(', ');
  return [
    `this seems to translate ${label} into \`${suffix ?? folder}\`, which is not one of ${listed}${outcome}`,
    `Add it to \`languages\`, or rename ${path.basename(item.file.path)}.`,
  ];
}

/** Where a pair is only a guess. */
export function pairingProblems(pairs: Map<EntryWithStatus, EntryWithStatus>, languages: Languages): Problem[] {
  return [...pairs].flatMap(([item, original]) => {
    const [message, hint] = doubtAbout(item, original, languages) ?? [];
    return message && hint ? { file: item.entry.label, line: 1, severity: 'warning', message, hint } : [];
  });
}
