// Which files MkDocs and its plugins keep from readers.

import path from 'node:path';
import ignore from 'ignore';
import picomatch from 'picomatch';
import { isMarkdownName } from '../../base/file-names.ts';
import type { Opening, SideFiles } from '../project/dialect.ts';
import { Findings } from '../reading/findings.ts';
import { doubtHidingPlugins } from '../reading/hiding-plugins.ts';
import { type Matcher, regularExpressionsAt } from '../reading/patterns.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Computed, Values } from '../reading/values.ts';
import { enabledIn, readConfig } from './config.ts';

export interface HidingRules {
  isExcluded: Matcher;
  isDraft: Matcher;
  /** The keys that a page inherits or that hide it. `folders` are all that the docs have. */
  headerOf(file: SourceFile, side: SideFiles, folders: string[]): Record<string, unknown>;
}

const FOLLOWED_PLUGINS = ['exclude', 'encryptcontent'];
/** Python that takes files out of the build. */
const REMOVES_FILES = /def on_files[\s\S]*(\.remove\(|\.pop\(|InclusionLevel|Files\()/;
/** What mkdocs-static-i18n takes for a language, listed or not. */
const LOCALE = /^[a-z]{2}((-[A-Za-z]{4})?(-[A-Z]{2})?|_[A-Z]{2})$/;

/** Patterns as in a .gitignore. */
function gitignoreMatcher(patterns: string[]): Matcher {
  const lines = patterns.flatMap((text) => text.split('\n')).map((line) => line.replace(/\s+#.*/, '').trim());
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
  return (relative) => rules.ignores(relative);
}

/** mkdocs-exclude matches a regular expression from the start of the path. */
function excludePluginMatcher(options: Values): Matcher {
  const globs = picomatch(options.hiding('glob').texts().filter(Boolean), { bash: true, dot: true });
  const patterns = regularExpressionsAt(options, 'regex');
  // In Python `\w` is any letter, and here only an English one.
  const spellingsOf = (relative: string): string[] => [relative, relative.replace(/[^\P{L}a-z]/giu, 'a')];
  return (relative) =>
    globs(relative) || patterns.some((pattern) => spellingsOf(relative).some((name) => name.search(pattern) === 0));
}

/** The files of a language that mkdocs-static-i18n does not build. */
function unbuiltLanguageMatcher(i18n: Values): Matcher {
  const languages = i18n.hiding('languages').list();
  const only = i18n.at('build_only_locale').text();
  const isBuilt = (item: Values): boolean =>
    only ? item.at('locale').text() === only : item.hiding('build').flag() !== false;
  const localesOf = (items: Values[]): string[] => items.flatMap((item) => item.at('locale').texts());
  // The default language's pages stand in for translations that are missing.
  const shown = localesOf(languages.filter((item) => isBuilt(item) || item.at('default').flag()));
  const listed = localesOf(languages);
  if (only && !localesOf(languages.filter((item) => item.at('default').flag())).includes(only))
    i18n.doubt('build_only_locale', 'is not followed');
  const markOf = i18n.at('docs_structure').text() === 'folder' ? /^([^/]+)\// : /\.([^./]+)\.\w+$/;
  return (relative) => {
    const mark = markOf.exec(relative)?.[1] ?? '';
    return !shown.includes(mark) && (listed.includes(mark) || LOCALE.test(mark));
  };
}

/** Whether mkdocs-encryptcontent asks for a password on a page with this front matter. An empty value opts out. */
function encryptionRule(options: Values): (header: Values) => boolean {
  const isSet = (value: Values): boolean => value.isComputed() || (value.exists() && value.text() !== '');
  const hasPassword = isSet(options.at('global_password')) || isSet(options.at('use_secret'));
  const hasLevel = Object.hasOwn(options.hiding('password_inventory').record(), '_global');
  if (isSet(options.at('password_file')) && !hasPassword)
    options.doubt('password_file', 'holds passwords, so it is never read');
  const isLocked = (own: Values, usual: boolean): boolean => (own.exists() ? isSet(own) : usual);
  return (header) =>
    isLocked(header.at('password'), hasPassword) ||
    isLocked(header.at('level'), hasLevel) ||
    header.either('use_secret', 'obfuscate').exists() ||
    // Python makes the password None of nothing.
    header.record().password === null;
}

/** What the `.meta.yml` of each folder above a page says, where the page itself does not. */
function inheritedHeader(file: SourceFile, name: string, side: SideFiles): Record<string, unknown> {
  const folders = file.relative.split('/').map((_, i, names) => path.join(file.folder, ...names.slice(0, i)));
  const found = folders.map((folder) => side.data(path.join(folder, name)));
  const pairs = found
    .flatMap(({ values }) => Object.entries(values.record()))
    .filter(([key]) => !file.header.at(key).exists());
  return { ...Object.fromEntries(pairs), ...(found.some(({ isBroken }) => isBroken) && { draft: true }) };
}

/** The config is read again, so that a plugin which the environment switches counts as on, as it may be in production. */
export function readHidingRules({ files, findings }: Opening, settingsFile: string): HidingRules {
  const label = files.labelOf(settingsFile);
  const line =
    files
      .read(settingsFile)
      .split('\n')
      .findIndex((text) => text.includes('!ENV')) + 1 || 1;
  const unknown = new Computed({ file: label, line }, 'comes from the environment, which is never read');
  // Of this reading only the doubts are told, since the other one reports on every setting.
  const own = new Findings();
  const config = Values.tracked(
    readConfig(files, settingsFile, () => unknown),
    own,
    label,
  );
  const plugins = enabledIn(config.hiding('plugins'));
  const instancesOf = (wanted: string): Values[] =>
    plugins.filter(([name]) => name === wanted).map(([, options]) => config.with(options, `plugins.${wanted}`));

  const excluded = [
    gitignoreMatcher(['/templates/', ...config.hiding('exclude_docs').texts()]),
    ...instancesOf('exclude').map(excludePluginMatcher),
    (relative: string) => metaFiles.includes(path.posix.basename(relative)),
    (relative: string) => isMarkdownName(relative) && isUnbuilt(relative),
  ];
  const unbuilt = instancesOf('i18n').map(unbuiltLanguageMatcher);
  const isUnbuilt: Matcher = (relative) => unbuilt.some((matches) => matches(relative));
  const isInDraftDocs = gitignoreMatcher(config.hiding('draft_docs').texts());
  // `js/` looks like a language too, so such a folder's other files wait for a page that uses them.
  const isDraft: Matcher = (relative) => isInDraftDocs(relative) || isUnbuilt(relative);
  const metaFiles = instancesOf('meta').map((options) => options.hiding('meta_file').text() ?? '.meta.yml');
  const encryption = instancesOf('encryptcontent').map(encryptionRule);
  // A blog that we read as docs must still hold back its future posts.
  const holdsBackByDate = instancesOf('blog').some(
    (options) => options.at('draft_if_future_date').isComputed() || options.at('draft_if_future_date').flag(),
  );

  doubtHidingPlugins(
    config,
    'plugins',
    plugins.map(([name]) => name).filter((name) => !FOLLOWED_PLUGINS.includes(name)),
  );
  for (const hook of config.at('hooks').texts())
    if (files.find(hook) && files.liesIn(hook) && REMOVES_FILES.test(files.read(hook)))
      config.doubt('hooks', `has ${hook}, which is never run`);
  for (const { what, reason, ...place } of own.doubts.values()) findings.doubt(what, reason, place);

  return {
    isExcluded: (relative) => excluded.some((matches) => matches(relative)),
    isDraft,
    headerOf(file, side, folders) {
      const inherited: Record<string, unknown> = Object.assign(
        {},
        ...metaFiles.map((name) => inheritedHeader(file, name, side)),
      );
      // The meta plugin compares only the starts of paths, so `wip/.meta.yml` reaches `wip-2/a.md` too.
      const neighbours = metaFiles.length > 0 ? folders.filter((folder) => file.path.startsWith(folder)) : [];
      const reaching = neighbours.flatMap((folder) =>
        metaFiles.map((name) => side.data(path.join(folder, name)).values.record()),
      );
      const header = new Values(Object.assign({}, ...reaching, inherited, file.header.record()));
      const date = holdsBackByDate ? (header.at('date', 'created').text() ?? header.at('date').text()) : undefined;
      const isEncrypted = encryption.some((asksForPassword) => asksForPassword(header));
      if (isEncrypted)
        side.findings.unknown('a page behind a password, which stays hidden', { file: file.scanned.label, line: 1 });
      return {
        ...inherited,
        ...(/^\d{4}-/.test(date ?? '') && { publishDate: date }),
        ...((isEncrypted || isDraft(file.relative) || header.at('draft').flag()) && { draft: true }),
      };
    },
  };
}
