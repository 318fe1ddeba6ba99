// A picture may lie anywhere and still belong to a draft. It is hidden for as long as only hidden files use it.

import path from 'node:path';
import { DEFAULT_DOCS, POSTS } from '../../base/addresses.ts';
import type { Problem } from '../../base/problem.ts';
import type { Entry } from '../../content/entry.ts';
import { type ContentFile, supportTextOf } from '../../content/read.ts';
import type { Config } from '../config.ts';
import type { Asset, EntryWithStatus } from '../model.ts';
import { findMentions, type Mentions } from './mentions.ts';
import type { Visible } from './visibility.ts';

/** The owner's files that may name a picture in a way that we cannot follow. */
const OWNERS_TEXT = /\.(eta|css|m?js|html?|json|webmanifest|svg|xml|ya?ml)$/i;
const ASKED_FOR_BY_BROWSERS = /^\/(favicon|apple-touch-icon)[^/]*$/;

const shownMentions = new WeakMap<Entry, Mentions>();
const allMentions = new WeakMap<Entry | ContentFile, Mentions>();

function withoutComments(text: string): string {
  return text.replace(/(`+)[^`\n]*\1|<!--[\s\S]*?(?:-->|$)/g, '');
}

/** What readers get of an entry: a name in a comment or under a private key is no use of the file. */
export function mentionsShownBy(entry: Entry): Mentions {
  const mentions =
    shownMentions.get(entry) ??
    findMentions(`${JSON.stringify(entry.header.yaml)}\n${withoutComments(entry.split.body)}`);
  shownMentions.set(entry, mentions);
  return mentions;
}

/** A translated body may hold what the file only includes. */
function wholeTextOf({ text, split, sourceLines }: Entry): string {
  return sourceLines ? `${text}\n${split.body}` : text;
}

function mentionsIn(file: ContentFile, locale: string): Mentions {
  const key = file.entry ?? file;
  const mentions =
    allMentions.get(key) ?? findMentions(file.entry ? wholeTextOf(file.entry) : supportTextOf(file, locale));
  allMentions.set(key, mentions);
  return mentions;
}

function fold(file: string): string {
  return file.normalize('NFC').toLowerCase();
}

function groupByName(assets: Asset[]): Map<string, Asset[]> {
  const groups = new Map<string, Asset[]>();
  for (const asset of assets) {
    const name = fold(path.basename(asset.file.path));
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(asset);
  }
  return groups;
}

/** Whether a path that is written in `from` may lead to the asset, by any of the ways that links are resolved. */
function leadsTo(
  written: string,
  from: EntryWithStatus,
  asset: Asset,
  { postsFolder, host }: { postsFolder?: string; host?: string },
): boolean {
  // A wiki link names a file wherever it lies.
  if (written.startsWith('[[')) return fold(asset.file.path).endsWith(`/${written.slice('[['.length)}`);
  const target = fold(asset.file.path);
  const { source } = from.file;
  const [, namedHost, fromRoot] = /^(?:(?:https?:)?\/\/([^/]+)|siteurl|\{\{[^{}]*\}\})?(\/.*)/.exec(written) ?? [];
  if (namedHost !== undefined && namedHost !== host) return false;
  if (fromRoot !== undefined) {
    // The path may begin with the site's base.
    if (fromRoot.endsWith(fold(asset.address))) return true;
    return [source.path, path.join(source.path, 'public')].some((top) => fold(path.join(top, fromRoot)) === target);
  }
  const folders = [path.dirname(from.file.path), path.dirname(from.entry.basePath), from.entry.ownFolder];
  // A draft may be written for the place that it will have.
  if (source.kind === 'draft' && postsFolder) folders.push(postsFolder);
  if (folders.some((folder) => fold(path.resolve(folder, written)) === target)) return true;
  const besidePath = from.entry.place && path.posix.resolve(from.entry.place.path.replace(/[^/]*$/, ''), written);
  if (besidePath && fold(besidePath) === fold(asset.address)) return true;
  // A link that names no file is looked for beside the page's address.
  const sectionOf = { post: POSTS, draft: POSTS, doc: DEFAULT_DOCS }[source.kind as string] ?? '/';
  return (
    path.posix.resolve(sectionOf, path.posix.dirname(from.file.relative), written).toLowerCase() === fold(asset.address)
  );
}

/** The assets without those that hidden entries use and nothing visible does. */
export function withoutPrivateAssets(
  assets: Asset[],
  { entries, hiddenEntries }: Visible,
  files: ContentFile[],
  { settings, sources, text: settingsText }: Pick<Config, 'settings' | 'sources' | 'text'>,
): { assets: Asset[]; problems: Problem[] } {
  if (hiddenEntries.length === 0 || assets.length === 0) return { assets, problems: [] };
  const postsFolder = sources.find(({ kind }) => kind === 'post')?.path;
  const host = settings.url && new URL(settings.url).host;
  const includable = files.filter(({ source }) => source.kind === 'include');

  /** Links in an included file count from the page that includes it. */
  const pathsWithIncludes = ({ paths, includes }: Mentions): string[] => {
    const names = new Set(includes.map(fold));
    const all = [...paths];
    for (const name of names) {
      const wanted = path.posix.normalize(name.replaceAll('\\', '/'));
      const file = includable.find(({ relative }) =>
        [wanted, `${wanted}.md`, `${wanted}.txt`].includes(fold(relative)),
      );
      const inner = file ? mentionsIn(file, settings.locale) : { paths: [], includes: [] };
      for (const written of inner.paths) all.push(written);
      for (const nested of inner.includes) names.add(fold(nested));
    }
    return all;
  };
  const usedBy = (from: EntryWithStatus, mentions: Mentions, byName: Map<string, Asset[]>): Asset[] =>
    pathsWithIncludes(mentions).flatMap((written) =>
      (byName.get(path.posix.basename(written.replace('[[', ''))) ?? []).filter((asset) =>
        leadsTo(written, from, asset, { postsFolder, host }),
      ),
    );

  // With the entry that uses each. By real path, since `public` may serve a second time what lies among the posts.
  const hidden = new Map<string, string>();
  const allByName = groupByName(assets.filter(({ address }) => !ASKED_FOR_BY_BROWSERS.test(address)));
  for (const from of hiddenEntries)
    for (const { file } of usedBy(from, mentionsIn(from.file, settings.locale), allByName))
      hidden.set(file.real, from.entry.label);
  if (hidden.size === 0) return { assets, problems: [] };

  const hiddenByName = groupByName(assets.filter(({ file }) => hidden.has(file.real)));
  for (const from of entries)
    for (const { file } of usedBy(from, mentionsShownBy(from.entry), hiddenByName)) hidden.delete(file.real);

  const ownersFiles = files.filter(
    ({ source, path: file }) => ['view', 'public', 'data'].includes(source.kind) && OWNERS_TEXT.test(file),
  );
  const ownersMentions = [findMentions(settingsText), ...ownersFiles.map((file) => mentionsIn(file, settings.locale))];
  for (const written of ownersMentions.flatMap(({ paths }) => paths))
    for (const { file } of hiddenByName.get(path.posix.basename(written)) ?? []) hidden.delete(file.real);

  // Other sites may link to a file in `public`, so its owner is told when it goes.
  const withdrawn = assets.filter(({ file }) => file.source.kind === 'public' && hidden.has(file.real));
  const problems = withdrawn.map(
    ({ file }): Problem => ({
      file: file.label,
      line: 1,
      severity: 'warning',
      message: `this file is hidden, because only ${hidden.get(file.real)} uses it, which is hidden`,
      hint: "To serve it now, link to it from a visible page. Otherwise move it into that file's own folder.",
    }),
  );
  return { assets: assets.filter(({ file }) => !hidden.has(file.real)), problems };
}
