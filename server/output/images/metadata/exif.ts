// Exif is a small TIFF file with no picture, so this reads both.
import { blanking, type Edit } from './edit.ts';

const ORIENTATION = 0x0112;
/** The Exif and GPS folders, and the one for interoperability. */
const FOLDER_TAGS = new Set([0x8769, 0x8825, 0xa005]);
/** Description, make, model, software, date, artist, computer, XMP, IPTC, Photoshop's data, serial number. */
const PRIVATE_TAGS = new Set([0x010e, 0x010f, 0x0110, 0x0131, 0x0132, 0x013b, 0x013c, 0x02bc, 0x83bb, 0x8649, 0xc62f]);
/** The GPS folder, and XMP. */
const POSITION_TAGS = new Set([0x8825, 0x02bc]);
const BYTES_BY_TYPE = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const FIELD_BYTES = 12;
const MOST_FOLDERS = 1000;

interface Field {
  tag: number;
  /** Where its value lies. */
  start: number;
  end: number;
}

class Tiff {
  private readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  /** Past the end everything reads as 0, which ends each walk. */
  number(at: number, size: 2 | 4): number {
    if (at + size > this.bytes.length) return 0;
    return this.bytes[0] === 0x49 ? this.bytes.readUIntLE(at, size) : this.bytes.readUIntBE(at, size);
  }

  folderAt(offset: number): { fields: Field[]; end: number } {
    const room = Math.floor((this.bytes.length - offset - 2) / FIELD_BYTES);
    const count = offset === 0 ? 0 : Math.max(0, Math.min(this.number(offset, 2), room));
    const fields = Array.from({ length: count }, (_, i) => this.fieldAt(offset + 2 + i * FIELD_BYTES));
    return { fields, end: offset + 2 + count * FIELD_BYTES };
  }

  private fieldAt(at: number): Field {
    const size = (BYTES_BY_TYPE[this.number(at + 2, 2)] ?? 0) * this.number(at + 4, 4);
    const start = size <= 4 ? at + 8 : this.number(at + 8, 4);
    return { tag: this.number(at, 2), start, end: start + size <= this.bytes.length ? start + size : start };
  }
}

/** Exif that says only how `exif` has the picture turned; `undefined` where it is upright. */
export function orientationOnly(exif: Buffer): Buffer | undefined {
  const tiff = new Tiff(exif.toString('latin1', 0, 4) === 'Exif' ? exif.subarray(6) : exif);
  const field = tiff.folderAt(tiff.number(4, 4)).fields.find(({ tag }) => tag === ORIENTATION);
  const orientation = field ? tiff.number(field.start, field.end - field.start === 4 ? 4 : 2) : 1;
  if (orientation < 2 || orientation > 8) return undefined;
  // The header, a folder of one field that holds one short number, and no next folder.
  return Buffer.from(
    `4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`.replaceAll(' ', ''),
    'hex',
  );
}

/** Blanks the private values of the TIFF structure that begins at `base`, and moves nothing. */
export function blankTiffFields(file: Buffer, base: number, keepsCamera = false): Edit[] {
  const tiff = new Tiff(file.subarray(base));
  const edits: Edit[] = [];
  // A Map's loop also visits what is added during it, and a folder that points to itself only once.
  const isPrivateByOffset = new Map([[tiff.number(4, 4), false]]);
  let room = file.length;
  for (const [offset, isPrivate] of isPrivateByOffset) {
    const { fields, end } = tiff.folderAt(offset);
    if (fields.length === 0 || isPrivateByOffset.size > MOST_FOLDERS) continue;
    for (const field of fields) {
      if (keepsCamera && !isPrivate && !POSITION_TAGS.has(field.tag)) continue;
      if (FOLDER_TAGS.has(field.tag)) isPrivateByOffset.set(tiff.number(field.start, 4), true);
      if (!isPrivate && !PRIVATE_TAGS.has(field.tag)) continue;
      // Only a file that is made to do harm has fields that overlap.
      room -= field.end - field.start;
      if (room >= 0 && field.end > field.start) edits.push(blanking(base + field.start, base + field.end));
    }
    if (isPrivate) edits.push(blanking(base + offset, base + end));
    else isPrivateByOffset.set(tiff.number(end, 4), false);
  }
  return edits;
}
