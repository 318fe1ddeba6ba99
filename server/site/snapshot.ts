import { isInside, labelOf, statOf } from '../base/paths.ts';
import { type Problem, reporterFor } from '../base/problem.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import type { FileSystem } from '../content/file-system.ts';
import type { CommitDays } from '../content/git/commit-days.ts';
import type { Content } from '../content/read.ts';
import { holdsEntries, SETTINGS_FILE } from '../settings/sources.ts';
import type { Config } from './config.ts';
import type { SiteIndex } from './model.ts';
import type { Version } from './versions/version.ts';
import { mayInclude } from './visibility/includes.ts';

/** The site at one moment. It never changes: a change on disk makes a new one, and a request keeps the one it began with. */
export interface Snapshot {
  config: Config;
  index: SiteIndex;
  dev: boolean;
  commitDays: CommitDays;
  /** The older versions of the docs, in the switcher's order. */
  versions: Version[];
  /** Where this is one of them. */
  older?: {
    version: Version;
    /** Today's site, in its first language. */
    today: Snapshot;
    /** Where the version is not on the disk. */
    storedIn?: FileSystem;
  };
  /** Everything that is known without rendering. */
  problems: Problem[];
  /** Differs when one of the owner's templates has changed. */
  viewsStamp: string;
  /** Whether a file, by its real path, may be put into a page. */
  mayInclude: (file: string) => boolean;
}

export function toSnapshot(
  parts: Pick<Snapshot, 'config' | 'index' | 'dev' | 'commitDays' | 'versions'>,
  content: Content,
  settingsProblems: Problem[],
): Snapshot {
  const { config, index } = parts;
  const problems = [
    ...settingsProblems,
    ...config.problems,
    ...sourceProblems(config, content),
    ...content.problems,
    ...index.problems,
  ];
  let viewsStamp = '';
  for (const file of content.files) {
    if (file.entry?.problems.length) problems.push(...file.entry.problems);
    if (file.source.kind === 'view') viewsStamp += `${file.path}:${file.stamp}\n`;
  }
  return { ...parts, problems, viewsStamp, mayInclude: (file) => mayInclude(file, parts) };
}

function sourceProblems({ sources, content: folder, text, settings }: Config, { files }: Content): Problem[] {
  const problems: Problem[] = [];
  for (const source of sources) {
    // git keeps no empty folder, so drafts may well be absent.
    if (!source.setting || source.kind === 'draft' || statOf(source.path)) continue;
    const hint = 'Make it, or mend the path, which counts from site.yml.';
    reporterFor(SETTINGS_FILE, problems)(
      'warning',
      lineOfKey(text, source.setting),
      `\`${source.setting}\` names ${source.label}, which does not exist`,
      hint,
    );
  }
  const publicFolder = sources.find(({ kind }) => kind === 'public');
  const held = sources.find(
    (source) => publicFolder && holdsEntries(source) && isInside(publicFolder.path, source.path) && statOf(source.path),
  );
  if (held) {
    reporterFor(SETTINGS_FILE, problems)(
      'warning',
      lineOfKey(text, 'public'),
      `\`public\` holds ${held.label}, so it serves no Markdown, no settings, nothing hidden and no name that starts with \`_\``,
      'Move the files that readers should get to a folder of their own, and name that.',
    );
  }
  if (!files.some((file) => file.entry)) {
    const places = sources.filter(holdsEntries).map(({ label }) => `${label}/`);
    const hint = settings.from
      ? 'Give the folder in which the other tool is run.'
      : 'Add a post such as posts/2025-01-31_hello.md, or name your folders with --posts and --docs.';
    reporterFor(labelOf(folder ?? process.cwd(), undefined), problems)(
      'warning',
      1,
      `there is nothing to serve: looked for .md files in ${places.join(', ') || 'the folders that the other tool reads'}`,
      hint,
    );
  }
  return problems;
}
