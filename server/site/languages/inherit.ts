import { memoise } from '../../base/memo.ts';
import type { Entry } from '../../content/entry.ts';
import type { EntryWithStatus } from '../model.ts';

function merge(own: Entry, original: Entry): Entry {
  const { header } = own;
  const from = original.header;
  // A date in the header, or another one in the name, is the translation's own.
  const hasOwnDate = header.date !== undefined || header.publishDate !== undefined || own.stem !== original.stem;
  return {
    ...own,
    date: hasOwnDate ? own.date : (original.date ?? own.date),
    header: {
      ...header,
      authors: header.authors.length > 0 ? header.authors : from.authors,
      tags: header.tags.length > 0 ? header.tags : from.tags,
      category: header.category ?? from.category,
      image: header.image ?? from.image,
      series: header.series ?? from.series,
      pinned: 'pinned' in header.yaml ? header.pinned : from.pinned,
      order: header.order ?? from.order,
      id: header.id ?? from.id,
    },
  };
}

/** The same object for as long as both files stay the same, since rendered bodies are cached by it. */
const mergedEntry = memoise(merge, (_own, original) => original);

/** What a translation's header leaves out is as the original has it, unless readers may not see that. */
export function withOriginalsHeader(item: EntryWithStatus): EntryWithStatus {
  const { entry, original, status } = item;
  if (!original || (original.status !== 'published' && status === 'published')) return item;
  return { ...item, entry: mergedEntry(entry, original.entry) };
}
