import path from 'node:path';
import { ATOM_FEED, HOME } from '../../base/addresses.ts';
import { InputError } from '../../base/problem.ts';
import { SETTINGS_FILES } from '../../settings/dialect-names.ts';
import type { Dialect } from '../project/dialect.ts';
import { listedPosts, movedListPages, movedTags } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import { navOf, validSettings } from '../project/settings.ts';
import { readSettings } from '../reading/data.ts';
import { Values } from '../reading/values.ts';
import { hanging, leadAt } from '../syntax/blocks.ts';
import { asOneHtmlBlock } from '../syntax/html-blocks.ts';
import { arrange, type JekyllArrangement } from './arrange.ts';
import { collectionsOf, doubtHidingSettings, filtersOf, readDataFolder, settingsOf } from './config.ts';
import { fromKramdown } from './kramdown.ts';
import { navLinksOf, sidebarOf } from './navigation.ts';
import { slugify } from './permalinks.ts';
import { CODE_END, CODE_START, createLiquid } from './tags.ts';
import { pageVariables, siteVariables } from './variables.ts';

const KNOWN_PLUGINS =
  /^(jekyll-(feed|sitemap|seo-tag|redirect-from|paginate|relative-links|include-cache|gist|archives)|jemoji)$/;

function withCodeInPlace(text: string): string {
  const code = new RegExp(`${CODE_START}([^${CODE_START}${CODE_END}]*)${CODE_END}`, 'g');
  return text.replace(code, (_, fence: string, at: number) => hanging(`\n\n${fence}\n`, leadAt(text, at)));
}

/** A template writes links with the site's own host, which would lead away from a copy that is being tried. */
function withOwnLinksLocal(text: string, siteUrl: string | undefined): string {
  if (!siteUrl || !URL.canParse(siteUrl)) return text;
  const own = new URL(siteUrl).origin.replace(/\W/g, '\\$&');
  return text.replace(new RegExp(`(?<=\\]\\( ?|\\]: |(?:src|href)=["'])${own}/+`, 'g'), '/');
}

/** The lists and feeds of jekyll-paginate, jekyll-archives and jekyll-feed. */
function movedLists(pages: Page[], config: Values, blog: string): Record<string, string> {
  const pattern = config.at('paginate_path').text() ?? '/page:num';
  const archives = config.at('jekyll-archives');
  const patternOf = (kind: string): string[] =>
    archives.exists() ? [archives.at('permalinks', kind).text() ?? `/${kind}/:name/`] : [];
  const feeds = [
    '/atom.xml',
    config.at('feed', 'path').text() ?? ATOM_FEED,
    ...config
      .at('feed', 'categories')
      .texts()
      .map((name) => `/feed/${name}.xml`),
  ];
  const perPage = config.at('paginate').number();
  return {
    ...(listedPosts(pages).length > 0 && Object.fromEntries(feeds.map((feed) => [feed, ATOM_FEED]))),
    ...(perPage && movedListPages(pages, perPage, blog, (page) => pattern.replace(':num', String(page)))),
    ...movedTags(pages, (tag) =>
      [...patternOf('tag'), ...patternOf('category')].map((written) => written.replace(':name', slugify(tag))),
    ),
  };
}

export const open: Dialect = (opening) => {
  const { files, findings, docsFolder } = opening;
  const settingsFile = files.find(...SETTINGS_FILES.jekyll) ?? files.pathOf('_config.yml');
  const label = files.labelOf(settingsFile);
  const config = Values.tracked(files.find(settingsFile) ? readSettings(files, settingsFile) : {}, findings, label);
  const source = docsFolder ?? files.pathOf(config.at('source').text() ?? '.');
  // Without it, a folder that only holds the site would have all its other files served.
  const below = files.find(settingsFile)
    ? undefined
    : files.list('.').find((name) => files.find(`${name}/_config.yml`));
  if (below)
    throw new InputError('there is no such file here', `There is one in ${below}/: give that folder.`, 1, label);
  const settings = validSettings(settingsOf(config), findings, label);
  const timezone = settings.timezone ?? 'UTC';
  const rules = { ...filtersOf(config), config, collections: collectionsOf(config), timezone };
  const data = readDataFolder(opening, path.join(source, config.at('data_dir').text() ?? '_data'));
  const siteUrl = config.at('url').text()?.replace(/\/$/, '');
  const liquid = createLiquid(
    path.join(source, config.at('includes_dir').text() ?? '_includes'),
    siteUrl ?? '',
    timezone,
  );
  const kramdown = {
    isClassic: config.at('kramdown', 'input').text()?.toLowerCase() === 'kramdown',
    parsesHtmlBlocks: config.at('kramdown', 'parse_block_html').flag() === true,
  };
  for (const name of config.either('plugins', 'gems').texts())
    if (!KNOWN_PLUGINS.test(name)) findings.unknown(`the plugin ${name}`, config.placeOf('plugins'));
  doubtHidingSettings(config, files, source);
  let arrangement: JekyllArrangement = { pages: [], assets: [], moved: {}, unwritten: [] };

  return {
    settingsFile,
    settings,
    folders: [{ path: source, skips: rules.skips }],
    titleFrom: 'header',
    arrange(found, side) {
      arrangement = arrange(found, side, rules);
      return arrangement;
    },
    translate(body, translation) {
      const { page, masks } = translation;
      const { yaml } = page.entry.header;
      const variables = (): object => ({
        site: siteVariables(rules, data, () => arrangement.unwritten, translation),
        page: pageVariables(page),
        jekyll: { environment: 'production' },
      });
      const hasLiquid = yaml.render_with_liquid !== false && /\{[{%]/.test(body);
      const text = hasLiquid
        ? withOwnLinksLocal(withCodeInPlace(liquid.render(body, variables(), translation)), siteUrl)
        : body;
      const latest =
        yaml.layout === 'home' && listedPosts(translation.pages()).length > 0 ? '\n\n{latest-posts: 6}\n' : '';
      const separator = String(yaml.excerpt_separator ?? config.at('excerpt_separator').text() ?? '').trim();
      const marked = separator.length > 3 ? text.replace(separator, '<!-- more -->') : text;
      return (
        (page.file.extension.startsWith('htm')
          ? asOneHtmlBlock(marked, masks)
          : fromKramdown(marked, translation, kramdown)) + latest
      );
    },
    navigate(pages, _side, hiddenLists) {
      const plans = arrangement.pages.filter(({ file }) => !hiddenLists.some((list) => list.file === file));
      const { items, hasSeveral } = sidebarOf(pages, data, rules);
      return {
        sidebar: items.length > 0 ? items : undefined,
        settings: { sidebarTabs: hasSeveral, nav: navOf(navLinksOf(pages, plans, data, rules)) },
        moved: { ...movedLists(pages, config, arrangement.sections?.blogPath ?? HOME), ...arrangement.moved },
      };
    },
  };
};
