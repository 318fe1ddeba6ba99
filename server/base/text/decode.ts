import { isUtf8 } from 'node:buffer';
import { loadLibrary } from '../package.ts';
import { codePageName, codePagesOf, readsWell, WESTERN } from './code-pages.ts';
import { countNewlines, withUnixLineEnds } from './lines.ts';

export interface Decoded {
  /** With no byte-order mark, and `\n` for every line end. */
  text: string;
  /** Exactly what the bytes spell, for code that writes the file back. */
  raw: string;
  /** By its name in iconv-lite. */
  encoding: string;
  /** Where the bytes had to be guessed at: what to tell the writer, and the first line that it concerns. */
  doubt?: { message: string; hint: string; line: number };
}

// Node 20's own TextDecoder reads Windows-1252 as Latin-1, which loses curly quotes and the euro sign.
const iconv = (): typeof import('iconv-lite') => loadLibrary('iconv-lite');

/** A header's `lang`, or the `locale` in site.yml itself, says more about a file than the site's language does. */
function codePageOf(bytes: Buffer, siteLocale: string): string {
  const ownLocale = /^(?:lang|locale) *[:=] *["']?([a-z]{2,3}(?:[-_]\w+)*)/im.exec(
    bytes.toString('latin1', 0, 4000),
  )?.[1];
  const candidates = [...codePagesOf(ownLocale ?? siteLocale), ...codePagesOf(siteLocale)];
  return candidates.find((codePage) => readsWell(iconv().decode(bytes, codePage))) ?? WESTERN;
}

function detectEncoding(bytes: Buffer, locale: string): string {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  // Without a mark, UTF-16 shows as a zero byte beside each ASCII character.
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  if (isUtf8(bytes) || start.startsWith('efbbbf')) return 'utf-8';
  // A stray byte in a UTF-8 file must not garble every other accent in it.
  const beyondAscii = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  const unreadable = beyondAscii.filter((character) => character === '\uFFFD');
  if (unreadable.length < beyondAscii.length / 3) return 'utf-8';
  const codePage = codePageOf(bytes, locale);
  // Western text hardly ever spells UTF-8 by chance, as that of a two-byte code page does, so less proof is enough.
  return codePage === WESTERN && unreadable.length <= beyondAscii.length / 2 ? 'utf-8' : codePage;
}

/** The one place where a user's bytes become text. `locale` says which code page a file that is not Unicode is in. */
export function decode(bytes: Buffer, locale = 'en'): Decoded {
  const encoding = detectEncoding(bytes, locale);
  const raw = encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
  const text = withUnixLineEnds(raw.replace(/^\uFEFF+/, ''));
  const doubting = (message: string, hint: string, first: RegExp): Decoded => ({
    text,
    raw,
    encoding,
    doubt: { message, hint, line: countNewlines(text.slice(0, text.search(first))) + 1 },
  });
  if (!encoding.startsWith('utf-'))
    return doubting(
      `the file is not UTF-8, so it was read as ${codePageName(encoding)}`,
      'Save it as UTF-8.',
      /\P{ASCII}/u,
    );
  if (encoding === 'utf-8' && !isUtf8(bytes))
    return doubting(
      'the file holds bytes that are not UTF-8, which show as \uFFFD',
      'Type that character again, or delete it.',
      /\uFFFD/,
    );
  return { text, raw, encoding };
}

export function encode(raw: string, encoding: string): Buffer {
  return encoding === 'utf-8' ? Buffer.from(raw) : iconv().encode(raw, encoding);
}
