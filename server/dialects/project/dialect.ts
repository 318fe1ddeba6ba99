// What a dialect is given, and what it must say. It works in four steps: settings, places, bodies and navigation.
import type { SettingsInput } from '../../settings/schema.ts';
import type { ProjectFiles } from '../reading/files.ts';
import type { Findings } from '../reading/findings.ts';
import type { SourceFile } from '../reading/source-file.ts';
import type { Values } from '../reading/values.ts';
import type { Page, PagePlan } from './page.ts';
import type { Translation } from './translation.ts';

export interface Opening {
  /** The folder in which the other tool is run. */
  folder: string;
  files: ProjectFiles;
  findings: Findings;
  /** Whether the owner's `exclude` matches a file that the dialect reads by itself. */
  isExcluded: (file: string) => boolean;
  /** Stands in for the folder that the tool's settings name: the owner's `docs`, or that of an older version. */
  docsFolder: string | undefined;
}

/** Throws an InputError where the tool's settings cannot be read. */
export type Dialect = (opening: Opening) => OldSite;

export interface Folder {
  path: string;
  /** Folders in it that are neither read nor watched. */
  skips?: string[];
}

export interface OldSite {
  /** Problems with `settings` are told at this file. */
  settingsFile: string;
  settings: SettingsInput;
  /** The docs' own comes first. */
  folders: Folder[];
  /** Where the tool takes a page's shown title from, if it can: its header, its first heading, or its file's name. */
  titleFrom: 'header' | 'heading' | 'name';
  /** For a tool that writes headers in a form that we do not read: gives a file's text with the header as YAML. */
  withYamlHeader?: (text: string) => string;
  /** Says what each file becomes. One that it leaves out is never served. */
  arrange(files: SourceFile[], side: SideFiles): Arrangement;
  /** Turns a body into Flatleaf's Markdown. */
  translate(body: string, translation: Translation): string;
  /** `hiddenLists` are the plans of kind `list` that readers may not see. They have no page to say so. */
  navigate(pages: Page[], side: SideFiles, hiddenLists: PagePlan[]): Navigation;
}

/** Small files among the content that say something about their folder. */
export interface SideFiles {
  /** The first of these that exists. `isBroken` is reported, and means that it may have hidden something. */
  data(...files: string[]): { values: Values; isBroken: boolean };
  text(file: string): string | undefined;
  findings: Findings;
}

export interface AssetPlan {
  file: SourceFile;
  path: string;
  /** It is served only while a visible page uses it. */
  onlyIfUsed?: boolean;
  /** It lies in a folder of static files, and not among the pages. */
  isStatic?: boolean;
  /** The pages of the sections that hold it. While one of them is hidden, `onlyIfUsed` holds. */
  sections?: SourceFile[];
}

export interface Arrangement {
  pages: PagePlan[];
  /** Where only the pages can tell. */
  sections?: Pick<SettingsInput, 'docsPath' | 'blogPath' | 'blogs'>;
  assets: AssetPlan[];
}

/** An entry of the sidebar. A page that readers cannot see is left out later, and so is a group of such pages. */
export interface SidebarItem {
  title?: string;
  page?: Page;
  url?: string;
  collapsed?: boolean;
  items?: SidebarItem[];
}

export interface Navigation {
  sidebar?: SidebarItem[];
  /** By language, where they differ. */
  sidebars?: Record<string, SidebarItem[]>;
  /** Those that depend on the pages. */
  settings?: SettingsInput;
  /** New addresses by old ones. */
  moved?: Record<string, string>;
}
