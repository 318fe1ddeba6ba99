// Starting a page or a doc, and publishing it. It has no drafts folder to wait in, so its front matter hides it.
import path from 'node:path';
import { dump } from 'js-yaml';
import { splitOrderedName } from '../../base/file-names.ts';
import { labelOf, statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { createFile } from '../../content/write.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { refuseIfLinked } from './disk-steps.ts';
import { articlesByPath, futureIndex, type Workspace } from './future.ts';
import { withField } from './header-lines.ts';
import { snakeCase } from './new-post.ts';

export interface NewPage {
  kind: 'page' | 'doc';
  title: string;
  /** One of `foldersFor`. The default is the first. */
  folder?: string;
}

function originalsOf(kind: NewPage['kind'], { index }: Snapshot): Article[] {
  const articles = [...articlesByPath(index).values()].map(({ article }) => article);
  return articles.filter(({ file, entry }) => file.source.kind === kind && !entry.language);
}

/** The paths of the folders that can take a new one, by their labels. */
export function foldersFor(kind: NewPage['kind'], snapshot: Snapshot): Map<string, string> {
  const { sources, settings, content } = snapshot.config;
  if (settings.from)
    throw new InputError(
      `with \`from\`, the other tool's rules say where a ${kind} goes`,
      'Make the file as that tool expects.',
    );
  const tops = sources.filter((source) => source.kind === kind && !statOf(source.path)?.isFile());
  const inner = originalsOf(kind, snapshot)
    .filter(({ file }) => tops.includes(file.source))
    .map(({ file }) => path.dirname(file.path));
  const folders = [...tops.map((source) => source.path), ...inner.sort()];
  if (folders.length === 0)
    throw new InputError(
      `this site has no folder of ${kind}s`,
      kind === 'doc' ? 'Name one under `docs` in site.yml.' : 'Start Flatleaf with a content folder.',
    );
  return new Map(folders.map((folder) => [labelOf(folder, content), folder]));
}

/** Writes it as a draft, and gives its path. */
export function newPage({ kind, title, folder: label }: NewPage, snapshot: Snapshot): string {
  const { sources, content } = snapshot.config;
  const name = snakeCase(title).replaceAll('_', '-');
  if (!name)
    throw new InputError(
      `the title "${title}" has no letter or digit to name a file with`,
      'Give a title such as "About".',
    );
  const folders = foldersFor(kind, snapshot);
  const folder = label === undefined ? [...folders.values()][0] : folders.get(label);
  if (!folder) throw new InputError(`${label} is not a folder of ${kind}s`, 'Choose one from the list.');
  refuseIfLinked(folder, sources);

  const file = path.join(folder, `${name}.md`);
  // `02-setup.md` and `setup/index.md` both have the address that `setup.md` would get.
  const twin = originalsOf(kind, snapshot).find(
    ({ entry }) => entry.slug === name && path.dirname(entry.ownFolder) === folder,
  );
  // In a doc's name, the number of "10 tips" would be taken for its place and left out of its URL.
  const startsWithNumber = kind === 'doc' && splitOrderedName(name).order !== undefined;
  const header = dump({ title: title.trim(), ...(startsWithNumber && { slug: name }), draft: true }, { lineWidth: -1 });
  if (twin || !createFile(file, `---\n${header}---\n\n`))
    throw new InputError(
      `${twin?.entry.label ?? labelOf(file, content)} already exists`,
      'Edit that file, or choose another title.',
    );
  return file;
}

/** The text of a page or a doc without the line that makes it a draft. */
export function publishedText({ entry, file, kind }: Article, text: string, workspace: Workspace): string {
  if (kind === 'post') throw new InputError(`${entry.label} is a post`, 'Reload the editor.');
  const shown = withField(text, ['draft'], undefined);
  const after = articlesByPath(futureIndex(workspace, [], new Map([[file.path, shown]]))).get(file.path);
  if (!after || after.article.status === 'draft')
    throw new InputError(
      `${entry.label} would stay hidden without \`draft: true\``,
      'Remove the other key that hides it by hand, and fix any error in its front matter.',
    );
  return shown;
}
