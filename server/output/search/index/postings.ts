// The pages that have one term, as bytes. For each page there is a posting, a row of whole numbers:
//
//     page, count in the text, count in the outline, the outline's places, length of the rest, the text's places
//
// A place in the text is two numbers: the step from the section before, and the position in its own.
// A number takes seven bits of each byte, and the eighth says that more follow. So most take one byte.

import { type Occurrences, TEXT_BASE } from './occurrences.ts';

const NO_PLACES: number[] = [];
const LONGEST_NUMBER = 5;

function lengthOfNumber(value: number): number {
  return value < 128 ? 1 : 1 + lengthOfNumber(value >>> 7);
}

/** Steps through the postings. It holds the one that `next` has come to. */
export class PostingReader {
  page = 0;
  count = 0;
  outline = NO_PLACES;
  /** Where the posting starts, where its page's number ends, where its outline ends, and where it ends. */
  start = 0;
  pageEnd = 0;
  outlineEnd = 0;
  end = 0;
  readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  next(): boolean {
    if (this.end >= this.bytes.length) return false;
    this.start = this.end;
    this.at = this.start;
    this.page = this.readNumber();
    this.pageEnd = this.at;
    this.count = this.readNumber();
    const inOutline = this.readNumber();
    this.outline = inOutline === 0 ? NO_PLACES : [];
    for (let i = 0; i < inOutline; i++) this.outline.push(this.readNumber());
    this.outlineEnd = this.at;
    const rest = this.readNumber();
    this.end = this.at + rest;
    return true;
  }

  /** The places in the text. Can be called once for each posting. */
  readPlaces(): number[] {
    const places: number[] = [];
    let section = 0;
    while (this.at < this.end) {
      section += this.readNumber();
      places.push(section * TEXT_BASE + this.readNumber());
    }
    return places;
  }

  private readNumber(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }
}

export class PostingList {
  private buffer = new Uint8Array(32);
  private length = 0;

  get postings(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  add(page: number, { outline, text }: Occurrences): void {
    let textLength = 0;
    for (const number of text) textLength += lengthOfNumber(number);
    this.reserve(LONGEST_NUMBER * (4 + outline.length) + textLength);
    this.writeNumber(page);
    this.writeNumber(text.length / 2);
    this.writeNumber(outline.length);
    for (const place of outline) this.writeNumber(place);
    this.writeNumber(textLength);
    for (const number of text) this.writeNumber(number);
  }

  /** Adds the postings of another list, with `offset` added to each page's number. */
  append(postings: Uint8Array, offset: number): void {
    const reader = new PostingReader(postings);
    while (reader.next()) {
      this.addCopy(reader.page + offset, postings, reader.pageEnd, reader.end);
    }
  }

  /** Adds those postings of another list whose pages have a 1 in `pages`. */
  appendAmong(postings: Uint8Array, pages: ArrayLike<number>): void {
    this.reserve(postings.length);
    const reader = new PostingReader(postings);
    while (reader.next()) if (pages[reader.page]) this.addCopy(reader.page, postings, reader.pageEnd, reader.end);
  }

  /** Gives each page its new number, drops those that have none, and sorts the postings by page. */
  renumber(numbers: (number | undefined)[]): void {
    const old = this.postings;
    const kept: { page: number; from: number; to: number }[] = [];
    const reader = new PostingReader(old);
    while (reader.next()) {
      const page = numbers[reader.page];
      if (page !== undefined) kept.push({ page, from: reader.pageEnd, to: reader.end });
    }
    this.buffer = new Uint8Array(this.buffer.length);
    this.length = 0;
    for (const { page, from, to } of kept.sort((a, b) => a.page - b.page)) this.addCopy(page, old, from, to);
  }

  remove(page: number): void {
    const reader = new PostingReader(this.postings);
    while (reader.next()) {
      if (reader.page !== page) continue;
      this.buffer.copyWithin(reader.start, reader.end, this.length);
      this.length -= reader.end - reader.start;
      return;
    }
  }

  /** The same postings with no places in the text. They are all that a query of one word needs. */
  withoutPlaces(): Uint8Array {
    const short = new PostingList();
    short.reserve(this.length);
    const reader = new PostingReader(this.postings);
    while (reader.next()) {
      short.addCopy(reader.page, this.buffer, reader.pageEnd, reader.outlineEnd);
      short.writeNumber(0);
    }
    return short.postings;
  }

  private addCopy(page: number, bytes: Uint8Array, from: number, to: number): void {
    this.reserve(2 * LONGEST_NUMBER + to - from);
    this.writeNumber(page);
    for (let at = from; at < to; at++) this.buffer[this.length++] = bytes[at] ?? 0;
  }

  private writeNumber(value: number): void {
    let rest = value;
    for (; rest >= 128; rest >>>= 7) this.buffer[this.length++] = (rest & 127) | 128;
    this.buffer[this.length++] = rest;
  }

  /** Makes room for this many more bytes. */
  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(Math.ceil((this.length + count) * 1.4));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
