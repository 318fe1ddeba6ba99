/** One spelling for `pt-BR`, `pt_br` and `PT-BR`. */
export function normalTag(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-');
}

/** The tags whose text suits a locale, nearest first: `fr-ca`, `fr`. It does without Intl, which slows a start. */
export function fallbackTags(locale: string): string[] {
  const parts = normalTag(locale).split('-');
  const tags = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
  if (parts[0] !== 'zh') return tags;
  // A Chinese tag mostly leaves its script to be told from its region.
  const region = parts.slice(1).find((part) => part.length === 2);
  const usualScript = region && ['tw', 'hk', 'mo'].includes(region) ? 'hant' : 'hans';
  const script = parts.find((part) => part === 'hans' || part === 'hant') ?? usualScript;
  const regional = region && script === usualScript ? [`zh-${region}`] : [];
  const exact = tags.filter((tag) => tag !== 'zh' && tag !== `zh-${script}`);
  return [...new Set([...exact, ...regional, `zh-${script}`, 'zh'])];
}

export function directionOf(lang: string): 'ltr' | 'rtl' {
  return /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b(?!-latn)|-(arab|hebr)\b/i.test(lang) ? 'rtl' : 'ltr';
}

/** An order that is the same in every language and on every machine. */
export function compareCodeUnits(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
