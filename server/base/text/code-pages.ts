export const WESTERN = 'windows-1252';

/** What Windows and Unix editors saved in before UTF-8, most usual first, by script or else by language. */
const BY_SCRIPT: Record<string, string[]> = {
  Cyrl: ['windows-1251'],
  Grek: ['windows-1253'],
  Hebr: ['windows-1255'],
  Arab: ['windows-1256'],
  Thai: ['windows-874'],
  Hans: ['gbk', 'gb18030'],
  Hant: ['big5'],
  // EUC-JP goes first because its bytes also pass for Shift JIS, while the reverse hardly happens.
  Jpan: ['euc-jp', 'shift_jis'],
  Kore: ['euc-kr'],
};
const BY_LANGUAGE: [languages: RegExp, codePage: string][] = [
  [/^(bs|cs|hr|hu|pl|ro|sk|sl|sq|sr)$/, 'windows-1250'],
  [/^(az|tr)$/, 'windows-1254'],
  [/^(et|lt|lv)$/, 'windows-1257'],
  [/^vi$/, 'windows-1258'],
];

/** The code pages in which a file of this language may be, if it is not UTF-8. */
export function codePagesOf(locale: string): string[] {
  try {
    const { language, script = '' } = new Intl.Locale(locale.replaceAll('_', '-')).maximize();
    return BY_SCRIPT[script] ?? BY_LANGUAGE.filter(([languages]) => languages.test(language)).map(([, name]) => name);
  } catch {
    return [];
  }
}

/** False for `cafй`: a Western file read in another script's code page has that script's letters inside Latin words. */
export function readsWell(text: string): boolean {
  if (text.includes('\uFFFD')) return false;
  const foreignRuns = text.match(/[^\P{L}\p{sc=Latin}]+/gu) ?? [];
  const strays = text.match(/(?<=[A-Za-z])[^\P{L}\p{sc=Latin}](?![^\P{L}\p{sc=Latin}])/gu) ?? [];
  return strays.length <= foreignRuns.length / 2;
}

export function codePageName(codePage: string): string {
  if (codePage.startsWith('windows')) return codePage.replace('w', 'W');
  return { big5: 'Big5', shift_jis: 'Shift JIS' }[codePage] ?? codePage.toUpperCase();
}
