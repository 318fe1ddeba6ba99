// What the owner has said about addresses: where the docs and the blog stand, and which file is the home page.
import path from 'node:path';
import {
  DEFAULT_DOCS,
  fillPermalink,
  foldAddress,
  HOME,
  isReserved,
  POSTS,
  parseAddress,
  SECOND_BLOG,
  type Sections,
  withoutPrefix,
} from '../base/addresses.ts';
import { statOf } from '../base/paths.ts';
import { AddressRegistry } from './address-registry.ts';
import { type IndexConfig, settingProblem } from './config.ts';
import type { EntryWithStatus } from './model.ts';
import { permalinkFieldsOf } from './posts.ts';

function isPost({ file }: EntryWithStatus): boolean {
  return file.source.kind === 'post' || file.source.kind === 'draft';
}

/** The address in a header's `permalink`; `undefined` for a pattern that cannot be filled. */
function permalinkOf(item: EntryWithStatus, prefix: string | undefined): string | undefined {
  const { permalink } = item.entry.header;
  if (permalink === undefined) return undefined;
  const filled = fillPermalink(
    withoutPrefix(parseAddress(permalink), prefix) ?? parseAddress(permalink),
    permalinkFieldsOf(item, item.entry.date?.day ?? '', item.entry.slug),
  );
  return /\/:[a-z]/.test(filled) ? undefined : filled.replace(/\/index\.html?$/, '') || HOME;
}

/** The paths that `home` may mean: from the content folder, or from `pages/`. */
function homeFiles({ settings, content }: IndexConfig): string[] {
  const { home } = settings;
  if (home === undefined) return [];
  const names = [home, `${home}.md`, `pages/${home}`, `pages/${home}.md`];
  return names.map((name) => path.resolve(content ?? '.', name).normalize('NFC'));
}

/** A registry that knows the sections, and holds every address that was asked for by name. */
export function openRegistry(
  entries: EntryWithStatus[],
  config: IndexConfig,
  prefixes: Pick<Sections, 'prefix' | 'otherPrefixes' | 'version'>,
  displacers: AddressRegistry['displacers'],
): AddressRegistry {
  const { settings } = config;
  const files = homeFiles(config);
  const home = files
    .map((file) =>
      entries.find((item) => [item.entry.basePath, item.file.path].some((place) => place.normalize('NFC') === file)),
    )
    .find(Boolean);
  const withPermalink = entries.filter((item) => item !== home && item.entry.header.permalink !== undefined);
  // A draft in dev mode must not take the address that readers have for another file.
  withPermalink.sort((a, b) => Number(b.status === 'published') - Number(a.status === 'published'));

  const docs = foldAddress(parseAddress(settings.docsPath ?? DEFAULT_DOCS));
  const isRootTaken =
    settings.home !== undefined ||
    docs === HOME ||
    withPermalink.some((item) => permalinkOf(item, prefixes.prefix) === HOME);
  const wanted = foldAddress(parseAddress(settings.blogPath ?? HOME));
  const usual = docs === SECOND_BLOG ? POSTS : SECOND_BLOG;
  const clashes = (wanted === HOME && isRootTaken) || wanted === docs || isReserved(wanted, { docs, blog: wanted });
  const registry = new AddressRegistry({ docs, blog: clashes ? usual : wanted, ...prefixes }, entries.some(isPost));

  if (clashes && settings.blogPath !== undefined) {
    const message = `${wanted} is taken, so the list of posts is at ${usual}`;
    registry.problems.push(settingProblem(config, 'warning', ['blogPath'], message, 'Choose another `blogPath`.'));
  }
  if (home) registry.choose(home, HOME);
  else if (settings.home !== undefined) {
    const reason = files.some((file) => statOf(file))
      ? 'is hidden, or in no folder that the site reads'
      : 'does not exist';
    const hint = 'Name a published file, such as pages/welcome.md.';
    registry.problems.push(settingProblem(config, 'error', ['home'], `the home page ${settings.home} ${reason}`, hint));
  }
  for (const item of withPermalink) {
    const address = permalinkOf(item, prefixes.prefix);
    const holder = displacers.get(item.entry);
    const refuse = (reason: string, hint: string): void =>
      registry.warn(item, 'permalink', `${reason}, so this file keeps its usual URL`, hint);
    if (holder) refuse(`${address} is taken by ${holder}`, 'Give it another `permalink`.');
    else if (address === undefined)
      refuse('this `permalink` has a field that is not known', 'Write the full path, with no fields.');
    else registry.choose(item, address);
  }
  return registry;
}
