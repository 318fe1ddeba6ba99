import path from 'node:path';
import type { Dialect } from '../project/dialect.ts';
import type { Values } from '../reading/values.ts';
import { Closure } from '../script/scope.ts';
import { arrangerOf } from './arrange.ts';
import { readConfig } from './config.ts';
import { navigationOf, settingsOf } from './settings.ts';
import { translate } from './syntax.ts';

const withoutComments = (key: string, value: unknown): unknown => (/Comments$|^loc$/.test(key) ? undefined : value);

/** The owner's `slugify` is not run. One that never mentions lower case cannot make any, and that much we can follow. */
function keepsCaseInIds(anchor: Values): boolean {
  const { slugify } = anchor.record();
  anchor.at('slugify').exists();
  return slugify instanceof Closure && !/lower|slug/i.test(JSON.stringify(slugify.node.body, withoutComments));
}

export const open: Dialect = (opening) => {
  const config = readConfig(opening);
  const { file, root, source, values } = config;
  const idsKeepCase = keepsCaseInIds(values.at('markdown', 'anchor'));
  const delimiters = ['leftDelimiter', 'rightDelimiter'].map((key) => values.at('markdown', 'attrs', key).text());
  const outDir = path.resolve(root, values.at('outDir').text() ?? '.vitepress/dist');
  values.ignore('lastUpdated ignoreDeadLinks metaChunk cacheDir');
  values.at('themeConfig').ignore('search outline lastUpdated');
  return {
    settingsFile: file ?? opening.files.pathOf('.vitepress'),
    // A page may use a picture from anywhere in the project.
    folders: [...new Set([source, root])].map((folder) => ({
      path: folder,
      skips: ['dist', path.relative(folder, outDir)],
    })),
    titleFrom: 'heading',
    arrange: arrangerOf(config),
    settings: settingsOf(config),
    translate: (body, translation) => translate(body, translation, { source, delimiters, idsKeepCase }),
    navigate: (pages) => navigationOf(pages, config),
  };
};
