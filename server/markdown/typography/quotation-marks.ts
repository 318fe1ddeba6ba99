import { memoise } from '../../base/memo.ts';
import { fallbackTags } from '../../base/text/locale.ts';

export type QuotePair = [opening: string, closing: string];

/** What each straight quote becomes. */
export type QuotationMarks = Record<'"' | "'", QuotePair>;

const ENGLISH = '“ ” ‘ ’';

/**
 * The outer and the inner pair, and the languages that use them. Node's `Intl` does not give these. They agree with
 * Unicode's CLDR, but for Swiss German's guillemets, and the spaces and the inner pair of French.
 */
const LANGUAGES_BY_MARKS: Record<string, string> = {
  '„ “ ‚ ‘': 'cs de et hr is mk sk sl',
  '„ “ „ “': 'bg lt',
  '„ ” « »': 'pl ro',
  '„ ” » «': 'hu',
  '„ ” ’ ’': 'sr',
  '« » “ ”': 'ca el it pt-pt',
  '«\u00A0 \u00A0» “ ”': 'fr',
  '« » „ “': 'be ru uk',
  '« » ‘ ’': 'nb nn no',
  '« » ‹ ›': 'de-ch de-li fa fr-ch',
  '” ” ’ ’': 'fi he sv',
  '” “ ’ ‘': 'ar ur',
  '「 」 『 』': 'ja zh-hant',
};

export const quotationMarksOf = memoise((language: string): QuotationMarks => {
  const rows = Object.entries(LANGUAGES_BY_MARKS);
  const found = fallbackTags(language).flatMap((tag) => rows.filter(([, tags]) => tags.split(' ').includes(tag)));
  const [opening = '', closing = '', innerOpening = '', innerClosing = ''] = (found[0]?.[0] ?? ENGLISH).split(' ');
  return { '"': [opening, closing], "'": [innerOpening, innerClosing] };
});
