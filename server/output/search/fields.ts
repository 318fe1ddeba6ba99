// What is searched of a page.
import type { Section } from '../../markdown/facts/section.ts';
import type { Field, TermsByField } from './term-index.ts';
import { termsOf } from './words.ts';

export interface SearchDocument {
  id: string;
  title: string;
  /** Its tags and description. */
  keywords: string;
  sections: Section[];
}

export const TEXT_OF: Record<Field, (document: SearchDocument) => string> = {
  title: ({ title }) => title,
  headings: ({ sections, keywords }) => `${sections.map(({ heading }) => heading).join('\n')}\n${keywords}`,
  text: ({ sections }) => sections.map(({ text }) => text).join('\n'),
};

export function termsIn(document: SearchDocument): TermsByField {
  const of = (field: Field): string[] => termsOf(TEXT_OF[field](document), 'index');
  // By section, so that one accent does not send a whole page the slow way.
  const text: string[] = [];
  for (const section of document.sections) for (const term of termsOf(section.text, 'index')) text.push(term);
  return { title: of('title'), headings: of('headings'), text };
}
