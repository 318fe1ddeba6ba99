// `shot.fr.png` stands in for `shot.png` in a French page, and `hello.fr.md` for the include `hello.md`.

const EXTENSION = /(?<=[^/\\])\.\w+$/;
/** What may be a language, listed or not: `.fr`, `.pt-BR`, `.zh_Hant`. */
const LANGUAGE_BEFORE_EXTENSION = /(?<=[^/\\])\.[a-z]{2,3}(?:[-_][a-z\d]{2,8}){0,3}(?=\.\w+$)/i;

/** The names that a file's translation may have. */
export function translatedNamesOf(name: string, language: string | undefined): string[] {
  if (language === undefined || !EXTENSION.test(name)) return [];
  const tags = new Set([language, language.toLowerCase(), language.replaceAll('-', '_')]);
  return [...tags].map((tag) => name.replace(EXTENSION, (extension) => `.${tag}${extension}`));
}

/** The name of the file that this one may translate; its own where it names no language. */
export function untranslatedNameOf(name: string): string {
  return name.replace(LANGUAGE_BEFORE_EXTENSION, '');
}
