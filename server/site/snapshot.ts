import { isInside, labelOf, statOf } from '../base/paths.ts';
import { type Problem, reporterFor } from '../base/problem.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import type { FileSystem } from '../content/file-system.ts';
import type { CommitDays } from '../content/git/commit-days.ts';
import { lfsPointerError } from '../content/git/lfs.ts';
import type { Content, ContentFile } from '../content/read.ts';
import { isExcludedName } from '../settings/exclude.ts';
import { holdsEntries, SETTINGS_FILE } from '../settings/sources.ts';
import type { Config } from './config.ts';
import type { SiteIndex } from './model.ts';
import type { Version } from './versions/version.ts';
import { accessProblems } from './visibility/access-problems.ts';
import type { Audience } from './visibility/audience.ts';
import { mayInclude } from './visibility/includes.ts';
import { isExcludedFile } from './visibility/visibility.ts';

/** The site at one moment. It never changes: a change on disk makes a new one, and a request keeps the one it began with. */
export interface Snapshot {
  config: Config;
  index: SiteIndex;
  dev: boolean;
  /** Whose index it has. None on a site with no `access`, and in an export. */
  audience?: Audience;
  /** Of a signed-in audience: the public's snapshot of the same moment. */
  ofPublic?: Snapshot;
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
  /** The texts of the owner's templates, by their paths. */
  views: Map<string, string>;
  /** Whether a file, by its real path, may be put into a page. */
  mayInclude: (file: string) => boolean;
}

export function toSnapshot(
  parts: Pick<Snapshot, 'config' | 'index' | 'dev' | 'audience' | 'commitDays' | 'versions'>,
  content: Content,
  settingsProblems: Problem[],
): Snapshot {
  const { config, index } = parts;
  const problems = [
    ...settingsProblems,
    ...config.problems,
    ...sourceProblems(config, content),
    ...accessProblems(config),
    ...content.problems.filter(({ file }) => !isExcludedName(file, config.settings)),
    ...index.problems,
  ];
  const views = new Map<string, string>();
  for (const file of content.files) {
    if (file.template !== undefined) views.set(file.path, file.template);
    const hasProblems = file.entry?.problems.length || file.fault || file.isLfsPointer;
    if (hasProblems && !isExcludedFile(file, config.settings)) problems.push(...problemsOfFile(file));
  }
  return { ...parts, problems, views, mayInclude: (file) => mayInclude(file, parts) };
}

function problemsOfFile({ label, entry, fault, isLfsPointer }: ContentFile): Problem[] {
  const problems = [...(entry?.problems ?? [])];
  const report = reporterFor(label, problems);
  if (fault) report('error', 1, fault, 'Check that the server may read it. Until then its last good text stays.');
  if (isLfsPointer) report('warning', 1, lfsPointerError().message, lfsPointerError().hint);
  return problems;
}

function sourceProblems({ sources, content: folder, text, settings }: Config, { files }: Content): Problem[] {
  const problems: Problem[] = [];
  for (const source of sources) {
    // git keeps no empty folder, so drafts may well be absent.
    if (!source.setting || source.kind === 'draft' || statOf(source.path)) continue;
    const hint = 'Make it, or fix the path, which is relative to site.yml.';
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
