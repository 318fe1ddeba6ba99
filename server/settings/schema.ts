import * as v from 'valibot';
import { DEFAULT_PERMALINK } from '../base/addresses.ts';
import { LIMITS } from '../base/limits.ts';
import { parseSwitch } from '../base/text/yaml.ts';
import { accessSetting, LOGIN_KEY_GROUPS, loginSetting } from './access.ts';
import { APPEARANCE_KEY_GROUPS, appearanceSettings } from './appearance.ts';
import { BLOG_KEYS, blogsSetting } from './blogs.ts';
import { DIALECT_NAMES } from './dialect-names.ts';
import { LANGUAGE_KEYS, languagesSetting } from './languages.ts';
import { stringsSetting } from './strings.ts';
import {
  acceptedBy,
  count,
  groupOr,
  languageTag,
  listOf,
  lowerCase,
  off,
  on,
  oneOf,
  recordOf,
  sitePath,
  size,
  text,
  toggle,
} from './values.ts';
import { VERSION_KEYS, versionsSetting } from './versions.ts';

export const DEFAULT_LOCALE = 'en-US';

const extension = v.pipe(
  text,
  v.transform((name) => name.replace(/^\./, '').toLowerCase()),
);

const markdown = v.object(
  {
    /** What becomes of raw HTML. */
    html: v.optional(oneOf('sanitize', 'escape', 'trust'), 'sanitize'),
    /** Further tags that the sanitiser keeps. */
    allowedTags: v.optional(listOf(lowerCase), []),
    /** Hosts that an `<iframe>` may show. */
    frameHosts: v.optional(
      listOf(v.pipe(text, v.toLowerCase(), v.regex(/^[a-z\d.-]+(:\d+)?$/, 'a host name such as www.youtube.com'))),
      [],
    ),
    /** Names of Shiki themes. */
    codeThemes: v.optional(
      v.object(
        {
          light: v.optional(lowerCase, 'github-light-high-contrast'),
          dark: v.optional(lowerCase, 'github-dark-default'),
        },
        '`light:` and `dark:` lines',
      ),
      {},
    ),
    breaks: off,
    lineNumbers: off,
    highlight: on,
    codeNotes: on,
    codeButtons: on,
    footnotes: on,
    taskLists: on,
    parenLists: on,
    emoji: on,
    headingIds: on,
    toc: on,
    callouts: on,
    codeGroups: on,
    math: on,
    mermaid: on,
    svg: on,
    htmlPreview: on,
    commands: on,
    media: on,
    siteurl: on,
    includeFiles: on,
    components: on,
    latestPosts: on,
    tabs: on,
    cards: on,
    steps: on,
    // These give a meaning to what may be ordinary text in a site that was written without them.
    wikiLinks: off,
    indentedTabs: off,
    figures: off,
    definitionLists: off,
    abbreviations: off,
    badges: off,
    keys: off,
    icons: off,
    mark: off,
    subscript: off,
    superscript: off,
    attributes: off,
    bracketMath: off,
    codeAnnotations: off,
    /** Curly quotes, dashes and ellipses, in the page's language. */
    typography: off,
  },
  'a group of `name: value` lines',
);

const includes = v.object(
  {
    /** Folders to search, in order. */
    paths: v.optional(listOf(text)),
    /** Allowed beside `md` and `txt`. */
    extensions: v.optional(listOf(extension), []),
    maxSize: v.optional(size, LIMITS.includeBytes),
  },
  'a group of `name: value` lines',
);

const imagesGroup = v.object(
  {
    /** In pixels, smallest first. With none, nothing is resized. */
    widths: v.optional(
      v.pipe(
        listOf(v.pipe(count, v.maxValue(8192, 'a width of up to 8192 pixels'))),
        v.transform((widths) => [...new Set(widths)].sort((a, b) => a - b)),
      ),
      [160, 480, 800, 1200, 1600, 2400],
    ),
    format: v.optional(oneOf('webp', 'avif'), 'webp'),
    keepMetadata: off,
  },
  'false, or a group of `name: value` lines',
);

const images = v.pipe(
  v.custom<boolean | v.InferInput<typeof imagesGroup>>(() => true),
  v.transform((given): v.InferInput<typeof imagesGroup> => {
    const isOn = typeof given === 'object' ? undefined : parseSwitch(String(given));
    if (isOn === undefined) return given as object;
    return isOn ? {} : { widths: [] };
  }),
  imagesGroup,
);

const docsItem = v.object(
  {
    /** A folder or a single file. */
    path: text,
    title: v.optional(text),
    id: v.optional(text),
    recursive: on,
    extensions: v.optional(listOf(extension)),
  },
  'a folder, a file, or a group with `path:`',
);

const docs = listOf(groupOr((path) => ({ path }), docsItem));

const groupOfTexts = recordOf(text, '`/old: /new` lines');

export const settingsSchema = v.object({
  title: v.optional(text),
  description: v.optional(text),
  /** The author of posts that name none. */
  author: v.optional(text),
  /** The public address. Its path is the one that the site answers under. */
  url: v.optional(
    acceptedBy((url) => /^https?:$/.test(new URL(url).protocol), 'a full URL such as https://example.com/blog'),
  ),
  timezone: v.optional(
    acceptedBy(
      (timeZone) => timeZone === 'UTC' || new Intl.DateTimeFormat('en', { timeZone }),
      'a zone name such as Europe/Paris',
    ),
    'UTC',
  ),
  locale: v.optional(languageTag, DEFAULT_LOCALE),
  languages: languagesSetting,
  strings: stringsSetting,
  ...appearanceSettings,
  blogLayout: v.optional(oneOf('list', 'grid', 'titles'), 'list'),
  blogs: blogsSetting,
  /** "Pages that link here". The default is that of `markdown.wikiLinks`. */
  backlinks: v.optional(toggle),
  perPage: v.optional(count, 10),
  perPageOptions: v.optional(listOf(count), []),
  permalink: v.optional(
    v.pipe(
      lowerCase,
      v.regex(/:(slug|title)/, 'a pattern with :slug, such as /:year/:month/:slug'),
      v.check(
        (pattern) => !/:(?!slug|title|year|month|day|category|section)/.test(pattern),
        'a pattern made of :year, :month, :day, :category, :section and :slug',
      ),
    ),
    DEFAULT_PERMALINK,
  ),
  /** The file that is served at the root. */
  home: v.optional(text),
  docsPath: v.optional(sitePath),
  blogPath: v.optional(sitePath),
  addressStyle: v.optional(oneOf('plain', 'slash', 'html'), 'plain'),
  /** New addresses by old ones. */
  redirects: v.optional(groupOfTexts, {}),
  posts: v.optional(text),
  drafts: v.optional(text),
  docs: v.optional(docs),
  versions: versionsSetting,
  /** Patterns as in a .gitignore. What they match is not published in any form. */
  exclude: v.optional(listOf(v.string("a pattern such as 'notes/', in quotes"))),
  /** With `hide`, a file among the posts, docs or pages is served only while something visible uses it. */
  unusedFiles: v.optional(oneOf('serve', 'hide'), 'serve'),
  /** Answers the Model Context Protocol at /mcp. */
  mcp: off,
  login: loginSetting,
  access: accessSetting,
  /** The tool that the folder was made for, whose settings and syntax are then read. */
  from: v.optional(oneOf(...DIALECT_NAMES)),
  /** Where a docs page is edited; `:path` stands for its file. */
  editUrl: v.optional(text),
  theme: v.optional(oneOf('auto', 'light', 'dark'), 'auto'),
  skin: v.optional(oneOf('default', 'github', 'paper'), 'default'),
  views: v.optional(text),
  public: v.optional(text),
  /** A folder, `true` for the user's own, or `false`. */
  cache: v.optional(
    v.pipe(
      v.union([v.boolean(), v.string()], 'a folder, or false'),
      v.transform((value) => (typeof value === 'string' ? (parseSwitch(value) ?? value) : value)),
    ),
    true,
  ),
  images: v.optional(images, {}),
  search: on,
  /** Draws a link-preview picture for each page that has none. */
  cards: off,
  /** Modules whose default export is a plugin. */
  plugins: v.optional(listOf(text), []),
  markdown: v.optional(markdown, {}),
  includes: v.optional(includes, {}),
});

/** The groups whose keys are checked for misspellings, by their place in the file. */
export const KEY_GROUPS: Record<string, string[]> = {
  '': Object.keys(settingsSchema.entries),
  markdown: Object.keys(markdown.entries),
  'markdown.codeThemes': ['light', 'dark'],
  languages: LANGUAGE_KEYS,
  'languages.nav': APPEARANCE_KEY_GROUPS.nav ?? [],
  'languages.sidebar': APPEARANCE_KEY_GROUPS.sidebar ?? [],
  versions: VERSION_KEYS,
  'blogs.*': BLOG_KEYS,
  images: Object.keys(imagesGroup.entries),
  includes: Object.keys(includes.entries),
  docs: Object.keys(docsItem.entries),
  ...APPEARANCE_KEY_GROUPS,
  ...LOGIN_KEY_GROUPS,
};

export type Settings = v.InferOutput<typeof settingsSchema>;
export type SettingsInput = v.InferInput<typeof settingsSchema>;
export type MarkdownSettings = Settings['markdown'];
