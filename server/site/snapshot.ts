import type { Content } from '../content/read.ts';
import { labelOf, statOf } from '../paths.ts';
import { type Problem, reporterFor } from '../problem.ts';
import { SETTINGS_FILE } from '../settings/read.ts';
import { holdsEntries } from '../settings/sources.ts';
import { lineOfKey } from '../text/yaml.ts';
import type { Config } from './config.ts';
import type { SiteIndex } from './model.ts';

/** The site at one moment. It never changes: a change on disk makes a new one, and a request keeps the one it began with. */
export interface Snapshot {
  config: Config;
  index: SiteIndex;
  dev: boolean;
  /** The day of each doc's last commit, by its real path. */
  commitDays: Map<string, string>;
  /** Everything that is known without rendering. */
  problems: Problem[];
  /** Differs when one of the owner's templates has changed. */
  viewsStamp: string;
  /** Whether a path is that of an entry which readers may not see. */
  isHidden: (file: string) => boolean;
}

export function toSnapshot(
  parts: Pick<Snapshot, 'config' | 'index' | 'dev' | 'commitDays'>,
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
  let hidden: Set<string> | undefined;
  const isHidden = (real: string): boolean => {
    hidden ??= new Set(
      content.files
        .filter((file) => file.entry && !index.byPath.has(file.path.normalize('NFC')))
        .map((file) => file.real),
    );
    return hidden.has(real);
  };
  return { ...parts, problems, viewsStamp, isHidden };
}

function sourceProblems({ sources, content: folder, text }: Config, { files }: Content): Problem[] {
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
  if (!files.some((file) => file.entry)) {
    const places = sources.filter(holdsEntries).map(({ label }) => `${label}/`);
    const hint = 'Add a post such as posts/2025-01-31_hello.md, or name your folders with --posts and --docs.';
    reporterFor(labelOf(folder ?? process.cwd(), undefined), problems)(
      'warning',
      1,
      `there is nothing to serve: looked for .md files in ${places.join(', ')}`,
      hint,
    );
  }
  return problems;
}
