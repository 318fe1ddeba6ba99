import { type Edit, replacement, type Structure } from './edit.ts';
import { orientationOnly } from './exif.ts';

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
/** The byte of the extended header that says which chunks there are. */
const FLAGS = { at: 20, exif: 0x08, xmp: 0x04 };

function littleEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(Math.max(0, value));
  return bytes;
}

export function walkWebp(file: Buffer): Structure {
  const edits: Edit[] = [];
  const statedEnd = CHUNK_HEADER_BYTES + file.readUInt32LE(4);
  let savedBytes = 0;
  let hasExif = false;
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= Math.min(statedEnd, file.length); ) {
    const size = file.readUInt32LE(at + 4);
    const end = Math.min(at + CHUNK_HEADER_BYTES + size + (size % 2), file.length);
    const type = file.toString('latin1', at, at + 4);
    if (type === 'EXIF' || type === 'XMP ' || type === 'C2PA') {
      const kept = type === 'EXIF' ? orientationOnly(file.subarray(at + CHUNK_HEADER_BYTES, end)) : undefined;
      const chunk = kept && Buffer.concat([Buffer.from(type), littleEndian(kept.length), kept]);
      edits.push(replacement(at, end, chunk));
      savedBytes += end - at - (chunk?.length ?? 0);
      hasExif ||= kept !== undefined;
    }
    at = end;
  }
  if (edits.length > 0) edits.push(replacement(4, 8, littleEndian(file.readUInt32LE(4) - savedBytes)));
  if (edits.length > 0 && file.toString('latin1', HEADER_BYTES, HEADER_BYTES + 4) === 'VP8X') {
    const flags = (file[FLAGS.at] ?? 0) & ~FLAGS.xmp & ~(hasExif ? 0 : FLAGS.exif);
    edits.push(replacement(FLAGS.at, FLAGS.at + 1, Buffer.of(flags)));
  }
  return { edits, isCutShort: statedEnd > file.length };
}
