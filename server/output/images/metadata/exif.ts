// Exif is a small TIFF file with no picture, so this reads both.
import { blanking, type Edit } from './edit.ts';

const ORIENTATION = 0x0112;
/** The Exif and GPS folders, and the one for interoperability. */
const FOLDER_TAGS = new Set([0x8769, 0x8825, 0xa005]);
/** Further pictures, such as smaller copies. */
const SUB_FOLDERS = 0x014a;
/** All text is private. So are these: XMP, IPTC, Photoshop's data, Windows' title to subject, and C2PA. */
const PRIVATE_TAGS = new Set([0x02bc, 0x83bb, 0x8649, 0x9c9b, 0x9c9c, 0x9c9d, 0x9c9e, 0x9c9f, 0xcd41]);
/** The names of inks, and what a map needs to be one. */
const NEEDED_TEXTS = new Set([0x014d, 0x87b1, 0xa480, 0xa481]);
const TEXT_TYPES = new Set([2, 129]);
/** The GPS folder, and XMP. */
const POSITION_TAGS = new Set([0x8825, 0x02bc]);
const BYTES_BY_TYPE = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** In bytes: an offset, the count of a folder's fields, and one field. BigTIFF has room for files over 4 GB. */
const LAYOUTS = { classic: { offset: 4, count: 2, field: 12 }, big: { offset: 8, count: 8, field: 20 } };
const MOST_FOLDERS = 1000;
const MOST_FIELDS = 0xffff;

interface Field {
  tag: number;
  type: number;
  /** Where its value lies. */
  start: number;
  end: number;
}

class Tiff {
  private readonly bytes: Buffer;
  private readonly layout: (typeof LAYOUTS)['big'];

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.layout = this.number(2, 2) === 43 ? LAYOUTS.big : LAYOUTS.classic;
  }

  /** Past the end everything reads as 0, which ends each walk. Of eight bytes the lower six count, as no file is longer. */
  number(at: number, size: number): number {
    if (size === 0 || at + size > this.bytes.length) return 0;
    const length = Math.min(size, 6);
    return this.bytes[0] === 0x49
      ? this.bytes.readUIntLE(at, length)
      : this.bytes.readUIntBE(at + size - length, length);
  }

  firstFolder(): number {
    return this.number(this.layout.offset, this.layout.offset);
  }

  folderAt(offset: number): { fields: Field[]; end: number; next: number } {
    const { layout } = this;
    const start = offset + layout.count;
    const room = Math.floor((this.bytes.length - start) / layout.field);
    const count = offset === 0 ? 0 : Math.max(0, Math.min(this.number(offset, layout.count), room, MOST_FIELDS));
    const fields = Array.from({ length: count }, (_, i) => this.fieldAt(start + i * layout.field));
    const end = start + count * layout.field;
    return { fields, end, next: this.number(end, layout.offset) };
  }

  /** The values of a field that points to folders. */
  offsetsIn({ type, start, end }: Field): number[] {
    const size = BYTES_BY_TYPE[type] || 4;
    return Array.from({ length: Math.min((end - start) / size, MOST_FOLDERS) }, (_, i) =>
      this.number(start + i * size, size),
    );
  }

  private fieldAt(at: number): Field {
    const { offset } = this.layout;
    const type = this.number(at + 2, 2);
    const size = (TEXT_TYPES.has(type) ? 1 : (BYTES_BY_TYPE[type] ?? 0)) * this.number(at + 4, offset);
    const start = size <= offset ? at + 4 + offset : this.number(at + 4 + offset, offset);
    return { tag: this.number(at, 2), type, start, end: start + size <= this.bytes.length ? start + size : start };
  }
}

function isPrivateField({ tag, type }: Field): boolean {
  return PRIVATE_TAGS.has(tag) || (TEXT_TYPES.has(type) && !NEEDED_TEXTS.has(tag));
}

/** Exif that says only how `exif` has the picture turned; `undefined` where it is upright. */
export function orientationOnly(exif: Buffer): Buffer | undefined {
  const tiff = new Tiff(exif.toString('latin1', 0, 4) === 'Exif' ? exif.subarray(6) : exif);
  const field = tiff.folderAt(tiff.firstFolder()).fields.find(({ tag }) => tag === ORIENTATION);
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
  const isPrivateByOffset = new Map([[tiff.firstFolder(), false]]);
  let room = file.length;
  for (const [offset, isPrivate] of isPrivateByOffset) {
    const { fields, end, next } = tiff.folderAt(offset);
    if (fields.length === 0 || isPrivateByOffset.size > MOST_FOLDERS) continue;
    for (const field of fields) {
      if (field.tag === SUB_FOLDERS) for (const inner of tiff.offsetsIn(field)) isPrivateByOffset.set(inner, isPrivate);
      if (keepsCamera && !isPrivate && !POSITION_TAGS.has(field.tag)) continue;
      if (FOLDER_TAGS.has(field.tag)) for (const inner of tiff.offsetsIn(field)) isPrivateByOffset.set(inner, true);
      if (!isPrivate && !isPrivateField(field)) continue;
      // Only a file that is made to do harm has fields that overlap.
      room -= field.end - field.start;
      if (room >= 0 && field.end > field.start) edits.push(blanking(base + field.start, base + field.end));
    }
    if (isPrivate) edits.push(blanking(base + offset, base + end));
    else isPrivateByOffset.set(next, false);
  }
  return edits;
}
