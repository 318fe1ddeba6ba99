// `flatleaf import`. Only that command loads this folder.

import { readFileSync } from 'node:fs';
import { baseUrlOf } from '../../base/addresses.ts';
import { counted } from '../../base/log.ts';
import { statOf } from '../../base/paths.ts';
import type { Problem } from '../../base/problem.ts';
import { InputError } from '../../base/problem.ts';
import { decode } from '../../base/text/decode.ts';
import { detectDialect } from '../../dialects/detect.ts';
import { LiveSite } from '../../live/live-site.ts';
import { type DialectName, TOOL_TITLES } from '../../settings/dialect-names.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import { compareWithOldBuild } from '../check/against/compare.ts';
import { OldBuild } from '../check/against/old-build.ts';
import { problemsOf, reportOf } from '../check/against/report.ts';
import { Checker } from '../check/checker.ts';
import { NOT_COMPARED } from '../check/not-compared.ts';
import { BuiltSite } from './built/index.ts';
import { Layout } from './folder/layout.ts';
import { neededRedirects } from './folder/redirects.ts';
import type { Staging } from './folder/staging.ts';
import { NewFolder } from './folder/write.ts';
import { readGhost } from './ghost/index.ts';
import { type Imported, Notes, type OldContent, type Progress, type Reading } from './model.ts';
import { readProject } from './project/index.ts';
import { gatherFiles } from './remote/index.ts';
import { MediaFolder } from './remote/media-folder.ts';
import { readWordPress } from './wordpress/index.ts';

export interface ImportOptions {
  out: string;
  from?: DialectName;
  against?: string;
  media?: string;
  download?: boolean;
  /** The old site's. */
  url?: string;
}

const SOURCES = "Give a project with --from, a folder of built HTML, WordPress's .xml export or Ghost's .json export.";

async function readSource(
  source: string,
  from: DialectName | undefined,
  build: OldBuild | undefined,
  reading: Reading,
): Promise<Imported> {
  const stats = statOf(source);
  if (!stats) throw new InputError(`there is nothing at ${source}`, SOURCES);
  if (stats.isDirectory()) {
    if (from) return readProject(source, from, build, reading);
    const tool = detectDialect(source);
    // Its HTML files are templates, and may be drafts.
    if (tool)
      throw new InputError(
        `${source} looks like a project of ${TOOL_TITLES[tool]}`,
        `Add --from ${tool}, or give the folder that it builds.`,
      );
    return (await BuiltSite.open(new OldBuild(source, SOURCES), reading)).read(reading);
  }
  if (from) throw new InputError(`${source} is a file, and --from reads a folder`, 'Leave --from out for an export.');
  const { text } = decode(readFileSync(source));
  if (/^\s*[{[]/.test(text)) return readGhost(text, source, reading);
  if (/<(rss|channel)[\s>]/.test(text)) return readWordPress(text, source, reading);
  const isArchive = /\.(zip|gz|tgz)$/i.test(source);
  throw new InputError(`${source} is no export that Flatleaf can read`, isArchive ? 'Unpack it first.' : SOURCES);
}

/** The last guard: whatever a source has got wrong, an import must not publish what it knows to be hidden. */
function assertHidden({ pages }: OldContent, layout: Layout, site: LiveSite): void {
  const published = new Set(
    Array.from(articlesOfAllEditions(site.current().index), ({ article }) => article.entry.label),
  );
  const leaked = pages.find((page) => page.status !== 'published' && published.has(layout.fileOf(page)));
  if (leaked) throw new Error(`${layout.fileOf(leaked)} would not be hidden, so nothing was imported`);
}

function summaryOf({ pages }: OldContent, { files }: Layout, out: string): string {
  const kinds = (['post', 'doc', 'page'] as const).flatMap((kind) => {
    const { length } = pages.filter((page) => page.kind === kind);
    return length > 0 ? counted(length, kind) : [];
  });
  const hidden = pages.filter(({ status }) => status !== 'published').length;
  const ofHidden = hidden > 0 ? ` Drafts and scheduled pages among them: ${hidden}.` : '';
  return `Imported ${kinds.join(', ')} and ${counted(files.size, 'other file')} into ${out}.${ofHidden}`;
}

function problemLines(problems: Problem[], out: string): string[] {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const counts = `${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}`;
  return problems.length > 0
    ? ['', `${out} has ${counts}, such as broken links or removed scripts. \`flatleaf check\` lists them.`]
    : [];
}

/** Gives the lines of the report, and whether the new site publishes something that the old one did not. */
export async function importSite(
  source: string,
  options: ImportOptions,
  staging: Staging,
  progress: Progress,
): Promise<{ report: string[]; publishesMore: boolean }> {
  const notes = new Notes();
  const now = Date.now();
  const build = options.against === undefined ? undefined : new OldBuild(options.against);
  const folder = options.media === undefined ? undefined : new MediaFolder(options.media);
  const imported = await readSource(source, options.from, build, {
    url: options.url || undefined,
    now,
    notes,
    progress,
  });
  if (imported.content.pages.length === 0) throw new InputError(`${source} has no posts and no pages`, SOURCES);
  const downloads = options.download ? staging.downloads : undefined;
  const gathered = await gatherFiles(imported.content, { folder, downloads }, notes, progress);
  const content = { ...imported.content, files: [...imported.content.files, ...gathered] };

  const layout = new Layout(content);
  const newFolder = new NewFolder(staging.content, content, layout);
  await newFolder.write(progress);
  const site = await LiveSite.open({ content: staging.content, clock: () => now, cache: false });
  assertHidden(content, layout, site);
  const checkerNow = (): Checker => new Checker(site, baseUrlOf(site.current().config.settings.url));
  newFolder.writeSettings(await neededRedirects(content, checkerNow()));
  await site.refresh();

  const reference = build ?? imported.reference;
  const checker = checkerNow();
  const comparison = reference && (await compareWithOldBuild(checker, reference, progress));
  const { problems } = await checker.checkSite();
  staging.finish();
  const compared = comparison
    ? reportOf(comparison, `Compared with ${options.against ?? source}:`)
    : ['', NOT_COMPARED];
  return {
    report: [
      summaryOf(content, layout, options.out),
      ...notes.lines(),
      ...problemLines(problems, options.out),
      ...(imported.report ?? []),
      ...compared,
    ],
    publishesMore: comparison !== undefined && problemsOf(comparison).some(({ severity }) => severity === 'error'),
  };
}
