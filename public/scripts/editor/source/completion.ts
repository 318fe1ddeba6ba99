// Completes links to pages, headings and images in the Markdown pane.

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { EditorView } from '@codemirror/view';
import type { Target } from '../../../../server/http/dev/editor/protocol.ts';
import { request } from '../server.ts';

const MOST_SHOWN = 50;
let targets: Promise<Target[]> | undefined;

export function loadTargets(): Promise<Target[]> {
  targets ??= request<Target[]>('GET', 'targets').catch(() => []);
  return targets;
}

export function forgetTargets(): void {
  targets = undefined;
}

function headingsAt(href: string): Promise<Target[]> {
  return request<Target[]>('POST', 'headings', { text: href }).catch(() => []);
}

/** Every typed word must be in the title or the path. */
function optionsAmong(all: Target[], typed: string, textOf: (target: Target) => string): Completion[] {
  const wanted = typed.toLowerCase().split(/\s+/);
  const found = all.filter((target) =>
    wanted.every((word) => `${target.title} ${textOf(target)}`.toLowerCase().includes(word)),
  );
  const startsSo = ({ title }: Target): number => Number(title.toLowerCase().startsWith(typed.toLowerCase()));
  return found
    .sort((a, b) => startsSo(b) - startsSo(a))
    .slice(0, MOST_SHOWN)
    .map((target) => ({ label: target.title, detail: textOf(target) }));
}

/** The brackets that completion has put behind the caret. Typing them steps over them. */
let closingAhead = '';

/** After a page the caret stays inside the link, where `#` offers its headings. */
function closingWith(closing: string, isImage: boolean): Completion['apply'] {
  return (view, { detail = '' }, from, to) => {
    const isClosed = /^[^\s([]*[)\]|]|^ +"/.test(view.state.sliceDoc(to, view.state.doc.lineAt(to).to));
    const endsHere = !isClosed || view.state.sliceDoc(to, to + closing.length) === closing;
    const stepsOut = endsHere && (isImage || detail.includes('#'));
    closingAhead = stepsOut ? '' : closing;
    view.dispatch({
      changes: { from, to, insert: detail + (isClosed ? '' : closing) },
      selection: { anchor: from + detail.length + (stepsOut ? closing.length : 0) },
      userEvent: 'input.complete',
    });
  };
}

const stepOverClosing = EditorView.inputHandler.of((view, from, to, typed) => {
  if (typed !== closingAhead[0] || from !== to || view.state.sliceDoc(to, to + 1) !== typed) return false;
  closingAhead = closingAhead.slice(1);
  view.dispatch({ selection: { anchor: to + 1 } });
  return true;
});

async function wikiOptions(typed: string, isImage: boolean): Promise<Completion[]> {
  const named = (await loadTargets()).filter(({ name }) => name);
  const [page = '', part] = typed.split('#');
  if (part === undefined)
    return optionsAmong(
      named.filter((target) => Boolean(target.isImage) === isImage),
      typed,
      ({ name = '' }) => name,
    );
  const href = page === '' ? '' : named.find(({ name }) => name?.toLowerCase() === page.toLowerCase())?.href;
  return optionsAmong(
    href === undefined || named.length === 0 ? [] : await headingsAt(href),
    part,
    ({ title }) => `${page}#${title}`,
  );
}

async function linkOptions(typed: string, isImage: boolean): Promise<Completion[]> {
  const [page = '', part] = typed.split('#');
  if (part !== undefined) return optionsAmong(await headingsAt(page), part, ({ href }) => href);
  return optionsAmong(
    (await loadTargets()).filter((target) => !isImage || target.isImage),
    typed,
    ({ href }) => href,
  );
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { text = '' } = context.matchBefore(/!?\[[^[\]]*\]\([^():[]*|!?\[\[[^[\]|]*/) ?? {};
  const [, bang, wiki, typed] = /^(!?)(?:(\[\[)|.*\]\()(.*)$/.exec(text) ?? [];
  if (typed === undefined) return null;
  const options = await (wiki ? wikiOptions : linkOptions)(typed, bang === '!');
  const apply = closingWith(wiki ? ']]' : ')', bang === '!');
  return { from: context.pos - typed.length, options: options.map((option) => ({ ...option, apply })), filter: false };
}

export const completion = [autocompletion({ override: [complete], icons: false }), stepOverClosing];
