// The files among Hugo's content that are no pages. Each belongs to a page, and is published only with that.

import { groupBy } from '../../base/group-by.ts';
import type { AssetPlan } from '../project/dialect.ts';
import type { PagePlan } from '../project/page.ts';
import type { Values } from '../reading/values.ts';
import type { Language } from './config.ts';
import { type ContentFile, type ContentPage, cascadeFor, foldersAbove, PAGE_ENDING } from './content.ts';
import type { Paths } from './paths.ts';

const MAY_HIDE = /^(draft|_?build|published|.*date)$/i;

interface Site {
  paths: Paths;
  config: Values;
  languages: [Language, ...Language[]];
  taxonomies: string[];
}

/** A file in a page's bundle stands under that page's address. */
export function resourcePlansOf(
  resources: ContentFile[],
  { pages, planned }: { pages: ContentPage[]; planned: PagePlan[] },
  { paths, config, languages, taxonomies }: Site,
): AssetPlan[] {
  const heads = groupBy(pages, ({ bundle, logical }) => (bundle ? [logical] : []));
  const leaves = planned.filter(({ facts }) => facts?.bundle === 'leaf');
  const leafPaths = new Map(leaves.map(({ facts, path }) => [`${facts?.language} ${facts?.logical}`, path]));

  /** A section with no `_index.md` is a page all the same, which a cascade can hide with its files. */
  const mayHideBareSection = (resource: ContentFile): boolean => {
    const section = { ...resource, logical: resource.section, bundle: 'branch' as const };
    const home = (heads.get('') ?? []).filter(({ language }) => language === resource.language);
    const headers = home.map(({ file }) => file.header);
    return cascadeFor(section, headers, config, languages).some(([key]) => MAY_HIDE.test(key));
  };

  return resources.map((resource) => {
    const { file, relative, language, section } = resource;
    // Each top folder is a section, so only a file beside those is the home page's.
    const folders = foldersAbove(relative).filter((folder) => folder !== '' || section === '');
    const above = folders.flatMap((folder) => {
      const inAnyLanguage = heads.get(folder) ?? [];
      return inAnyLanguage.find((page) => page.language === language) ?? inAnyLanguage.slice(0, 1);
    });
    const [owner] = above;
    const isInLeaf = owner?.bundle === 'leaf';
    const listKinds = taxonomies.includes(section) ? ['taxonomy', 'term'] : [section === '' ? 'home' : 'section'];
    const isListOff = !isInLeaf && listKinds.some((kind) => paths.isKindOff(language, kind));
    const isKeptBack = owner
      ? owner.header.either('build', '_build').at('publishResources').flag() === false
      : mayHideBareSection(resource);
    // A bundle that has its page only in another language has no owner for this language's files.
    const isOrphan = owner !== undefined && owner.language !== language;
    // In a leaf bundle, HTML is material for the page, as Markdown is.
    const onlyIfUsed = isListOff || isKeptBack || isOrphan || (isInLeaf && PAGE_ENDING.test(relative));

    const leaf = folders.find((folder) => leafPaths.has(`${language} ${folder}`));
    const leafPath = leafPaths.get(`${language} ${leaf}`)?.replace(/\.html$/, '/');
    const own = leafPath && leaf ? leafPath + relative.slice(leaf.length) : relative;
    const prefix = language === languages[0].key ? '' : `/${language}`;
    return { file, onlyIfUsed, sections: above.map((page) => page.file), path: `${prefix}/${own}` };
  });
}
