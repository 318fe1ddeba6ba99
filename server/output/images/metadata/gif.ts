import { type Edit, replacement, type Structure } from './edit.ts';

const HEADER_BYTES = 13;
const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;
const COMMENT = 0xfe;
const APPLICATION = 0xff;
/** The applications that a decoder reads: how often an animation runs, and the colour profile. */
const NEEDED = /^(NETSCAPE|ANIMEXTS|ICCRGBG1)/;

function colourTableBytes(flags = 0): number {
  return flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
}

/** Data comes in runs that each start with their length. A length of 0 ends it. */
function endOfRuns(file: Buffer, from: number): number {
  let at = from;
  while (file[at]) at += 1 + (file[at] ?? 0);
  return Math.min(at + 1, file.length);
}

export function walkGif(file: Buffer): Structure {
  const edits: Edit[] = [];
  let at = HEADER_BYTES + colourTableBytes(file[10]);
  while (file[at] === EXTENSION || file[at] === IMAGE) {
    const start = at;
    const isImage = file[start] === IMAGE;
    at = endOfRuns(file, isImage ? start + 11 + colourTableBytes(file[start + 9]) : start + 2);
    const label = isImage ? undefined : file[start + 1];
    if (label === COMMENT || (label === APPLICATION && !NEEDED.test(file.toString('latin1', start + 3, start + 11))))
      edits.push(replacement(start, at));
  }
  return { edits: file[at] === TRAILER && at + 1 < file.length ? [...edits, replacement(at + 1, file.length)] : edits };
}
