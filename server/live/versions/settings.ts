// A version says what its docs are. Everything that runs, or that stands around the docs, is today's.
import { renderedExtensions } from '../../settings/plugins/plugin.ts';
import type { MarkdownSettings, Settings } from '../../settings/schema.ts';
import { listSources, type Source } from '../../settings/sources.ts';
import type { NamedVersion } from '../../settings/versions.ts';
import type { Config } from '../../site/config.ts';
import { withLanguages } from '../../site/languages/config.ts';
import type { Version } from '../../site/versions/version.ts';

/** What is read of a commit's site.yml. A fault in any other setting does it no harm. */
export const KEYS_OF_A_VERSION =
  'docs posts drafts includes timezone sidebar sidebarTabs public languages markdown exclude unusedFiles access'.split(
    ' ',
  );

const STRICTEST_FIRST = ['escape', 'sanitize', 'trust'] as const;

function markdownOf(
  then: MarkdownSettings,
  { html, allowedTags, frameHosts, codeThemes }: MarkdownSettings,
): MarkdownSettings {
  const stricter = STRICTEST_FIRST.find((way) => way === html || way === then.html) ?? html;
  return { ...then, html: stricter, allowedTags, frameHosts, codeThemes };
}

/** `own` is from the version's site.yml. With none, its folders are looked for where today's are. */
export function settingsOfVersion(today: Settings, own: Settings | undefined, named: NamedVersion): Settings {
  const { docs, posts, drafts, includes, timezone, sidebarTabs, public: publicFolder } = own ?? today;
  const sidebarIn = (lang: string): Settings['sidebar'] =>
    own?.languages.find((language) => language.lang === lang)?.sidebar;
  const sidebar = named.sidebar ?? own?.sidebar;
  return {
    ...today,
    ...{ posts, drafts, includes, timezone, sidebarTabs, sidebar },
    docs: named.path ? [{ recursive: true, ...docs?.[0], path: named.path }] : docs,
    public: named.ref ? publicFolder : undefined,
    // What was kept back then stays so, and today's patterns come last, where no older `!` can undo them.
    exclude: own?.exclude ? [...own.exclude, ...(today.exclude ?? [])] : today.exclude,
    // So does what was private then, unless today has another rule for that very path.
    access: own?.access ? { ...own.access, ...today.access } : today.access,
    unusedFiles: own?.unusedFiles === 'hide' ? 'hide' : today.unusedFiles,
    languages: today.languages.map((language) => ({
      ...language,
      sidebar: named.sidebar ?? sidebarIn(language.lang) ?? sidebar,
    })),
    markdown: markdownOf((own ?? today).markdown, today.markdown),
    editUrl: named.ref ? undefined : today.editUrl,
    css: [],
    blogs: undefined,
    home: undefined,
    redirects: {},
    versions: undefined,
  };
}

/** Problems name a file in a commit as git does: `v1.2.0:docs/setup.md`. */
export function sourcesOfVersion({ settings, commit }: Pick<Version, 'settings' | 'commit'>, today: Config): Source[] {
  return listSources(settings, today.content, renderedExtensions(today.plugins))
    .filter(({ kind }) => kind !== 'image')
    .map((source) => (commit ? { ...source, label: `${commit.ref}:${source.label}` } : source));
}

export function configOfVersion(version: Version, today: Config, versionRoot: string): Config {
  return {
    ...today,
    ...withLanguages({ settings: version.settings, siteTitle: today.siteTitle }),
    sources: sourcesOfVersion(version, today),
    problems: [],
    project: undefined,
    versionRoot,
    todaysDocs: today.sources.filter(({ kind }) => kind === 'doc').map(({ path }) => path),
  };
}
