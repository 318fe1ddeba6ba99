// sharp can only leave metadata out by encoding a picture anew, which costs quality. So it is cut out of the file here.
// One rule holds for every format: what says where, when, by whom or with what a picture was made goes.

import { blanking, type Edit, replacement, type Structure } from './edit.ts';
import { blankTiffFields } from './exif.ts';
import { walkGif } from './gif.ts';
import { walkJpeg } from './jpeg.ts';
import { walkPng } from './png.ts';
import { svgEdits } from './svg.ts';
import { walkWebp } from './webp.ts';

const SPACE = 0x20;
/** TIFF, BigTIFF, and the raw files of Olympus and Panasonic. */
const TIFF_HEADERS = ['MM\0*', 'II*\0', 'MM\0+', 'II+\0', 'IIRO', 'IIU\0'];
/** What stands before the TIFF header in AVIF and HEIF: a name, or an offset of 0. */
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

/**
 * JPEG XL keeps metadata in boxes: compressed in `brob`, C2PA in `jumb`, and an original JPEG's comments in `jbrd`. A
 * `free` box of the same size takes the place of each.
 */
function blankBoxes(file: Buffer): Edit[] {
  const edits: Edit[] = [];
  for (let at = 0; at + 16 <= file.length; ) {
    // A size of 1 means that the real one follows the name, and 0 that the box runs to the end.
    const isLarge = file.readUInt32BE(at) === 1;
    const size = isLarge ? file.readUIntBE(at + 10, 6) : file.readUInt32BE(at) || file.length - at;
    const start = at + (isLarge ? 16 : 8);
    if (at + size < start) break;
    if (/^(brob|jumb|jbrd|Exif|xml )$/.test(file.toString('latin1', at + 4, at + 8)))
      edits.push(replacement(at + 4, at + 8, Buffer.from('free')), blanking(start, Math.min(at + size, file.length)));
    at += size;
  }
  return edits;
}

/** Whether a file's first 12 bytes are those of a picture that may hold a position. */
export function startsLikePhoto(start: string): boolean {
  return (
    /^(\xff\xd8\xff|\x89PNG|GIF8|RIFF.{4}WEBP|.{4}(JXL |ftyp(avi[fs]|hei[cx]|m[is]f1)))/s.test(start) ||
    TIFF_HEADERS.includes(start.slice(0, 4))
  );
}

/** By the first bytes, since a file's name often says something else. */
export function walkImage(file: Buffer, isNamedAsPicture = true): Structure {
  const start = file.toString('latin1', 0, 12);
  if (start.startsWith('\xff\xd8')) return walkJpeg(file);
  if (start.startsWith('\x89PNG')) return walkPng(file);
  if (/^RIFF.{4}WEBP/s.test(start)) return walkWebp(file);
  if (start.startsWith('GIF8')) return walkGif(file);
  if (file.subarray(0, 4096).includes('<svg') && /^[^<]{0,10}</.test(start))
    return { edits: [...blankXmp(file), ...svgEdits(file, walkImage)] };
  // Under another name it is a camera's raw file, which no program can develop without knowing the camera.
  if (TIFF_HEADERS.includes(start.slice(0, 4))) return { edits: blankTiffFields(file, 0, !isNamedAsPicture) };
  if (!/^.{4}(ftyp|JXL )/s.test(start)) return { edits: [] };
  return {
    edits: start.includes('JXL ') ? blankBoxes(file) : [...blankExif(file), ...blankXmp(file)],
    isAnimated: start.endsWith('avis'),
  };
}
