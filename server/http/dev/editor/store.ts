import { createHash } from 'node:crypto';
import { accessSync, constants, readFileSync } from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../../../base/limits.ts';
import { realPathOf, statOf } from '../../../base/paths.ts';
import { decode, encode } from '../../../base/text/decode.ts';
import { withUnixLineEnds } from '../../../base/text/lines.ts';
import { tooLarge } from '../../../content/entry.ts';
import type { ContentFile } from '../../../content/read.ts';
import { createFile, inStyleOf, replaceFile } from '../../../content/write.ts';
import type { Save, Stored } from './protocol.ts';
import { Refusal } from './refusal.ts';

export function hashOf(bytes: Buffer | string): string {
  return createHash('sha256').update(bytes).digest('base64url');
}

/** Refuses a place that has become a link since the scan, or that lies below one. */
export function checkNotLinked(place: string): void {
  const real = realPathOf(place);
  if (real === undefined) checkNotLinked(path.dirname(place));
  else if (real !== place)
    throw new Refusal(403, `${path.basename(place)} is a link`, 'The editor writes only inside the content folders.');
}

function bytesOf({ real }: ContentFile): Buffer | undefined {
  checkNotLinked(real);
  const size = statOf(real)?.size;
  if (size !== undefined && size > LIMITS.fileBytes) throw tooLarge(size);
  return size === undefined ? undefined : readFileSync(real);
}

function storedOf(bytes: Buffer | undefined, locale: string): Stored {
  if (!bytes) return { text: '', version: '' };
  const { text, doubt } = decode(bytes, locale);
  return { text, version: hashOf(bytes), doubt };
}

export function readStored(file: ContentFile, locale: string): Stored {
  return storedOf(bytesOf(file), locale);
}

function conflict({ label }: ContentFile, theirs: Stored): Refusal {
  return new Refusal(409, `${label} has changed on disk`, 'Choose which text to keep.', theirs);
}

/** Writes the text if the file is still at `version`. Nothing waits between that check and the write. */
export function save(file: ContentFile, { version, asUtf8, ...given }: Save, locale: string): Stored {
  const text = withUnixLineEnds(given.text).toWellFormed();
  const before = bytesOf(file);
  const stored = storedOf(before, locale);
  if (before && stored.text === text) return stored;
  if (stored.version !== version) throw conflict(file, stored);

  const { raw, encoding, doubt } = decode(before ?? Buffer.alloc(0), locale);
  const styled = inStyleOf(raw, text);
  const bytes = asUtf8 ? Buffer.from(styled) : encode(styled, encoding);
  const hasStrayBytes = encoding === 'utf-8' && doubt !== undefined;
  // Once the writer has dealt with each of them, nothing is lost.
  if (hasStrayBytes && !asUtf8 && text.includes('\uFFFD')) {
    const message = `line ${doubt.line} holds a byte that is no character, which a save would replace with \uFFFD for good`;
    throw new Refusal(422, message, doubt.hint, { isUtf8: true });
  }
  if (
    !asUtf8 &&
    !hasStrayBytes &&
    (decode(bytes, locale).text !== text.replace(/^\uFEFF+/, '') || (before && !encode(raw, encoding).equals(before)))
  ) {
    throw new Refusal(422, `${file.label} is in ${encoding}, which cannot hold all of this text`, 'Save it as UTF-8.');
  }
  if (bytes.length > LIMITS.fileBytes) throw tooLarge(bytes.length);
  if (before) {
    // A rename would replace even a file that may not be written.
    accessSync(file.real, constants.W_OK);
    replaceFile(file.real, bytes);
  } else if (!createFile(file.real, bytes)) throw conflict(file, readStored(file, locale));
  return { text, version: hashOf(bytes) };
}
