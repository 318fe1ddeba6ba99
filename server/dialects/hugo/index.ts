import type { Arrangement, Dialect } from '../project/dialect.ts';
import { frontPage } from '../project/lookup.ts';
import type { PagePlan } from '../project/page.ts';
import { plainWords } from '../project/settings.ts';
import { regularExpressionsAt } from '../reading/patterns.ts';
import { endOfBraces } from '../syntax/tags.ts';
import { arrange } from './arrange.ts';
import { languagesOf, mountsOf, readConfig, settingsOf } from './config.ts';
import { navigate } from './navigation.ts';
import { Paths } from './paths.ts';
import { createTranslator } from './syntax.ts';

/** A header may be a JSON object, which between fences is YAML. */
function withYamlHeader(text: string): string {
  if (!/^\s*\{\s*"/.test(text)) return text;
  const end = endOfBraces(text, text.indexOf('{'));
  // One that never closes stays open, which hides the file.
  return end === -1 ? `---\n${text}` : `---\n${text.slice(0, end).replaceAll('\t', ' ')}\n---${text.slice(end)}`;
}

export const open: Dialect = (opening) => {
  const { config, settingsFile } = readConfig(opening);
  const { languages, disabled } = languagesOf(config);
  const mounts = mountsOf(config, languages, opening.files, opening.docsFolder);
  const folder = mounts[0]?.path ?? opening.folder;
  const fronts = languages.map(({ key, at }, i): PagePlan => {
    const hero = {
      name: plainWords(at('title').text()),
      tagline: plainWords(at('params', 'description').text()),
      actions: [],
    };
    return {
      ...frontPage(folder, hero, i === 0 ? 'index.md' : `index.${key}.md`),
      original: i === 0 ? undefined : { language: key, folder, relative: 'index.md' },
      facts: { logical: '', language: key, section: '', bundle: 'branch', isMadeUp: true },
    };
  });
  const ignored = regularExpressionsAt(config, 'ignoreFiles');
  if (config.at('renderSegments').exists()) config.doubt('renderSegments', 'is not followed');
  const layout = { config, languages, disabled, mounts, ignored, paths: new Paths(config, languages), fronts };
  const settings = settingsOf(config, languages);
  let arrangement: Arrangement = { pages: [], assets: [] };
  return {
    settingsFile,
    settings,
    folders: mounts,
    titleFrom: 'header',
    withYamlHeader,
    arrange(found, side) {
      arrangement = arrange(found, side, layout);
      return arrangement;
    },
    translate: createTranslator(layout),
    navigate: (pages) => navigate(pages, arrangement, layout, settings.languages as { lang: string }[] | undefined),
  };
};
