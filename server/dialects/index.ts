// The door: other folders know a project, and no tool's name. Each dialect is loaded only when it is asked for.

import path from 'node:path';
import { LIMITS } from '../base/limits.ts';
import { InputError, type Problem } from '../base/problem.ts';
import { DISK, type FileSystem } from '../content/file-system.ts';
import { CommitFiles } from '../content/git/commit-files.ts';
import type { Content } from '../content/read.ts';
import { readScanned } from '../content/read.ts';
import { scan } from '../content/scan.ts';
import type { DialectName } from '../settings/dialect-names.ts';
import type { Config, SiteInput } from '../site/config.ts';
import type { Version } from '../site/versions/version.ts';
import type { Dialect } from './project/dialect.ts';
import { OpenProject, type ProjectOptions } from './project/project.ts';

const LOADERS: Record<DialectName, () => Promise<{ open: Dialect }>> = {
  mkdocs: () => import('./mkdocs/index.ts'),
  jekyll: () => import('./jekyll/index.ts'),
  hugo: () => import('./hugo/index.ts'),
  docusaurus: () => import('./docusaurus/index.ts'),
  vitepress: () => import('./vitepress/index.ts'),
  mdbook: () => import('./mdbook/index.ts'),
  obsidian: () => import('./obsidian/index.ts'),
};

async function openProject(own: Config, options: ProjectOptions): Promise<OpenProject> {
  const { from } = own.settings;
  if (!from || !own.content) throw new InputError("`from` needs the other tool's folder", 'Give its path.');
  return new OpenProject((await LOADERS[from]()).open, from, own.content, own, options);
}

/** `own` is what site.yml and the caller say. The result has the other tool's settings beneath those. */
export async function withProject(own: Config, { overrides, isForReaders, silencedCalls }: SiteInput): Promise<Config> {
  return (await openProject(own, { overrides, isForReaders, silencedCalls, disk: DISK })).config;
}

/** An older version of a project's docs, by the other tool's settings as they were then. `own` is the version's config. */
export async function readVersion(
  { commit, name, settings }: Version,
  own: Config,
  today: Config,
  now: number,
): Promise<{ config: Config; content: Content }> {
  const places = [today.content ?? '.', ...own.sources.map((source) => source.path)];
  const storedIn = commit && (await CommitFiles.open(commit.anchor, commit.id, places));
  const disk: FileSystem = storedIn ?? DISK;
  const listed = today.settings.versions;
  const docsFolder = Array.isArray(listed) ? listed.find((version) => version.name === name)?.path : undefined;
  const overrides = { url: settings.url, cache: settings.cache };
  const problems: Problem[] = [];
  try {
    const project = await openProject(today, {
      overrides,
      disk,
      docsFolder,
      todaysDocs: own.todaysDocs,
      isVersion: true,
      isForReaders: true,
    });
    const scanned = [...scan(project.config.sources, { problems }, storedIn, ['project'])].filter(
      ({ size }) => !storedIn || size <= LIMITS.versionFileBytes,
    );
    const texts = scanned.filter((file) => /^\.(mdx?|markdown)$/i.test(path.extname(file.path)));
    await storedIn?.load(texts.map(({ real }) => real));
    const { config, content } = project.translate({ files: await readScanned(scanned, settings), problems }, now);
    storedIn?.keepOnly([]);
    const { sidebar, sidebarTabs, markdown } = config.settings;
    const ofVersion = { sidebar, sidebarTabs, markdown };
    return {
      config: {
        ...own,
        sources: config.sources,
        settings: { ...own.settings, ...ofVersion },
        translations: own.translations.map((other) => ({ ...other, settings: { ...other.settings, ...ofVersion } })),
      },
      content: { ...content, storedIn },
    };
  } catch (error) {
    // With no settings that can be read, nothing says what was hidden. The store tells of a version with no docs.
    if (error instanceof InputError) return { config: own, content: { files: [], problems, storedIn } };
    throw error;
  }
}
