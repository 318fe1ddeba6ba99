// Puts into a page's Markdown what only its built page has. The two are laid side by side, block by block, and the
// writer's own text stays wherever nothing was lost.

import type { FactsReader } from '../../../markdown/facts/reader.ts';
import { runSync } from '../../../markdown/task.ts';
import { mediaNameOf } from '../../check/against/media.ts';
import type { Loss } from '../../check/against/tracer.ts';
import { comparableWords, runsOf } from '../../check/against/words.ts';
import { replaceMarks } from '../link-marks.ts';

interface Block {
  source: string;
  isCode: boolean;
  words: string[];
  /** The names of its pictures and players. */
  media: string[];
}

/** Two blocks that start with the same words are taken for the same. */
const KEY_LENGTH = 6;
const FENCE = /^(```|~~~)/;
/** A URL in Markdown or in HTML. It only helps to recognise a block, so a pattern will do. */
const MEDIA_URL = /!\[[^\]]*\]\(<?([^\s)>]+)|\b(?:src|poster)=["']?([^\s"'>]+)/g;

/** A picture's alternative text and a link's label. Readers see neither, so a caption that has become one is lost. */
const UNSEEN_WORDS = /(?<=!\[)[^\]]*|\salt="[^"]*"|(?<=\])\[[^\]]*\]/g;

function blocksOf(markdown: string, reader: FactsReader): Block[] {
  return reader.blocksOf(markdown).map((source) => {
    const plain = replaceMarks(source, ({ url }) => url);
    const isCode = FENCE.test(source);
    const { sections } = runSync(reader.read(isCode ? plain : plain.replace(UNSEEN_WORDS, '')));
    return {
      source,
      isCode,
      words: comparableWords(sections.map(({ heading, text }) => `${heading} ${text}`).join(' ')),
      media: Array.from(plain.matchAll(MEDIA_URL), ([, first, second]) => mediaNameOf(first ?? second ?? '')),
    };
  });
}

function keyOf({ words, media }: Block): string {
  return words.length > 0 ? words.slice(0, KEY_LENGTH).join(' ') : media.join(' ');
}

/** The positions at which the two rows have the same key: as many as can keep their order. */
function commonRun(ours: string[], old: string[]): [ours: number, old: number][] {
  const width = old.length + 1;
  const lengths = new Uint16Array((ours.length + 1) * width);
  const lengthAt = (i: number, j: number): number => lengths[i * width + j] ?? 0;
  const isSame = (i: number, j: number): boolean => ours[i] !== '' && ours[i] === old[j];
  for (let i = ours.length - 1; i >= 0; i--)
    for (let j = old.length - 1; j >= 0; j--)
      lengths[i * width + j] = isSame(i, j)
        ? lengthAt(i + 1, j + 1) + 1
        : Math.max(lengthAt(i + 1, j), lengthAt(i, j + 1));
  const pairs: [number, number][] = [];
  for (let [i, j] = [0, 0]; i < ours.length && j < old.length; ) {
    if (isSame(i, j)) pairs.push([i++, j++]);
    else if (lengthAt(i + 1, j) >= lengthAt(i, j + 1)) i++;
    else j++;
  }
  return pairs;
}

function sharesMost(words: string[], runs: Set<string>): boolean {
  const own = runsOf(words);
  return own.length > 0 && 2 * own.filter((run) => runs.has(run)).length > own.length;
}

function squeezed(text: string): string {
  return text.replace(/\s/g, '');
}

class Grafter {
  private readonly losses: Loss[];
  /** The words of each block of code that was lost, or that has become prose. */
  private readonly lostCode: Set<string>;
  private readonly ourRuns: Set<string>;
  private readonly lostRuns: Set<string>;
  private readonly lostMedia: Set<string>;

  constructor(losses: Loss[], ours: Block[]) {
    const ofKinds = (...kinds: Loss['kind'][]): string[] =>
      losses.filter(({ kind }) => kinds.includes(kind)).map(({ what }) => what);
    this.losses = losses;
    this.ourRuns = new Set(runsOf(ours.flatMap(({ words }) => words)));
    this.lostRuns = new Set(
      ofKinds('text', 'code')
        .flatMap((text) => runsOf(comparableWords(text)))
        .filter((run) => !this.ourRuns.has(run)),
    );
    this.lostCode = new Set(ofKinds('code').map((code) => comparableWords(code).join(' ')));
    this.lostMedia = new Set(ofKinds('picture', 'video', 'audio', 'embed').map(mediaNameOf));
  }

  /** Of a block of the built page. */
  holdsLoss({ source, isCode, words, media }: Block): boolean {
    const holdsAnchor = this.losses.some(({ kind, what }) => kind === 'anchor' && source.includes(`{${what}}`));
    const holdsWords = this.losses.some((loss) => loss.words?.every((word) => words.includes(word)));
    return (
      holdsAnchor ||
      (isCode && this.lostCode.has(words.join(' '))) ||
      holdsWords ||
      media.some((name) => this.lostMedia.has(name)) ||
      runsOf(words).some((run) => this.lostRuns.has(run))
    );
  }

  /** Of one of ours. */
  showsSyntax({ source }: Block): boolean {
    return this.losses.some(({ kind, what }) => kind === 'syntax' && source.includes(what.slice(0, 8).trim()));
  }

  /** For the blocks between two that both pages have. At a page's edge the built ones may be the theme's. */
  merge(ours: Block[], old: Block[], isAtEdge: boolean): string[] {
    const isBroken = ours.some((block) => this.showsSyntax(block));
    if (!isBroken && !old.some((block) => this.holdsLoss(block))) return ours.map(({ source }) => source);
    const ourMedia = new Set(ours.flatMap(({ media }) => media));
    const isWriters = (block: Block): boolean =>
      this.holdsLoss(block) || sharesMost(block.words, this.ourRuns) || block.media.some((name) => ourMedia.has(name));
    const taken = isAtEdge && !isBroken ? old.slice(old.findIndex(isWriters), old.findLastIndex(isWriters) + 1) : old;
    const takenWords = new Set(taken.flatMap(({ words }) => words));
    const takenMedia = taken.flatMap(({ media }) => media);
    const takenCode = squeezed(taken.flatMap(({ source, isCode }) => (isCode ? source : [])).join(''));
    // What the built page lacks stays: a title, a comment, the definition of a link.
    const isReplaced = (block: Block): boolean => {
      // Code that was read as Markdown leaves blocks such as `}` and `# a comment`.
      if (takenCode.includes(squeezed(block.source))) return true;
      if (block.source.startsWith('# ') || keyOf(block) === '') return this.showsSyntax(block);
      const hasWords =
        block.words.length > 0 && 2 * block.words.filter((word) => takenWords.has(word)).length > block.words.length;
      return this.showsSyntax(block) || hasWords || (block.words.length === 0 && takenMedia.length > 0);
    };
    const first = ours.findIndex(isReplaced);
    const before = first === -1 ? ours : ours.slice(0, first);
    const after = ours.slice(before.length).filter((block) => !isReplaced(block));
    return [...before, ...taken, ...after].map(({ source }) => source);
  }
}

export function graft(markdown: string, built: string, losses: Loss[], reader: FactsReader): string {
  const [ours, old] = [blocksOf(markdown, reader), blocksOf(built, reader)];
  const builtRuns = new Set(runsOf(old.flatMap(({ words }) => words)));
  const prose = ours.filter(({ words }) => words.length > KEY_LENGTH);
  // Where two files had one URL, the built page may be the other's.
  if (prose.length > 2 && 2 * prose.filter(({ words }) => sharesMost(words, builtRuns)).length < prose.length)
    return markdown;
  const grafter = new Grafter(losses, ours);
  const pairs = commonRun(
    ours.map((block) => (grafter.showsSyntax(block) ? '' : keyOf(block))),
    old.map((block) => (grafter.holdsLoss(block) ? '' : keyOf(block))),
  );
  const sources: string[] = [];
  let [i, j] = [0, 0];
  for (const [nextOurs, nextOld] of [...pairs, [ours.length, old.length] as const]) {
    const isAtEdge = i === 0 || nextOurs === ours.length;
    sources.push(
      ...grafter.merge(ours.slice(i, nextOurs), old.slice(j, nextOld), isAtEdge),
      ours[nextOurs]?.source ?? '',
    );
    [i, j] = [nextOurs + 1, nextOld + 1];
  }
  return sources.join('\n\n');
}
