import { type Edit, replacement, type Structure } from './edit.ts';
import { orientationOnly } from './exif.ts';

const END_OF_IMAGE = 0xd9;
const APP1 = 0xe1;
const COMMENT = 0xfe;
const EXIF = 'Exif\0\0';
/** The segments that a decoder reads: density, the colour profile, and Adobe's colour transform. */
const NEEDED = /^(JFIF\0|ICC_PROFILE\0|Adobe)/;

/** In compressed data, 0xff is followed by 0 or by a restart mark. Before a marker it may be repeated. */
function nextMarker(file: Buffer, from: number): number {
  for (let at = file.indexOf(0xff, from); at !== -1; at = file.indexOf(0xff, at + 1)) {
    const code = file[at + 1] ?? 0;
    if (code >= 0xc0 && code !== 0xff && (code < 0xd0 || code > 0xd8)) return at;
  }
  return -1;
}

function exifSegment(exif: Buffer | undefined): Buffer | undefined {
  return exif && Buffer.concat([Buffer.of(0xff, APP1, 0, 2 + EXIF.length + exif.length), Buffer.from(EXIF), exif]);
}

export function walkJpeg(file: Buffer): Structure {
  const edits: Edit[] = [];
  for (let at = nextMarker(file, 2); at !== -1; ) {
    const code = file[at + 1] ?? 0;
    // Phones put further pictures and a film after the end, each with a position of its own.
    if (code === END_OF_IMAGE)
      return { edits: at + 2 < file.length ? [...edits, replacement(at + 2, file.length)] : edits };
    if (at + 4 > file.length) break;
    const end = Math.min(at + 2 + Math.max(2, file.readUInt16BE(at + 2)), file.length);
    const name = file.toString('latin1', at + 4, Math.min(at + 16, end));
    const isMetadata = (code >= 0xe0 && code <= 0xef) || code === COMMENT;
    if (isMetadata && !NEEDED.test(name)) {
      const kept = name.startsWith('Exif\0') ? orientationOnly(file.subarray(at + 4, end)) : undefined;
      edits.push(replacement(at, end, exifSegment(kept)));
    }
    at = nextMarker(file, end);
  }
  return { edits, isCutShort: true };
}
