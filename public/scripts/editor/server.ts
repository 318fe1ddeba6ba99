import { EDITOR } from '../../../server/base/addresses.ts';
import { siteUrl } from '../dom.ts';

/** From the page's address, which follows the file when that moves. */
export function openFile(): string | null {
  return new URLSearchParams(location.search).get('file');
}

/** The server has answered, and said no. */
export class Refused extends Error {
  readonly status: number;
  readonly details: unknown;

  constructor(status: number, details: { error: string }) {
    super(details.error);
    this.status = status;
    this.details = details;
  }
}

export function editorUrl(file: string): string {
  return siteUrl(`${EDITOR}?file=${encodeURIComponent(file).replaceAll('%2F', '/')}`);
}

/** Asks about the open file. */
export async function request<Answer>(method: string, action: string, body?: object): Promise<Answer> {
  const isFile = body instanceof File;
  const query = new URLSearchParams({ file: openFile() ?? '', ...(isFile && { name: body.name }) });
  const response = await fetch(siteUrl(`${EDITOR}/${action}?${query}`), {
    method,
    headers: { 'Content-Type': isFile ? 'application/octet-stream' : 'application/json' },
    body: isFile ? body : JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Refused(response.status, answer);
  return answer;
}

/** Opens the file where the action has put it. */
export async function relocate(action: string, body?: object): Promise<void> {
  location.replace(editorUrl((await request<{ file: string }>('POST', action, body)).file));
}
