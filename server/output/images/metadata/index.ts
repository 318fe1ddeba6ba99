// sharp can only leave metadata out by encoding a picture anew, which costs quality. So it is cut out of the file here.
import { blanking, type Edit, type Structure } from './edit.ts';
import { blankTiffFields } from './exif.ts';
import { walkJpeg } from './jpeg.ts';
import { walkPng } from './png.ts';
import { walkWebp } from './webp.ts';

const SPACE = 0x20;
const TIFF_HEADERS = ['MM\0*', 'II*\0'];
/** What stands before the TIFF header in AVIF, HEIF and JPEG XL: a name, or an offset of 0. */
const EXIF_STARTS = ['Exif\0\0MM\0*', 'Exif\0\0II*\0', '\0\0\0\0MM\0*\0\0\0\x08', '\0\0\0\0II*\0\x08\0\0\0'];
const XMP_ROOTS = ['x:xmpmeta', 'rdf:RDF'];
const MOST_FINDS = 100;

function offsetsOf(file: Buffer, text: string): number[] {
  const offsets: number[] = [];
  for (let at = file.indexOf(text, 0, 'latin1'); at !== -1 && offsets.length < MOST_FINDS; ) {
    offsets.push(at);
    at = file.indexOf(text, at + text.length, 'latin1');
  }
  return offsets;
}

function blankXmp(file: Buffer): Edit[] {
  return XMP_ROOTS.flatMap((root) =>
    offsetsOf(file, `<${root}`).flatMap((start) => {
      const close = file.indexOf(`</${root}>`, start);
      return close === -1 ? [] : blanking(start, close + `</${root}>`.length, SPACE);
    }),
  );
}

function blankExif(file: Buffer): Edit[] {
  return EXIF_STARTS.flatMap((start) =>
    offsetsOf(file, start).flatMap((at) => blankTiffFields(file, at + start.search(/MM|II/))),
  );
}

/** JPEG XL may hold its metadata compressed, in `brob` boxes. A `free` box of the same size takes the place of each. */
function blankCompressedBoxes(file: Buffer): Edit[] {
  const edits: Edit[] = [];
  for (let at = 0; at + 8 <= file.length && file.readUInt32BE(at) >= 8; at += file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) !== 'brob') continue;
    const blank = blanking(at + 4, Math.min(at + file.readUInt32BE(at), file.length));
    edits.push({ ...blank, bytes: Buffer.from('free').toString('hex') + blank.bytes.slice(8) });
  }
  return edits;
}

/** Whether a file's first 12 bytes are those of a picture that may hold a position. */
export function startsLikePhoto(start: string): boolean {
  return (
    /^(\xff\xd8\xff|\x89PNG|RIFF.{4}WEBP|.{4}(JXL |ftyp(avi[fs]|hei[cx]|m[is]f1)))/s.test(start) ||
    TIFF_HEADERS.includes(start.slice(0, 4))
  );
}

/** By the first bytes, since a file's name often says something else. */
export function walkImage(file: Buffer, isNamedAsPicture = true): Structure {
  const start = file.toString('latin1', 0, 12);
  if (start.startsWith('\xff\xd8')) return walkJpeg(file);
  if (start.startsWith('\x89PNG')) return walkPng(file);
  if (/^RIFF.{4}WEBP/s.test(start)) return walkWebp(file);
  if (start.startsWith('GIF8')) return { edits: blankXmp(file) };
  // Under another name it is a camera's raw file, which no program can develop without knowing the camera.
  if (TIFF_HEADERS.includes(start.slice(0, 4))) return { edits: blankTiffFields(file, 0, !isNamedAsPicture) };
  if (!/^.{4}(ftyp|JXL )/s.test(start)) return { edits: [] };
  return {
    edits: [...blankExif(file), ...blankXmp(file), ...blankCompressedBoxes(file)],
    isAnimated: start.endsWith('avis'),
  };
}
