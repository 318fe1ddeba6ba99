import { homedir } from 'node:os';
import path from 'node:path';
import { isServedType } from '../base/file-names.ts';
import { labelOf, relativePosix } from '../base/paths.ts';
import type { Settings } from './schema.ts';
import { commonFolderOf, isRelativePath, styleFilesOf } from './stylesheets.ts';

export type SourceKind =
  'post' | 'draft' | 'doc' | 'page' | 'data' | 'include' | 'view' | 'public' | 'image' | 'version' | 'project';

/** A folder, or for docs and the owner's images and styles also a single file, that the site reads and watches. */
export interface Source {
  kind: SourceKind;
  path: string;
  /** The path as problems show it. */
  label: string;
  /** The setting that names it; none for a default, which may be absent. */
  setting?: string;
  recursive: boolean;
  /** The files that become entries, by extension with no dot. */
  extensions: string[];
  /** The content folder, if the site has one. */
  content: string | undefined;
  /** Files that it must not read though they lie in it: the settings, and for `public` the plugins too. */
  privateFiles: string[];
  /** Folders in it that are neither read nor watched, by their paths from it. */
  skips?: string[];
  title?: string;
  id?: string;
  /** Of one of the owner's stylesheets, or of a file that one names: its path among them. */
  stylePath?: string;
}

export const SETTINGS_FILE = 'site.yml';
export const MARKDOWN_EXTENSIONS = ['md', 'markdown'];

/** As a shell would read `~/cache`. */
function withHome(name: string): string {
  return /^~(\/|$)/.test(name) ? homedir() + name.slice(1) : name;
}

/** The settings with each path made absolute from `folder`. */
export function resolvePaths(settings: Settings, folder: string): Settings {
  const resolve = (name: string | undefined): string | undefined => name && path.resolve(folder, name);
  return {
    ...settings,
    posts: resolve(settings.posts),
    drafts: resolve(settings.drafts),
    views: resolve(settings.views),
    public: resolve(settings.public),
    cache: typeof settings.cache === 'string' ? path.resolve(folder, withHome(settings.cache)) : settings.cache,
    docs: settings.docs?.map((item) => ({ ...item, path: path.resolve(folder, item.path) })),
    versions: Array.isArray(settings.versions)
      ? settings.versions.map((item) => ({ ...item, path: resolve(item.path) }))
      : settings.versions,
    includes: { ...settings.includes, paths: settings.includes.paths?.map((name) => path.resolve(folder, name)) },
  };
}

/** The pictures that the settings name by their paths. They are served wherever they lie. */
export function ownersImages({ logo, authors }: Settings): string[] {
  const named = [logo?.light, logo?.dark, ...Object.values(authors).map(({ avatar }) => avatar)];

  return [...new Set(named.filter(isRelativePath).filter(isServedType))];
}

function versionFolders({ versions }: Settings): string[] {
  return Array.isArray(versions) ? versions.flatMap(({ ref, path: folder }) => (ref || !folder ? [] : folder)) : [];
}

/** `pluginExtensions` are the formats that plugins can render; they count as docs unless a folder lists its own. */
export function listSources(settings: Settings, content: string | undefined, pluginExtensions: string[]): Source[] {
  const inContent = (names: string[]): string[] => (content ? names.map((name) => path.resolve(content, name)) : []);
  const settingsFiles = inContent([SETTINGS_FILE, 'site.yaml']);
  const source = (kind: SourceKind, file: string, setting?: string): Source => ({
    kind,
    path: file,
    label: labelOf(file, content),
    setting,
    recursive: true,
    content,
    privateFiles: kind === 'public' ? [...settingsFiles, ...inContent(settings.plugins)] : settingsFiles,
    extensions: kind === 'doc' ? [...MARKDOWN_EXTENSIONS, ...pluginExtensions] : MARKDOWN_EXTENSIONS,
  });
  const usual = (kind: SourceKind, name: string): Source[] => (content ? [source(kind, path.join(content, name))] : []);
  const docs = settings.docs?.map(({ path: file, extensions, ...details }) => ({
    ...source('doc', file, 'docs'),
    ...details,
    ...(extensions && { extensions }),
  }));
  const styleFiles = styleFilesOf(settings.css, content);
  const styleFolder = commonFolderOf(styleFiles);
  return [
    // Drafts come first: where two sources name one folder, the first takes it.
    ...(settings.drafts ? [source('draft', settings.drafts, 'drafts')] : usual('draft', 'drafts')),
    ...(settings.posts ? [source('post', settings.posts, 'posts')] : usual('post', 'posts')),
    ...(docs ?? usual('doc', 'docs')),
    ...usual('page', 'pages'),
    ...usual('data', 'data'),
    ...(settings.includes.paths?.map((folder) => source('include', folder, 'includes')) ??
      usual('include', 'includes')),
    ...(settings.views ? [source('view', settings.views, 'views')] : []),
    ...(settings.public ? [source('public', settings.public, 'public')] : []),
    // Only to be watched, and kept apart from other sources. They are read at first use.
    ...versionFolders(settings).map((folder) => source('version', folder)),
    ...styleFiles.map((file) => ({ ...source('image', file), stylePath: relativePosix(styleFolder, file) })),
    ...ownersImages(settings).map((name) => source('image', path.resolve(content ?? '.', name))),
  ];
}

export function holdsEntries({ kind }: Source): boolean {
  return kind === 'post' || kind === 'draft' || kind === 'doc' || kind === 'page';
}
