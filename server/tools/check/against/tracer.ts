// Tells a loss from the theme's own furniture, and finds its line and its cause.

import type { OldArticle } from './article.ts';
import { mediaNameOf } from './media.ts';
import type { Part, PartKind } from './parts.ts';
import type { Source } from './source.ts';
import { RUN } from './words.ts';

export interface Loss {
  kind: PartKind | 'anchor' | 'syntax';
  /** Its first words, its URL or its id. */
  what: string;
  /** Where they are too few to be known by their order. */
  words?: string[];
  line: number | undefined;
  /** The name of the shortcode, include or component that stands there. */
  call: string | undefined;
  /** The source does not have it, so only its place speaks for it. */
  mayBeFurniture: boolean;
}

/** A call's arguments may stand on this many lines below its name. */
const LONGEST_CALL = 8;
const PLAYERS: PartKind[] = ['video', 'audio', 'embed'];

export class Tracer {
  private readonly source: Source;
  private readonly article: OldArticle;
  private readonly positions: Map<Part, number>;
  /** The shared parts that the source has, with their lines. */
  private readonly landmarks: { position: number; line: number }[] = [];

  constructor(source: Source, article: OldArticle, parts: Part[]) {
    this.source = source;
    this.article = article;
    this.positions = new Map(parts.map((part, i) => [part, i]));
    for (const part of article.shared) {
      const line = source.lineOfWords(part.words, this.landmarks.at(-1)?.line);
      if (line) this.landmarks.push({ position: this.positionOf(part), line });
    }
  }

  /** The loss with its line and its cause; `undefined` for what is the theme's and not the writer's. */
  trace(part: Part, lostWords: string[]): Loss | undefined {
    const { source, article, landmarks } = this;
    const position = this.positionOf(part);
    const from = landmarks.findLast((mark) => mark.position <= position)?.line ?? source.bodyLine;
    const to = landmarks.find((mark) => mark.position > position)?.line ?? Infinity;
    const name = lostWords.length > 0 ? '' : mediaNameOf(part.text);
    const written = name.length >= RUN ? source.lineOfText(name) : source.lineOfWords(lostWords, from);
    // A theme may make a player from a value such as `video: <id>`.
    if (written === undefined && PLAYERS.includes(part.kind) && source.hasInFrontMatter(name))
      return { kind: part.kind, what: part.text, line: 1, call: undefined, mayBeFurniture: false };
    const call = written
      ? source.callsBetween(Math.max(Math.min(from, written), written - LONGEST_CALL), written).at(-1)
      : source.callsBetween(from, to)[0];

    const [first, last] = [article.shared[0], article.shared.at(-1)];
    const isBetweenShared = first && last && position >= this.positionOf(first) && position <= this.positionOf(last);

    const isWriters =
      written !== undefined || isBetweenShared || (call !== undefined && article.isInBody(part.element));
    if (!isWriters && !article.isBare) return undefined;
    const what = lostWords.length > 0 && lostWords.length < part.words.length ? lostWords.join(' ') : part.text;
    const mayBeFurniture = written === undefined && !article.isBare;

    return { kind: part.kind, what, line: written ?? call?.line, call: call?.name, mayBeFurniture };
  }

  /** For a block of code whose words the source has, and which we do not show as code. */
  traceCode(part: Part): Loss | undefined {
    if (!this.article.isInBody(part.element)) return undefined;
    const call = this.source.callHolding(part.words);
    const line = call?.line ?? this.source.lineOfWords(part.words);
    return line ? { kind: 'code', what: part.text, line, call: call?.name, mayBeFurniture: false } : undefined;
  }

  /** For a word or two, which are a loss only where a call stands among the writer's own text. */
  traceToCall(part: Part, lostWords: string[]): Loss | undefined {
    const { source, article, landmarks } = this;
    const position = this.positionOf(part);
    const from = landmarks.findLast((mark) => mark.position <= position)?.line ?? source.bodyLine;
    const to = landmarks.find((mark) => mark.position > position)?.line ?? Infinity;
    const call = source.callsBetween(from, to).find(({ line }) => source.isAmongText(line));
    if (!call || !article.isInBody(part.element)) return undefined;
    return { kind: 'text', what: part.text, words: lostWords, line: call.line, call: call.name, mayBeFurniture: false };
  }

  private positionOf(part: Part): number {
    return this.positions.get(part) ?? 0;
  }
}
