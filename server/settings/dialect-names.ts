/** The tools that `from` can name, with what each calls itself. */
export const TOOL_TITLES = {
  mkdocs: 'MkDocs',
  jekyll: 'Jekyll',
  hugo: 'Hugo',
  docusaurus: 'Docusaurus',
  vitepress: 'VitePress',
  mdbook: 'mdBook',
  obsidian: 'Obsidian',
} as const;

export type DialectName = keyof typeof TOOL_TITLES;

export const DIALECT_NAMES = Object.keys(TOOL_TITLES) as DialectName[];

const withEndings = (stems: string[], endings: string): string[] =>
  stems.flatMap((stem) => endings.split(' ').map((ending) => `${stem}.${ending}`));

/** Where each tool looks for its settings, in its own order. */
export const SETTINGS_FILES: Record<DialectName, string[]> = {
  mkdocs: withEndings(['mkdocs'], 'yml yaml'),
  jekyll: withEndings(['_config'], 'yml yaml toml'),
  hugo: withEndings(['hugo', 'config', 'config/_default/hugo', 'config/_default/config'], 'toml yaml yml json'),
  docusaurus: withEndings(['docusaurus.config'], 'ts mts cts js mjs cjs'),
  vitepress: ['js', 'ts', 'mjs', 'mts'].flatMap((ending) =>
    withEndings(['.vitepress/config/index', '.vitepress/config'], ending),
  ),
  mdbook: ['book.toml'],
  obsidian: ['.obsidian'],
};
