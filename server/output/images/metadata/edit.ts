/** Puts other bytes in the place of a file's bytes from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  /** In hex, so that a list of edits can be kept as JSON. */
  bytes: string;
}

/** What a walk over a file's structure has found. */
export interface Structure {
  /** They take out position and camera data, and leave every byte of the picture. */
  edits: Edit[];
  isCutShort?: boolean;
  /** An animation of which sharp would read only the first frame. */
  isAnimated?: boolean;
}

export function replacement(start: number, end: number, bytes: Buffer = Buffer.alloc(0)): Edit {
  return { start, end, bytes: bytes.toString('hex') };
}

/** For formats that hold offsets, in which nothing may move. */
export function blanking(start: number, end: number, filler = 0): Edit {
  return replacement(start, end, Buffer.alloc(end - start, filler));
}

/** A run of the file's own bytes, or new ones. */
export type Piece = Buffer | { start: number; end: number };

export function lengthOf(piece: Piece): number {
  return Buffer.isBuffer(piece) ? piece.length : piece.end - piece.start;
}

/** The edited file, in order. An edit that overlaps an earlier one loses the part that they share. */
export function piecesOf(edits: Edit[], size: number): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const { start, end, bytes } of edits.toSorted((a, b) => a.start - b.start)) {
    pieces.push({ start: at, end: Math.max(at, start) }, Buffer.from(bytes, 'hex').subarray(Math.max(0, at - start)));
    at = Math.max(at, end);
  }
  return [...pieces, { start: at, end: size }].filter((piece) => lengthOf(piece) > 0);
}
