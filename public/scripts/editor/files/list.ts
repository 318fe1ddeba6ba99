import type { ListedFile } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { part, words } from '../page.ts';
import { editorUrl, openFile, request } from '../server.ts';

const MOST_IN_A_GROUP = 200;
let files: ListedFile[] = [];
let uncommitted = new Set<string>();

function groupOf({ kind, status }: ListedFile): 'drafts' | 'posts' | 'docs' | 'pages' {
  return kind === 'post' && status === 'draft' ? 'drafts' : `${kind}s`;
}

function itemOf(listed: ListedFile): HTMLElement {
  const { file, title, status } = listed;
  // The heading "Drafts" says it for the posts below it.
  const needsBadge = status !== 'published' && groupOf(listed) !== 'drafts';
  const badge = needsBadge ? element('span', { class: `badge ${status}` }, words[status]) : '';
  const dot = { class: 'uncommitted', role: 'img', 'aria-label': words.uncommitted, title: words.uncommitted };
  return element(
    'li',
    {},
    element(
      'a',
      { href: editorUrl(file), title: file, ...(file === openFile() && { 'aria-current': 'page' }) },
      element('span', {}, element('bdi', {}, title), ' '),
      badge,
      uncommitted.has(file) ? element('span', dot) : '',
    ),
  );
}

function show(): void {
  const wanted = part<HTMLInputElement>('filter').value.toLowerCase();
  const found = files.filter(({ file, title }) => `${file} ${title}`.toLowerCase().includes(wanted));
  const groups = (['drafts', 'posts', 'docs', 'pages'] as const).flatMap((group) => {
    const members = found.filter((file) => groupOf(file) === group);
    const items = members.filter(({ file }, i) => i < MOST_IN_A_GROUP || file === openFile()).map(itemOf);
    const count = items.length < members.length ? `${items.length} / ${members.length}` : members.length;
    return members.length === 0
      ? []
      : [
          element('h2', {}, `${words[group]} `, element('span', {}, String(count))),
          element('ul', { class: 'plain' }, ...items),
        ];
  });
  part('list').replaceChildren(...groups);
}

export async function loadFileList(): Promise<ListedFile[]> {
  const fresh = await request<ListedFile[]>('GET', 'files').catch(() => files);
  // Drawing it again at every autosave would take the link from under a click.
  if (JSON.stringify(fresh) === JSON.stringify(files)) return files;
  files = fresh;
  show();
  return files;
}

export function markUncommitted(names: string[]): void {
  if (names.length === uncommitted.size && names.every((name) => uncommitted.has(name))) return;
  uncommitted = new Set(names);
  show();
}

part('filter').addEventListener('input', show);
