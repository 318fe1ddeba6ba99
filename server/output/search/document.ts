import type { FactsReader } from '../../markdown/facts/reader.ts';
import type { Section } from '../../markdown/facts/section.ts';
import { runSync } from '../../markdown/task.ts';
import type { SearchDocument } from './index/occurrences.ts';

/** An article as the index is given it: its Markdown, or the words of that where includes had to be read for them. */
export interface SearchSource extends Omit<SearchDocument, 'sections'> {
  text: string | Section[];
}

export function toSearchDocument(
  { title, keywords, text, ...rest }: SearchSource,
  reader: FactsReader,
): SearchDocument {
  const read = typeof text === 'string' ? runSync(reader.read(text)).sections : text;
  const sections = read.map((section) => {
    // The page shows this heading as its title, at the very top.
    const own = section.heading === title ? { id: '', heading: '' } : section;
    return { id: own.id, heading: own.heading.normalize('NFKC'), text: section.text.normalize('NFKC') };
  });
  return {
    ...rest,
    title: title.normalize('NFKC'),
    keywords: keywords.normalize('NFKC'),
    sections: sections.filter((section) => section.heading || section.text),
  };
}
