import { element } from '../../dom.ts';
import { ask, labelled, onClick, words } from '../page.ts';
import { editorUrl, request } from '../server.ts';

type Create = (title: string) => Promise<{ file: string }>;

/** Gives the new file. A title that is refused stays in the dialog, to be changed. */
async function askForTitle(question: string, create: Create, ...more: HTMLElement[]): Promise<string | undefined> {
  const title = element('input', { required: '', dir: 'auto', autocomplete: 'off' });
  let file: string | undefined;
  await ask(question, ['create', 'cancel'], element('div', {}, labelled(words.title, title), ...more), async () => {
    ({ file } = await create(title.value.trim()));
  });
  return file;
}

function newDraft(): Promise<string | undefined> {
  return askForTitle(words.newDraft, (text) => request('POST', 'draft', { text }));
}

async function newPage(kind: 'page' | 'doc', question: string): Promise<string | undefined> {
  const folders = await request<string[]>('POST', 'folders', { kind });
  const folder = element('select', { dir: 'ltr' }, ...folders.map((value) => element('option', { value }, value)));
  const choice = folders.length > 1 ? [labelled(words.folder, folder)] : [];
  return askForTitle(question, (title) => request('POST', 'page', { kind, title, folder: folder.value }), ...choice);
}

export function startNewFileButtons(leaveFor: (url: string) => Promise<void>): void {
  const starters = {
    'new-draft': newDraft,
    'new-page': () => newPage('page', words.newPage),
    'new-doc': () => newPage('doc', words.newDoc),
  };
  for (const [name, start] of Object.entries(starters))
    onClick(name, async () => {
      const file = await start();
      if (file) await leaveFor(editorUrl(file));
    });
}
