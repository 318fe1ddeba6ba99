// The settings for what stands around the content: navigation, identity, and the owner's own HTML.
import * as v from 'valibot';
import { parseColour } from '../base/text/colour.ts';
import { acceptedBy, groupOr, listOf, lowerCase, off, recordOf, text, toggle } from './values.ts';

const navLink = v.object({ title: text, url: text }, 'a group with `title:` and `url:`');
const NAV_ITEM = 'a group such as {title: Guide, url: /guide}, or one with `title:` and `items:`';
const navItem = v.object({ title: text, url: v.optional(text), items: v.optional(listOf(navLink)) }, NAV_ITEM);

export interface SidebarEntry {
  /** A file or a folder, from the docs folder. */
  page?: string;
  url?: string;
  title?: string;
  badge?: string;
  collapsed?: boolean;
  items?: SidebarEntry[];
}

export type SidebarInput =
  | string
  | (Omit<SidebarEntry, 'items' | 'collapsed'> & {
      collapsed?: boolean | string;
      items?: SidebarInput | SidebarInput[];
    });

const SIDEBAR_ENTRY = 'a file, or a group with `page:`, or with `title:` and `items:` or `url:`';
const sidebarFields = {
  page: v.optional(text),
  url: v.optional(text),
  title: v.optional(text),
  badge: v.optional(text),
  collapsed: v.optional(toggle),
  items: v.optional(listOf(v.lazy((): typeof sidebarEntry => sidebarEntry))),
};
const sidebarEntry: v.GenericSchema<SidebarInput, SidebarEntry> = v.pipe(
  groupOr((page) => ({ page }), v.object(sidebarFields, SIDEBAR_ENTRY)),
  v.check(({ page, title, url, items }) => Boolean(page || (title && (url || items))), SIDEBAR_ENTRY),
);

const logo = v.object({ light: text, dark: v.optional(text) }, 'an image, or `light:` and `dark:` lines');
const author = v.object(
  { bio: v.optional(text), avatar: v.optional(text), url: v.optional(text) },
  '`bio:`, `avatar:` and `url:` lines',
);
const inject = v.object(
  { head: v.optional(text), afterPost: v.optional(text), bodyEnd: v.optional(text) },
  '`head:`, `afterPost:` and `bodyEnd:` lines',
);

/** It goes into a header as it is, so nothing but an origin may pass. */
const origin = v.pipe(
  lowerCase,
  v.transform((written) => (written.includes('://') ? written : `https://${written}`).replace(/\/$/, '')),
  v.regex(
    /^(https?|wss?):\/\/(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/,
    'an origin such as https://giscus.app, with no path',
  ),
);

export const appearanceSettings = {
  nav: v.optional(
    listOf(
      v.pipe(
        navItem,
        v.check(({ url, items }) => Boolean(url || items), NAV_ITEM),
      ),
    ),
  ),
  sidebar: v.optional(listOf(sidebarEntry)),
  /** Each top group of the sidebar is a tab. */
  sidebarTabs: off,
  logo: v.optional(groupOr((light) => ({ light }), logo)),
  accent: v.optional(
    acceptedBy((colour) => parseColour(colour) !== undefined, 'a colour such as teal or "#7a3ea1", in quotes'),
  ),
  /** The owner's stylesheets, loaded after ours. */
  css: v.optional(
    listOf(acceptedBy((name) => /\.css$|^(https?:)?\/\//i.test(name), 'a stylesheet such as mine.css')),
    [],
  ),
  social: v.optional(
    listOf(
      acceptedBy(
        (url) => /^(https?:\/\/\S+|mailto:\S+|\/\S*)$/i.test(url) && URL.canParse(url, 'https://own.invalid'),
        'a full URL such as https://github.com/you',
      ),
    ),
    [],
  ),
  /** A line of Markdown each. */
  banner: v.optional(text),
  footer: v.optional(text),
  /** By name. */
  authors: v.optional(recordOf(author, 'a group for each name'), {}),
  inject: v.optional(inject, {}),
  /** Origins that the injected HTML may use. */
  allowHosts: v.optional(listOf(origin), []),
};

export const APPEARANCE_KEY_GROUPS: Record<string, string[]> = {
  nav: Object.keys(navItem.entries),
  'nav.items': Object.keys(navLink.entries),
  sidebar: Object.keys(sidebarFields),
  logo: Object.keys(logo.entries),
  'authors.*': Object.keys(author.entries),
  inject: Object.keys(inject.entries),
};
