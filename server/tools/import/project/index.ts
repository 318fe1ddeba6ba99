// Another tool's project as a site of ours: what `--from` serves, written down.

import path from 'node:path';
import { baseUrlOf, encodeAddress, isExternal, pathOf } from '../../../base/addresses.ts';
import { groupBy } from '../../../base/group-by.ts';
import { foldPath, statOf } from '../../../base/paths.ts';
import { InputError } from '../../../base/problem.ts';
import { detectDialect } from '../../../dialects/detect.ts';
import { LiveSite } from '../../../live/live-site.ts';
import { FactsReader } from '../../../markdown/facts/reader.ts';
import { oldFeedIdOf } from '../../../output/feeds/feeds.ts';
import { type Context, everyLanguage } from '../../../output/rendering/context.ts';
import { standaloneContext } from '../../../output/rendering/standalone-context.ts';
import type { DialectName } from '../../../settings/dialect-names.ts';
import { SETTINGS_FILES, TOOL_TITLES } from '../../../settings/dialect-names.ts';
import { commandNameOf } from '../../../settings/plugins/shortcodes.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import { SETTINGS_FILE } from '../../../settings/sources.ts';
import { articlesOfAllEditions } from '../../../site/languages/editions.ts';
import type { Article } from '../../../site/model.ts';
import { compareWithOldBuild } from '../../check/against/compare.ts';
import type { OldBuild } from '../../check/against/old-build.ts';
import { Checker } from '../../check/checker.ts';
import { BuiltSite } from '../built/index.ts';
import type { Imported, OldFile, OldPage, Reading } from '../model.ts';
import { judgedByOldBuild } from './against.ts';
import { frontMatterOf } from './front-matter.ts';
import { PageLinks } from './links.ts';
import { ownersFilesOf, settingsOf } from './settings.ts';

/** A page whose date is not all that hides it, such as one in a hidden post's folder, becomes a draft. */
function statusOf({ status, entry }: Article, now: number): OldPage['status'] {
  if (status === 'published') return status;
  return status === 'scheduled' && (entry.publication.from ?? now) > now && !entry.doubtfulUntil ? status : 'draft';
}

function pageOf(article: Article, context: Context, { now, notes }: Reading): OldPage {
  const { entry, kind, address } = article;
  const { config, baseUrl } = context;
  const links = new PageLinks(article, context);

  const status = statusOf(article, now);
  const faults = entry.problems.filter(({ severity }) => severity === 'error');
  for (const { file, line, message } of faults) notes.add('Errors in the project', `${file}:${line} (${message})`);
  const isUnread =
    entry.unpublishable && Object.keys(entry.header.yaml).length === 0 && entry.split.header.trim() !== '';
  const unreadHeader = isUnread
    ? `<!-- This front matter could not be read:\n${entry.split.header.replaceAll('-->', '-- >')}-->\n\n`
    : '';
  return {
    kind,
    path: pathOf(address, baseUrl),
    address,
    status,
    // A draft gets its URL when it is published.
    ...(kind === 'post' && article.status === 'draft' && { hasNoOldPath: true, linkedAs: [pathOf(address, baseUrl)] }),
    day: entry.date?.day,
    blog:
      kind === 'post'
        ? Object.keys(config.settings.blogs ?? {}).findLast((folder) =>
            foldPath(entry.baseRelative).startsWith(foldPath(`${folder}/`)),
          )
        : undefined,
    language: context.index.sections.prefix ? context.index.lang : undefined,
    version: context.older?.version.name,
    header: {
      ...links.markedValues(frontMatterOf(article, config, now)),
      feedId: article.kind === 'post' && status === 'published' ? oldFeedIdOf(article, context) : undefined,
    },
    body: unreadHeader + links.markedBody(),
  };
}

/** `readers` is the same site as readers have it. */
function filesOf(context: Context, readers: Context): [label: string, OldFile][] {
  const assets = [...new Set(context.index.assets.values())].filter(
    ({ file }) => file.source.kind !== 'image' && !file.storedIn,
  );
  return assets.map(({ address, file }) => [
    file.label,
    {
      path: pathOf(address, context.baseUrl),
      from: file.real,
      status: readers.index.assets.has(address) && !context.older ? 'public' : 'hidden',
      version: context.older?.version.name,
    },
  ]);
}

function redirectsOf(readers: Context): [string, string[]][] {
  return everyLanguage(readers).flatMap(({ index }) =>
    Array.from(index.redirects.values(), ({ address, to, suffix = '' }): [string, string[]] => {
      const { prefix = '' } = index.sections;
      return [prefix + address, [isExternal(to) ? to : encodeAddress(prefix + to) + suffix]];
    }),
  );
}

/** Docs in a folder of a repository often include its code. A site.yml says for itself what may be included. */
function includesFor(folder: string): SettingsInput['includes'] {
  if (statOf(path.join(folder, SETTINGS_FILE)) || statOf(path.join(folder, '.git'))) return undefined;
  for (let above = path.resolve(folder, '..'); above !== path.dirname(above); above = path.dirname(above))
    if (statOf(path.join(above, '.git'))) return { paths: [above] };
  return undefined;
}

/** Jekyll and Obsidian need no settings, and would publish another tool's as files. */
function refuseOtherTool(folder: string, from: DialectName): void {
  const other = detectDialect(folder);
  if (other && !SETTINGS_FILES[from].some((name) => statOf(path.join(folder, name))))
    throw new InputError(`${folder} looks like a project of ${TOOL_TITLES[other]}`, `Give --from ${other}.`);
}

export async function readProject(
  folder: string,
  from: DialectName,
  build: OldBuild | undefined,
  reading: Reading,
  silencedCalls: string[] = [],
): Promise<Imported> {
  refuseOtherTool(folder, from);
  // A setting that may hide pages stops the import, unless the old build can say what was public.
  const site = await LiveSite.open(
    { content: folder, from, url: reading.url, includes: includesFor(folder), clock: () => reading.now },
    { isForReaders: build === undefined, needsLogin: false, silencedCalls },
  );
  const { config } = site.current();
  if (config.settings.access)
    throw new InputError(
      'site.yml has `access`, and the imported files would have other paths than its rules',
      'Import a copy that has no `access`, and write the rules anew before you publish it.',
    );
  const baseUrl = baseUrlOf(config.settings.url);
  const checker = new Checker(site, baseUrl);
  const comparison = build && (await compareWithOldBuild(checker, build, reading.progress));
  const revealing = comparison?.pages.flatMap((page) => page.revealing.map(({ name }) => commandNameOf(name))) ?? [];
  if (revealing.length > 0 && silencedCalls.length === 0) {
    for (const name of revealing)
      reading.notes.add('Shortcodes whose content is kept only where the old build shows it', name);
    // Read again without their content. Where the old build does show it, it is then a loss that gets filled.
    return readProject(folder, from, build, reading, revealing);
  }
  const writers = standaloneContext(site.snapshotFor('writers'), baseUrl, { usesThreads: false });
  const [readers = writers, ...versions] = await checker.everyVersion();
  const older = versions.filter(({ index }) => index.articles.size > 0);

  const found = [writers, ...older].flatMap((context) =>
    Array.from(articlesOfAllEditions(context.index), ({ article, edition }) => ({
      article,
      context: context.inEdition(edition),
    })),
  );
  const pages = new Map<Article['entry']['path'], OldPage>();
  const labelled: [string, OldPage | OldFile][] = [];
  for (const [i, { article, context }] of found.entries()) {
    await reading.progress('Converting', i + 1, found.length);
    const page = pageOf(article, context, reading);
    // Originals come first.
    page.original = pages.get(`${page.version} ${article.original?.entry.path}`);
    pages.set(`${page.version} ${article.entry.path}`, page);
    labelled.push([article.entry.label, page]);
  }
  const files = [...filesOf(writers, readers), ...older.flatMap((context) => filesOf(context, context))];
  const content = {
    settings: settingsOf(writers, older),
    pages: [...pages.values()],
    files: files.map(([, file]) => file),
    redirects: new Map(redirectsOf(readers)),
    ownersFiles: ownersFilesOf(writers),
    filesAreRemote: false,
  };
  if (!build || !comparison) return { content, reference: undefined, report: config.project?.report() };

  const byLabel = new Map(
    Array.from(
      groupBy([...labelled, ...files], ([label]) => label),
      ([label, pairs]) => [label, pairs.map(([, item]) => item)],
    ),
  );

  const judging = {
    built: await BuiltSite.open(build, reading),
    comparison,
    byLabel,
    reader: new FactsReader({ markdown: { ...config.settings.markdown, figures: true, definitionLists: true } }),
  };
  return { content: await judgedByOldBuild(content, judging, reading), reference: build };
}
