import { Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { messageOf } from '../../../../server/base/problem.ts';
import type { Opened, Save, Stored } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { ask, part, words } from '../page.ts';
import { editorUrl, Refused, request } from '../server.ts';
import { onSourceUpdate } from '../source/source.ts';
import { belongsTo, forget, keepText, textsLeftBehind } from './kept-text.ts';
import { loadFileList } from './list.ts';
import { changesBetween, merge, showClashes } from './merge.ts';

const AUTOSAVE_MS = 1000;
const RETRY_MS = 2000;

export function shown(text: string): HTMLElement {
  return element('textarea', { readonly: '' }, text);
}

async function mayChangeBytes({ message, details }: Refused): Promise<boolean> {
  const answer = (details as { isUtf8?: boolean }).isUtf8 ? 'saveAnyway' : 'asUtf8';
  return (await ask(message, [answer, 'cancel'])) === answer;
}

/** Keeps the file and the editor's text the same, and never gives up either one's changes without asking. */
export class Saving {
  private readonly view: EditorView;
  private opened: Opened;
  /** The site's files when this one was opened. */
  private otherFiles: string[] = [];
  /** What the file held when we last read or wrote it. */
  private stored: Stored;
  /** One thing at a time, so that our own save is never taken for someone else's change. */
  private queue: Promise<unknown> = Promise.resolve();
  private timer: number | undefined;
  /** The writer has put off a question, and autosave must not ask it again. */
  private paused = false;
  private isKept = true;

  constructor(view: EditorView, opened: Opened) {
    this.view = view;
    this.opened = opened;
    this.stored = opened;
    this.showState();
    void this.inTurn(() => this.offerKeptTexts());
    onSourceUpdate(({ docChanged }) => {
      if (!docChanged) return;
      this.keep();
      if (this.paused) return;
      this.showState();
      this.saveIn(AUTOSAVE_MS);
    });
    addEventListener('beforeunload', (event) => this.isDirty() && event.preventDefault());
  }

  /** Resolves to whether the file now holds the text. */
  save(): Promise<boolean> {
    clearTimeout(this.timer);
    return this.inTurn(async () => {
      this.paused = false;
      if (this.isDirty()) await this.write({ version: this.stored.version });
      else this.showState();
      return !this.isDirty();
    });
  }

  /** Takes over a change on disk where nothing here is unsaved. Otherwise the next save meets it. */
  follow(): Promise<Opened | undefined> {
    return this.inTurn(async () => {
      const read = (): Promise<Opened | undefined> => request<Opened>('GET', 'file').catch(() => undefined);
      let opened = await read();
      if (!opened?.version && (await this.followMove())) opened = await read();
      if (opened?.version === '') this.showState(words.deleted);
      else if (opened && !this.isDirty()) this.take(opened);
      return opened;
    });
  }

  private isDirty(): boolean {
    return this.view.state.doc.toString() !== this.stored.text;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private saveIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), ms);
  }

  private keep(): void {
    this.isKept = keepText(this.isDirty() ? this.view.state.doc.toString() : undefined, this.stored, this.opened);
  }

  private showState(trouble?: string): void {
    Object.assign(part('saving'), {
      textContent: trouble ?? (this.isDirty() ? words.unsaved : words.saved),
      className: trouble ? 'trouble' : '',
    });
  }

  private setText(text: string): void {
    const now = this.view.state.doc.toString();
    // Undo is for the writer's own changes, and would otherwise take back, and then save over, someone else's.
    const annotations = Transaction.addToHistory.of(false);
    if (now !== text) this.view.dispatch({ changes: changesBetween(now, text), filter: false, annotations });
  }

  private take({ text, version }: Stored): void {
    this.stored = { text, version };
    this.setText(text);
    this.showState();
  }

  private async write(options: Omit<Save, 'text'>): Promise<void> {
    const text = this.view.state.doc.toString();
    try {
      this.stored = { text, version: (await request<Stored>('PUT', 'file', { ...options, text })).version };
      this.keep();
      this.showState();
    } catch (error) {
      if (!(error instanceof Refused)) {
        this.showState(this.isKept ? words.offline : words.offlineUnkept);
        this.saveIn(RETRY_MS);
      } else if (error.status === 409) await this.settleConflict(error.details as Stored);
      // A server that has been restarted knows nothing of a file that went meanwhile.
      else if (error.status === 404 && (await this.followMove())) await this.write(options);
      else if (error.status !== 422) this.showState(messageOf(error));
      else if (await mayChangeBytes(error)) await this.write({ ...options, asUtf8: true });
      else this.pause();
    }
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.paused = true;
    this.showState(words.paused);
  }

  /** `undefined` where the writer puts the choice off. */
  private async merged(base: string, mine: string, theirs: string): Promise<string | undefined> {
    const result = merge(base, mine, theirs);
    if (result.clashes.length === 0) return result.textWith('mine');
    const choice = await ask(words.conflict, ['keepMine', 'takeTheirs'], showClashes(result));
    return choice && result.textWith(choice === 'keepMine' ? 'mine' : 'theirs');
  }

  private async settleConflict(theirs: Stored): Promise<void> {
    if (theirs.version === '') return this.settleLoss();
    const text = await this.merged(this.stored.text, this.view.state.doc.toString(), theirs.text);
    if (text === undefined) return this.pause();
    this.stored = theirs;
    this.setText(text);
    await this.write({ version: theirs.version });
  }

  private async settleLoss(): Promise<void> {
    if (await this.followMove()) await this.write({ version: this.stored.version });
    else if ((await ask(words.deleted, ['keepMine', 'cancel'])) === 'keepMine') await this.write({ version: '' });
    else this.pause();
  }

  /** Only a file that was not there before can be this one under a new name. */
  private async followMove(): Promise<boolean> {
    const { version, text } = this.stored;
    const candidates = await request<string[]>('POST', 'successors', { version, text }).catch(() => []);
    const file = candidates.find((candidate) => !this.otherFiles.includes(candidate));
    if (file === undefined) return false;
    history.replaceState(null, '', editorUrl(file));
    this.opened = { ...this.opened, file };
    return true;
  }

  private async offerKeptTexts(): Promise<void> {
    this.otherFiles = (await loadFileList()).map(({ file }) => file);
    for (const kept of await textsLeftBehind()) {
      if (!belongsTo(kept, this.opened, this.otherFiles)) continue;
      const now = this.view.state.doc.toString();
      const choice =
        kept.text === now ? 'discard' : await ask(words.recovered, ['restore', 'discard'], shown(kept.text));
      const base = kept.base ?? (kept.version === this.stored.version ? this.stored.text : '');
      const text = choice === 'restore' ? await this.merged(base, kept.text, now) : undefined;
      if (text !== undefined) this.view.dispatch({ changes: changesBetween(now, text), filter: false });
      // With no answer it stays, and is offered the next time.
      if (text !== undefined || choice === 'discard') forget(kept);
    }
  }
}
