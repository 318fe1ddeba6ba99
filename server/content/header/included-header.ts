import { extensionOf, isMarkdownName } from '../../base/file-names.ts';
import { InputError } from '../../base/problem.ts';
import { type FrontMatterSplit, splitFrontMatter } from './front-matter.ts';
import { type Publication, readPublication } from './publication.ts';
import { fieldOf, findStrayHeader } from './stray-header.ts';

/** Code and data may start with `---` for reasons of their own. */
export function mayHaveHeader(file: string): boolean {
  return isMarkdownName(file) || extensionOf(file) === 'txt';
}

/** A fragment may start with a rule, so only fences with a field right below the first hold a header. */
export function splitIncluded(text: string): FrontMatterSplit | undefined {
  try {
    const split = splitFrontMatter(text);
    return split.format !== 'none' && /^(#.*\n)*["']?[\w-]+["']? ?[:=]/.test(split.header) ? split : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What the header of a file that is no entry says. It is read line by line, so that a fault in it hides nothing. */
export function publicationOfIncluded(text: string, timezone: string): Publication {
  const split = splitIncluded(text);
  const topLines = split?.header.split('\n').filter((line) => !/^\s/.test(line)) ?? [];
  const fields = topLines.map(fieldOf).filter((field) => field !== undefined);
  const stray = findStrayHeader(split?.body ?? text, split !== undefined)?.fields ?? [];
  const filled = [...fields, ...stray].filter(([, value]) => value !== '');
  return readPublication(filled, { isPost: false, timezone, report: () => {} });
}

/** The text with the header's private keys blanked. Every line keeps its number. */
export function withoutPrivateLines(text: string): string {
  const split = splitIncluded(text);
  if (!split || !/^\s*["']?_/m.test(split.header)) return text;
  const blanked = split.header.replace(/^( *)["']?_[^\n:=]*[:=].*(?:\n(?:\1[ \t-].*|(?=\n)))*/gm, (field) =>
    field.replace(/[^\n]+/g, ''),
  );
  return text.replace(split.header, () => blanked);
}
