import path from 'node:path';

const SERVED_TYPES = new Set(
  [
    'apng avif bmp gif ico jfif jpeg jpg jxl png svg tif tiff webp',
    'aac flac m4a mp3 oga ogg opus wav',
    'm4v mkv mov mp4 ogv webm',
    'pdf 7z bz2 gz rar tar tgz xz zip zst',
  ].flatMap((line) => line.split(' ')),
);

export function extensionOf(name: string): string {
  return path.extname(name).slice(1).toLowerCase();
}

/** Images, audio, video, PDF and archives: the only files beside content that readers can fetch. */
export function isServedType(name: string): boolean {
  return SERVED_TYPES.has(extensionOf(name));
}

/** Markdown under any of its names, read or not. Notepad adds `.txt` to what is typed. */
export function isMarkdownName(name: string): boolean {
  return /\.(md|markdown|mdx|mdown|mkdn?|mdwn|mdte?xt|[rq]md|mdoc|markdoc|svx|livemd)(\.txt|[. ]+)?$/i.test(name);
}

/** Dotfiles, packages, and what editors and merges leave behind. */
export function isNeverRead(name: string): boolean {
  return /^\.|^node_modules$|^lost\+found$|^~\$|^#.*#$|~$|\.(sw[a-p]|tmp|bak|orig|crswap)$|___jb_\w+___$/.test(name);
}

/** One segment of an address, from a file name, a tag or a `slug:`. */
export function slugify(name: string): string {
  const slug = name
    .trim()
    .toLowerCase()
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\s/\\\p{Cc}]+/gu, '-');
  // Browsers resolve `.` and `..` before they ask, so neither could be reached.
  return /^\.+$/.test(slug) ? slug.replaceAll('.', '-') : slug;
}

/** Splits `2025-05-06_tea` into its day and the rest. */
export function splitDatedName(stem: string): { day?: string; name: string } {
  const [, day, name] = /^(\d{4}-\d\d?-\d\d?)(?:(?: - |[_ -])(.+))?$/s.exec(stem) ?? [];
  return day ? { day, name: name ?? day } : { name: stem };
}

/** Splits `02-setup` into its place and the rest. A version such as `3.1.0` and a date are left whole. */
export function splitOrderedName(stem: string): { order?: number; name: string } {
  const [, order, name] = /^(\d{1,3})(?:[-_ ]+|\.\s+|\.(?=\p{L}{2}))(?!\d+(?:[-_.]|$))(.+)$/su.exec(stem) ?? [];
  return order && name ? { order: Number(order), name } : { name: stem };
}

export function isFolderPageName(stem: string): boolean {
  return /^(index|readme)$/i.test(stem);
}

/** Where a file keeps its images: the folder that it is the index of, else the folder that shares its name. */
export function ownFolderOf(file: string, sourceFolder: string): string {
  const { dir, name } = path.parse(file);
  return isFolderPageName(name) && dir !== sourceFolder ? dir : path.join(dir, name);
}

/** The file by which an export's folder is known. */
export const EXPORT_MARKER = '.flatleaf-export';
