// A built site's languages are its top folders that are named as their pages' `lang` is.

import { unspellPage } from '../../../base/addresses.ts';
import { isLanguageTag } from '../../../dialects/project/settings.ts';
import { commonest } from '../commonest.ts';
import type { PageFacts } from './survey.ts';

export class Languages {
  /** As the pages with no prefix spell it. */
  readonly first: string | undefined;
  /** The `lang` of each further language's pages, by its folder's name. */
  readonly others = new Map<string, string>();

  constructor(pages: PageFacts[]) {
    const isOwnFolder = ({ path, language }: PageFacts): boolean => {
      const folder = path.split('/')[1] ?? '';
      return (
        isLanguageTag(folder) &&
        folder.slice(0, 2).toLowerCase() === language.slice(0, 2).toLowerCase() &&
        /^[a-z]{2}(-|$)/i.test(folder)
      );
    };
    this.first = commonest(
      pages
        .filter((page) => !isOwnFolder(page))
        .map(({ language }) => language)
        .filter(isLanguageTag),
    );
    for (const page of this.first ? pages.filter(isOwnFolder) : [])
      if (page.language !== this.first) this.others.set(page.path.split('/')[1] ?? '', page.language);
  }

  /** A path's language, unless it is the first, and its address in that language. */
  split(path: string): { language: string | undefined; address: string } {
    const folder = path.split('/')[1] ?? '';
    if (!this.others.has(folder)) return { language: undefined, address: unspellPage(path) };
    return { language: new Intl.Locale(folder).baseName, address: unspellPage(path.slice(folder.length + 1) || '/') };
  }
}
