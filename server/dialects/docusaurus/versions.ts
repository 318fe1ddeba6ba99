// Docusaurus shows its newest release at the docs' own address, and the working copy as `next`.

import path from 'node:path';
import { readData } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import type { Findings } from '../reading/findings.ts';
import { Values } from '../reading/values.ts';
import { readScript } from '../script/modules.ts';
import type { ContentPlugin } from './config.ts';

export interface DocsVersions {
  /** The folder of the version that has no name in its addresses. */
  shown: string;
  others: { name: string; path: string }[];
}

const prefixOf = ({ id }: ContentPlugin): string => (id === 'default' ? '' : `${id}_`);

export function versionsOf(plugin: ContentPlugin, files: ProjectFiles, findings: Findings): DocsVersions {
  const { options } = plugin;
  const file = options.at('disableVersioning').flag() ? undefined : files.find(`${prefixOf(plugin)}versions.json`);
  const released = new Values(file && readData(files, file)).texts().filter((name) => /^[\w.+-]+$/.test(name));
  const only = options.at('onlyIncludeVersions');
  const all = options.at('includeCurrentVersion').flag() === false ? released : ['current', ...released];
  const names = all.filter((name) => !only.exists() || only.texts().includes(name));
  const last = options.at('lastVersion').text() ?? names.find((name) => name !== 'current') ?? 'current';
  const folderOf = (name: string): string =>
    name === 'current' ? plugin.folder : files.pathOf(`${prefixOf(plugin)}versioned_docs/version-${name}`);
  // The other versions' folders are reported where they are read.
  if (file && last !== 'current' && !files.typeOf(folderOf(last))) {
    const message = `version ${last} has no folder ${files.labelOf(folderOf(last))}, so the site has no docs`;
    findings.warn(
      message,
      'Put the folder back, or take the version out of this list.',
      { file: files.labelOf(file), line: 1 },
      'error',
    );
  }
  const others = names
    .filter((name) => name !== last)
    .map((name) => ({
      name: options.at('versions', name, 'path').text() || (name === 'current' ? 'next' : name),
      path: folderOf(name),
    }));
  return { shown: folderOf(last), others };
}

/** The name of the release that a folder holds, as its sidebars and translations have it. */
export function releaseIn(folder: string): string | undefined {
  return path.dirname(folder).endsWith('versioned_docs') ? path.basename(folder) : undefined;
}

export function sidebarsOf(plugin: ContentPlugin, files: ProjectFiles): unknown {
  const release = releaseIn(plugin.folder);
  const named = plugin.options.at('sidebarPath');
  const usual = named.isComputed()
    ? ['sidebars.js', 'sidebars.ts', 'sidebars.json']
    : named.texts().flatMap((name) => [name, `${name}.js`, `${name}.ts`]);
  const file = files.find(...(release ? [`${prefixOf(plugin)}versioned_sidebars/${release}-sidebars.json`] : usual));
  if (!file || !files.liesIn(file)) return {};
  // Early releases put the version before each id.
  const sidebars = readScript(files, file);
  return release ? JSON.parse(JSON.stringify(sidebars).replaceAll(`"${release}/`, '"')) : sidebars;
}
