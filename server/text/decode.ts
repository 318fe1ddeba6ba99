import { isUtf8 } from 'node:buffer';
import { loadLibrary } from '../package.ts';
import { withUnixLineEnds } from './lines.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

export interface Decoded {
  /** With no byte-order mark, and `\n` for every line end. */
  text: string;
  /** Exactly what the bytes spell, for code that writes the file back. */
  raw: string;
  encoding: Encoding;
}

// Node 20's own TextDecoder reads Windows-1252 as Latin-1, which loses curly quotes and the euro sign.
const iconv = (): typeof import('iconv-lite') => loadLibrary('iconv-lite');

function detectEncoding(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  // Without a mark, UTF-16 shows as a zero byte beside each ASCII character.
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return isUtf8(bytes) || start.startsWith('efbbbf') ? 'utf-8' : 'windows-1252';
}

/** The one place where a user's bytes become text. */
export function decode(bytes: Buffer): Decoded {
  const encoding = detectEncoding(bytes);
  const raw = encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
  return { text: withUnixLineEnds(raw.replace(/^\uFEFF+/, '')), raw, encoding };
}

export function encode(raw: string, encoding: Encoding): Buffer {
  return encoding === 'utf-8' ? Buffer.from(raw) : iconv().encode(raw, encoding);
}
