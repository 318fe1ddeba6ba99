// Files that their owner plainly meant for the site, and that lie where it does not look.

import { readdirSync } from 'node:fs';
import path from 'node:path';
import { EXPORT_MARKER, isMarkdownName, isNeverRead } from '../../base/file-names.ts';
import { groupBy } from '../../base/group-by.ts';
import { packagePath } from '../../base/package.ts';
import { isInside, labelOf, relativePosix, statOf } from '../../base/paths.ts';
import type { Problem } from '../../base/problem.ts';
import { escapeRegExp } from '../../base/text/escape.ts';
import { didYouMean } from '../../base/text/nearest.ts';
import { isExcludedName } from '../../settings/exclude.ts';
import { holdsEntries, SETTINGS_FILE } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import type { Snapshot } from '../../site/snapshot.ts';

const ABOUT_THE_REPOSITORY =
  /^(readme|licen[cs]e|copying|changelog|changes|contributing|code_of_conduct|security|agents|claude|notice|authors|todo)\b/i;
const SETTINGS_NAME = /^(site|flatleaf)\.(ya?ml|toml|json)(\.txt)?$/i;
const USUAL_FOLDERS = ['posts', 'drafts', 'docs', 'pages', 'includes', 'data'];
/** How far below a folder that the site does not read a page or a template is looked for. */
const DEEPEST = 3;

function warning(file: string, { content }: Config, message: string, hint: string): Problem {
  return { file: labelOf(file, content), line: 1, severity: 'warning', message, hint };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The files in the content folder that belong to no source. As among posts, a name with `_` first is the writer's own. */
function unreadFilesIn(folder: string, config: Config, depth = 0): string[] {
  return namesIn(folder).flatMap((name) => {
    const file = path.join(folder, name);
    const isFolder = statOf(file)?.isDirectory();
    const isKnown = config.sources.some((source) => isInside(source.path, file) && source.path !== config.content);
    const isUnwanted = isExcludedName(
      relativePosix(config.content ?? '.', file) + (isFolder ? '/' : ''),
      config.settings,
    );
    if (
      isKnown ||
      isUnwanted ||
      isNeverRead(name) ||
      /^_(?!posts$|drafts$)/.test(name) ||
      statOf(path.join(file, EXPORT_MARKER))
    )
      return [];
    if (!isFolder) return file;
    return depth < DEEPEST ? unreadFilesIn(file, config, depth + 1) : [];
  });
}

function strayPages(unread: string[], content: string, config: Config): Problem[] {
  if (config.sources.some((source) => holdsEntries(source) && source.path === content)) return [];
  const pages = unread.filter((file) => isMarkdownName(file) && !ABOUT_THE_REPOSITORY.test(path.basename(file)));
  const byTop = groupBy(pages, (file) => relativePosix(content, file).replace(/\/.*/s, ''));
  const otherwise = 'If it is not for the site, name it under `exclude` in site.yml.';
  return [...byTop].map(([top, [first]]) => {
    const place = path.join(content, top);
    if (first === place)
      return warning(
        place,
        config,
        'this file is in no folder that the site reads, so it is not published',
        `Move it to pages/${top}. ${otherwise}`,
      );
    const hint = didYouMean(
      top,
      USUAL_FOLDERS,
      'Move it into posts/, docs/ or pages/, or name it under `posts` or `docs`.',
    );
    return warning(
      place,
      config,
      'the site does not read this folder, so its Markdown is not published',
      `${hint} ${otherwise}`,
    );
  });
}

function straySettings(content: string, config: Config): Problem[] {
  const folders = [
    content,
    path.dirname(content),
    ...USUAL_FOLDERS.slice(0, 4).map((name) => path.join(content, name)),
  ];
  const files = folders.flatMap((folder) =>
    namesIn(folder)
      .filter((name) => SETTINGS_NAME.test(name))
      .map((name) => path.join(folder, name)),
  );
  const own = path.join(content, SETTINGS_FILE);
  // Beside a content folder that has its own settings, such a file may well be another site's. A lone site.yaml is told of as it is read.
  const isStray = (file: string): boolean =>
    statOf(file)?.ino !== statOf(own)?.ino &&
    (file !== path.join(content, 'site.yaml') || statOf(own) !== undefined) &&
    (isInside(content, file) || path.basename(content) === 'content' || !statOf(own));
  return files
    .filter(isStray)
    .map((file) => warning(file, config, 'these settings are not read', `They belong in ${labelOf(own, undefined)}.`));
}

function namesTemplate(text: string, name: string): boolean {
  return new RegExp(`['"\`](\\.?/)?${escapeRegExp(name.replace(/\.eta$/, ''))}(\\.eta)?['"\`]`).test(text);
}

function strayTemplates(unread: string[], { config, views }: Snapshot): Problem[] {
  const ours = readdirSync(packagePath('views'), { recursive: true, encoding: 'utf8' }).map((name) =>
    name.replaceAll(path.sep, '/'),
  );
  const folder = config.settings.views;
  const placeFor = (file: string): string | undefined =>
    ours.find((name) => path.basename(name).toLowerCase() === path.basename(file).toLowerCase());
  const isUsed = (name: string): boolean =>
    ours.includes(name) || [...views.values()].some((text) => namesTemplate(text, name));
  const inViews = [...views.keys()].filter((file) => !isUsed(relativePosix(folder ?? '', file)) && placeFor(file));
  // Flatleaf's own folder lies beside its sample site.
  const besideContent = config.content && path.join(config.content, '..', 'views');
  const beside =
    folder === undefined && besideContent && besideContent !== packagePath('views')
      ? unreadFilesIn(besideContent, config)
      : [];
  const elsewhere = [...unread, ...beside].filter(
    (file) => file.endsWith('.eta') && !views.has(file) && placeFor(file),
  );
  return [...inViews, ...elsewhere].map((file) => {
    const place = `${folder ? labelOf(folder, config.content) : 'views'}/${placeFor(file)}`;
    const hint = `To override ours, it belongs at ${place}${folder ? '' : ', with `views: views` in site.yml'}.`;
    return warning(file, config, 'no page uses this template', hint);
  });
}

export function strayFileProblems(snapshot: Snapshot): Problem[] {
  const { config } = snapshot;
  const { content, project } = config;
  if (content === undefined) return strayTemplates([], snapshot);
  const unread = project ? [] : unreadFilesIn(content, config);
  return [
    ...strayPages(unread, content, config),
    ...(project ? [] : straySettings(content, config)),
    ...strayTemplates(unread, snapshot),
  ];
}
