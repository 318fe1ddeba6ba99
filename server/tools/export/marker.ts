// The file by which an export's folder is known. It lists what the export wrote, which is all that the next may delete.

import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { EXPORT_MARKER } from '../../base/file-names.ts';
import { statOf } from '../../base/paths.ts';
import { isHostFile } from './host-files.ts';

const HEADING = 'flatleaf export wrote the files with these hashes, and deletes no others.';
/** With this first line, the export owned all but the host's files, and the further lines name those of them that it wrote. */
const FORMAT_1_HEADING = 'flatleaf export replaces the contents of this folder.';

/** A static host may serve the marker, where plain paths would give away the unlisted pages. */
function hashOf(file: string): string {
  return hash('sha256', file.normalize('NFC'), 'base64url').slice(0, 12);
}

/** Whether an export wrote a file or a folder, given by its path from the top with a slash first. */
export function readMarker(out: string): (file: string) => boolean {
  const marker = path.join(out, EXPORT_MARKER);
  const [heading, ...lines] = statOf(marker) ? readFileSync(marker, 'utf8').split(/\r?\n/) : [];
  const listed = new Set(lines);
  if (heading !== FORMAT_1_HEADING) return (file) => listed.has(hashOf(file)) || file === '/.nojekyll';
  return (file) => {
    const [, top = ''] = file.split('/');
    // That format cannot say which files in `.well-known` were the owner's, and no export wrote any other dot-file.
    if (top.startsWith('.')) return top === '.nojekyll';
    return !isHostFile(top) || listed.has(top);
  };
}

export function markerText(paths: Iterable<string>): string {
  return `${[HEADING, ...[...new Set(paths)].map(hashOf).sort()].join('\n')}\n`;
}
