// Text that the server has not taken yet is kept in the browser. Each tab keeps its own.
import type { Opened, Stored } from '../../../../server/http/dev/editor/protocol.ts';
import { keysStartingWith, recall, remember } from '../../storage.ts';

export interface KeptText {
  text: string;
  /** Of the file when the text was begun. */
  version: string;
  /** The rest are absent where an earlier release has kept it. */
  base?: string;
  file?: string;
  siteKey?: string;
  /** Where it is stored. */
  key: string;
}

const ownKey = `unsaved:${crypto.randomUUID()}`;
// Held until the tab ends, which is how other tabs know that its text is still being worked on.
void navigator.locks?.request(ownKey, () => new Promise(() => {}));

/** With no text, forgets it. Gives false where the browser cannot keep it. */
export function keepText(text: string | undefined, stored: Stored, { file, siteKey }: Opened): boolean {
  return remember(
    ownKey,
    text === undefined
      ? undefined
      : JSON.stringify({ text, version: stored.version, base: stored.text, file, siteKey }),
  );
}

export function forget({ key }: KeptText): void {
  remember(key);
}

/** Those of tabs that have ended. */
export async function textsLeftBehind(): Promise<KeptText[]> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  const keys = keysStartingWith('unsaved:').filter((key) => key !== ownKey && !held.some(({ name }) => name === key));
  return keys.map((key) => ({ ...JSON.parse(recall(key) ?? '{}'), key }));
}

/** A file's name without its folder, its date and its ending. */
function bareName(file: string): string {
  return file.replace(/\/(index|readme)\.\w+$|\.\w+$/i, '').replace(/.*\/(\d{4}-\d\d-\d\d.)?/, '');
}

/** One whose own file is gone belongs to a file that has the same body, name or title. */
export function belongsTo(kept: KeptText, opened: Opened, files: string[]): boolean {
  if (kept.file === undefined) return kept.key === `unsaved:${opened.key}`;
  if (kept.siteKey !== opened.siteKey) return false;
  if (files.includes(kept.file) || kept.file === opened.file) return kept.file === opened.file;
  const titleOf = (text = ''): string | undefined => /^(title *[:=]|# ).+/m.exec(text)?.[0];
  const hasSameTitle = titleOf(kept.base) !== undefined && titleOf(kept.base) === titleOf(opened.text);
  const bodyOf = (text = ''): string => text.replace(/^---\n[\s\S]*?\n---\n/, '').trim();
  const hasSameBody = bodyOf(kept.base) !== '' && bodyOf(kept.base) === bodyOf(opened.text);
  return (
    kept.version === opened.version || hasSameBody || bareName(kept.file) === bareName(opened.file) || hasSameTitle
  );
}
