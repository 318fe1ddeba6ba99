import { decodeAddress } from '../../../base/addresses.ts';
import type { Part } from './parts.ts';

/** What the URL of a picture or a video is known by, whatever folder, size or hash a tool has given it. */
export function mediaNameOf(url: string): string {
  const { pathname, searchParams } = URL.parse(url, 'https://own.invalid') ?? new URL('https://own.invalid');
  const name = searchParams.get('v') ?? pathname.split('/').findLast(Boolean) ?? '';
  const stem = (decodeAddress(name) ?? name).toLowerCase().replace(/\.\w{2,4}$/, '');
  return url.startsWith('data:') ? '' : stem.replace(/_hu_?[\da-f]{8,}.*|[.-](?=\w*\d)\w{8,}$/, '');
}

/** Ours that are left over once names are matched stand for those that a tool has renamed. */
export function lostMedia(old: Part[], ours: Part[]): Part[] {
  const oldNames = new Set(old.map(({ text }) => mediaNameOf(text)));
  const ourNames = new Set(ours.map(({ text }) => mediaNameOf(text)));
  const spare = ours
    .filter(({ text, isCover }) => !isCover && !oldNames.has(mediaNameOf(text)))
    .map(({ kind }) => kind);
  return old.filter(({ kind, text }) => {
    if (ourNames.has(mediaNameOf(text))) return false;
    return !spare.includes(kind) || !spare.splice(spare.indexOf(kind), 1);
  });
}
