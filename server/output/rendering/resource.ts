import { randomUUID } from 'node:crypto';
import type { SearchMiss } from '../../base/log.ts';

/** What a route makes: a page, a feed or JSON, before compression. */
export interface Resource {
  status: number;
  type: string;
  body: string | Buffer;
  /** Very long texts, in parts, by the markers that stand for them in `body`. */
  inserts?: Map<string, string[]>;
  /** The addresses of the sizes and cards that it names, which an export must write too. */
  images?: string[];
  /** The `src` of each picture whose file has shaped it, or would have. */
  pictures?: string[];
  /** Its address holds a hash of its content. */
  immutable?: boolean;
  /** One of our own scripts or styles, which all readers get alike. */
  isBundle?: boolean;
  /** It stands at a page's own URL, for a reader who has asked for Markdown. */
  isNegotiated?: boolean;
  /** Search engines are asked to leave it out. */
  noindex?: boolean;
  /** It may come out better the next time, and so is not kept. */
  transient?: boolean;
  /** It answers a search that no page has all the words of. */
  searchMiss?: SearchMiss;
}

export const HTML = 'text/html; charset=utf-8';

const PART_LENGTH = 256 * 1024;
const MARKER = /(@[\da-f-]{36}@)/;

/** Stands for a long text. No template or format escapes it, and no writer can guess it. */
export function newMarker(): string {
  return `@${randomUUID()}@`;
}

/** In pieces that each take only a moment to copy or escape. */
export function splitLongText(whole: string): string[] {
  const parts: string[] = [];
  for (let from = 0; from < whole.length; ) {
    let to = from + PART_LENGTH;
    // Never between the two halves of one character.
    if ((whole.codePointAt(to - 1) ?? 0) > 0xffff) to++;
    parts.push(whole.slice(from, to));
    from = to;
  }
  return parts;
}

/** The whole body, with its inserts in their places. */
export function partsOf({ body, inserts }: Resource): (string | Buffer)[] {
  if (typeof body !== 'string') return [body];
  return inserts ? body.split(MARKER).flatMap((part) => inserts.get(part) ?? part) : splitLongText(body);
}

export function wholeBodyOf(resource: Resource): string | Buffer {
  return resource.inserts ? partsOf(resource).join('') : resource.body;
}

export function json(value: unknown, status = 200): Resource {
  return { status, type: 'application/json; charset=utf-8', body: JSON.stringify(value) };
}

export function text(type: string, body: string): Resource {
  return { status: 200, type: `${type}; charset=utf-8`, body };
}
