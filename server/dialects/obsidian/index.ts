// A vault, as Obsidian Publish shows it.
import path from 'node:path';
import { HOME } from '../../base/addresses.ts';
import { isServedType } from '../../base/file-names.ts';
import type { Dialect, SidebarItem } from '../project/dialect.ts';
import type { PagePlan } from '../project/page.ts';
import { folderTree, type PageFolder } from '../project/sidebar.ts';
import { readData } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import type { Findings } from '../reading/findings.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import { translate } from './syntax.ts';

const HOME_NOTES = ['index', 'home', 'readme', 'welcome'];
/** Looked for in the text, so that a header which is broken for now cannot open the whole vault. */
const ASKS_TO_BE_PUBLISHED = /^\s*---\n(?:(?!---).*\n){0,200}?["']?publish["']?:\s*["']?(?:true|yes)\b/i;

const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

function settingsIn(files: ProjectFiles, name: string): Values {
  const file = files.find(`.obsidian/${name}.json`);
  return new Values(file && readData(files, file));
}

function isBelow(folders: string[], { relative }: SourceFile): boolean {
  return folders.some((folder) => folder !== '' && `${relative}/`.startsWith(`${folder.replace(/^\/|\/$/g, '')}/`));
}

/**
 * Publish keeps its choice of notes on its own servers, so where some notes are marked the others are taken to be
 * private. The exception is a vault that is plainly a site: it has Publish's stylesheet, and gives more addresses to
 * notes with no mark than it has marks.
 */
function marksDecide(chosen: Set<SourceFile>, found: SourceFile[], findings: Findings): boolean {
  const [first] = chosen;
  if (!first) return false;
  const isAddressed = (file: SourceFile): boolean =>
    file.extension === 'md' && file.header.at('permalink').exists() && !file.header.at('publish').exists();
  const isSite =
    found.some(({ relative }) => relative === 'publish.css') && found.filter(isAddressed).length > chosen.size;
  const place = { file: first.scanned.label, line: 1 };
  if (isSite)
    findings.warn(
      'some notes say `publish: true`, but the whole vault looks like a site, so the others are served too',
      'To serve fewer, list their folders under `included` in .obsidian/publish.json.',
      place,
    );
  else findings.understood('notes that say `publish: true`, which hides all others', chosen.size);
  return !isSite;
}

/** Publish writes a space as a plus. */
function pathOf(relative: string): string {
  return `/${relative.replaceAll(' ', '+')}`;
}

/** Folders first, as in the app. */
function sidebarOf({ folders, pages }: PageFolder): SidebarItem[] {
  const groups = folders.toSorted((a, b) => compare(a.name, b.name));
  const notes = pages.toSorted((a, b) => compare(a.file.stem, b.file.stem));
  return [
    ...notes.filter((page) => page.path === HOME).map((page) => ({ page, title: page.title })),
    ...groups.map((folder) => ({ title: folder.name, collapsed: true, items: sidebarOf(folder) })),
    ...notes.filter((page) => page.path !== HOME).map((page) => ({ page, title: page.title })),
  ];
}

export const open: Dialect = ({ files, folder, docsFolder }) => {
  const publish = settingsIn(files, 'publish');
  const included = publish.at('included').texts();
  const templates = [
    settingsIn(files, 'templates').at('folder'),
    settingsIn(files, 'plugins/templater-obsidian/data').at('templates_folder'),
  ];
  const app = settingsIn(files, 'app');
  const excluded = [...publish.at('excluded').texts(), ...templates.flatMap((name) => name.texts())];
  const vault = docsFolder ?? folder;
  return {
    settingsFile: files.pathOf('.obsidian/publish.json'),
    folders: [{ path: vault }],
    titleFrom: 'name',
    settings: {
      docsPath: HOME,
      markdown: { wikiLinks: true, mark: true, breaks: app.at('strictLineBreaks').flag() !== true, emoji: false },
    },
    arrange(found, { findings }) {
      const notes = found.filter(
        ({ extension, relative }) => extension === 'md' && !relative.endsWith('.excalidraw.md'),
      );
      const chosen = new Set(notes.filter((note) => ASKS_TO_BE_PUBLISHED.test(note.text())));
      const isPicky = included.length > 0 || marksDecide(chosen, found, findings);
      const isPublic = (note: SourceFile): boolean =>
        chosen.has(note) || (!isBelow(excluded, note) && (!isPicky || isBelow(included, note)));
      const permalinkOf = (note: SourceFile): string | undefined => note.header.at('permalink').text();
      const named = HOME_NOTES.flatMap((name) => notes.filter(({ stem }) => stem.toLowerCase() === name));
      const home = [...notes.filter((note) => permalinkOf(note) === HOME), ...named].find(isPublic);
      for (const file of found.filter(({ extension }) => extension === 'canvas' || extension === 'base'))
        findings.unknown(`a .${file.extension} file`, { file: file.scanned.label, line: 1 });
      const pages = notes.map((file): PagePlan => {
        const paths = [permalinkOf(file), file.stem].flatMap((name) => (name ? pathOf(name) : []));
        // Publish also leads from an alias, which for a moved note is its old path.
        const aliases = file.header
          .either('aliases', 'alias')
          .texts()
          .filter((alias) => alias.includes('/'))
          .map(pathOf);
        const [own = HOME, ...others] = file === home ? [HOME, ...paths] : paths;
        const header = {
          tags: undefined,
          image:
            file.header
              .either('image', 'cover')
              .text()
              ?.replace(/^!?\[\[.*/, '') || undefined,
          ...(!isPublic(file) && { draft: true }),
        };
        return {
          file,
          kind: 'doc',
          path: own,
          aliases: [...others, ...aliases],
          title: path.posix.basename(file.stem),
          header,
        };
      });
      const attachments = found.filter(({ relative }) => isServedType(relative));
      return {
        pages,
        assets: attachments.map((file) => ({
          file,
          path: file.relative,
          onlyIfUsed: !/^favicon[^/]*$/.test(file.relative),
        })),
      };
    },
    translate,
    navigate: (pages) => ({ sidebar: sidebarOf(folderTree(pages)) }),
  };
};
