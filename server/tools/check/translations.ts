import { counted } from '../../base/log.ts';
import type { Note } from '../../base/problem.ts';
import { compareCodeUnits } from '../../base/text/locale.ts';
import type { Context } from '../../output/rendering/context.ts';
import { settingProblem } from '../../site/config.ts';
import { outdatedSince } from '../../site/languages/outdated.ts';
import type { Article } from '../../site/model.ts';
import { translationKeyOf } from '../../site/visibility/translations.ts';

/** For each language, what readers miss in it, and what they get in an older form. */
export function translationNotes({ index, config, commitDays }: Context): Note[] {
  const originals = [...index.articles.values()];
  return index.editions.slice(1).flatMap(({ lang = '', articles, byTranslationKey }) => {
    const isMissing = (original: Article): boolean => {
      const translation = byTranslationKey.get(translationKeyOf(original));
      return !translation || translation.isFallback === true;
    };
    const missing = originals.filter(isMissing).map(({ entry }) => entry.label);
    const behind = [...articles.values()].flatMap((article) => {
      const day = outdatedSince(article, commitDays);
      return day ? `${article.entry.label} (${article.original?.entry.label} changed on ${day})` : [];
    });
    const note = (message: string, lines: string[]): Note[] => {
      const problem = settingProblem(
        config,
        'warning',
        ['languages'],
        message,
        lines.sort(compareCodeUnits).join('\n  '),
      );
      return lines.length > 0 ? [{ ...problem, severity: 'note' }] : [];
    };
    return [
      ...note(`${lang}: no published translation of ${counted(missing.length, 'file')}`, missing),
      ...note(`${lang}: outdated translation of ${counted(behind.length, 'file')}`, behind),
    ];
  });
}
