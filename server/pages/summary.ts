import { urlOf } from '../site/addresses.ts';
import type { Post, Status, Term } from '../site/model.ts';
import type { Context } from './context.ts';
import { type ShownDate, showDay } from './dates.ts';

export interface Named {
  title: string;
  url: string;
}

/** A post as the templates get it. */
export interface PostSummary extends Named {
  slug: string;
  status: Status;
  date: ShownDate;
  minutes: number;
  tags: Named[];
  authors: Named[];
  lang: string | undefined;
  yaml: Record<string, unknown>;
}

const WORDS_A_MINUTE = 230;
const IDEOGRAPHS_A_MINUTE = 400;

function readingMinutes(text: string): number {
  const ideographs = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu)?.length ?? 0;
  const words = text.match(/\S+/g)?.length ?? 0;
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + ideographs / IDEOGRAPHS_A_MINUTE));
}

export function named({ title, address }: { title: string; address: string }, { place }: Context): Named {
  return { title, url: urlOf(address, place) };
}

export function summarise(post: Post, context: Context): PostSummary {
  const term = ({ name, address }: Term): Named => named({ title: name, address }, context);
  return {
    ...named(post, context),
    slug: post.slug,
    status: post.status,
    date: showDay(post.date.day, context.config),
    minutes: readingMinutes(post.entry.split.body),
    tags: post.tags.map(term),
    authors: post.authors.map(term),
    lang: post.entry.header.lang,
    yaml: post.entry.header.yaml,
  };
}
