import { crc32 } from 'node:zlib';
import { type Edit, replacement, type Structure } from './edit.ts';
import { orientationOnly } from './exif.ts';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;
/** All text goes but the colour profile and a diagram's source, by which draw.io, Excalidraw and PlantUML open it again. */
const PRIVATE_TEXT =
  /^(tEXt|zTXt|iTXt)(?!Raw profile type ic[cm]|mxfile|mxGraphModel|application\/vnd\.excalidraw|plantuml)/;
/** The time of the last change, C2PA, and Exif from before it had a name of its own. */
const PRIVATE_CHUNK = /^(tIME|caBX|exIf|zxIf)$/;

function exifChunk(exif: Buffer | undefined): Buffer | undefined {
  if (!exif) return undefined;
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from('eXIf'), exif, Buffer.alloc(4)]);
  chunk.writeUInt32BE(exif.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export function walkPng(file: Buffer): Structure {
  const edits: Edit[] = [];
  let isAnimated = false;
  for (let at = SIGNATURE_BYTES; at + FRAME_BYTES <= file.length; ) {
    const end = Math.min(at + FRAME_BYTES + file.readUInt32BE(at), file.length);
    const typeAndKeyword = file.toString('latin1', at + 4, at + 48);
    const type = typeAndKeyword.slice(0, 4);
    // Some cropping tools leave the rest of the uncropped picture after the end.
    if (type === 'IEND')
      return { edits: end < file.length ? [...edits, replacement(end, file.length)] : edits, isAnimated };
    if (type === 'eXIf') edits.push(replacement(at, end, exifChunk(orientationOnly(file.subarray(at + 8, end)))));
    else if (PRIVATE_CHUNK.test(type) || PRIVATE_TEXT.test(typeAndKeyword)) edits.push(replacement(at, end));
    isAnimated ||= type === 'acTL';
    at = end;
  }
  return { edits, isCutShort: true };
}
