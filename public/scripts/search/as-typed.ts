import { splitSnippet } from '../../../server/output/pages/split-snippet.ts';
import type { SearchResult, SearchResults } from '../../../server/output/search/results.ts';
import { element } from '../dom.ts';
import { carryWords } from './arrival.ts';
import { Choice } from './choice.ts';
import { search } from './source.ts';

const TYPING_PAUSE_MS = 60;
// The first search waits for the index to be made.
const PATIENCE_MS = 300;

function resultItem(result: SearchResult): HTMLElement {
  const { heading, words } = splitSnippet(result);
  // A snippet is escaped text with <mark> in it.
  const marked = (tag: 'b' | 'span', html: string): HTMLElement => Object.assign(element(tag), { innerHTML: html });
  const title = element('strong', {}, result.title);
  if (heading) title.append(' ', marked('b', heading));
  return element('li', {}, element('a', { href: result.url }, title, ' ', marked('span', words)));
}

function summaryOf(found: SearchResults | undefined, query: string, form: HTMLFormElement): string {
  const { results: some = '', none = '', failed = '' } = form.dataset;
  if (!found) return failed;
  if (found.total > 0) return some.replaceAll('{0}', String(found.total));
  return query.trim() && none.replaceAll('{0}', () => query);
}

/** Makes the search form in `box` show results as the reader types. Gives its field. */
export function searchAsTyped(box: HTMLElement): HTMLInputElement | undefined {
  const form = box.querySelector('form');
  const field = box.querySelector('input');
  const summary = box.querySelector('.search-summary');
  const list = box.querySelector<HTMLElement>('.search-results');
  if (!form || !field || !summary || !list) return undefined;
  const isDialog = box instanceof HTMLDialogElement;
  const choice = new Choice(field, list);
  let shown = { query: field.value, page: 1 };
  let latestRequest = 0;
  let timer: number | undefined;

  const listEnd = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting) && shown.query === field.value) show(shown.page + 1);
  });

  const show = async (page: number): Promise<void> => {
    const query = field.value;
    const request = ++latestRequest;
    listEnd.disconnect();
    const notice = setTimeout(
      () => request === latestRequest && summary.replaceChildren(form.dataset.searching ?? ''),
      PATIENCE_MS,
    );
    const found = await search(query, page);
    clearTimeout(notice);
    if (request !== latestRequest || query !== field.value) return;
    shown = { query, page };
    const items = (found?.results ?? []).map(resultItem);
    if (page === 1) list.replaceChildren();
    list.append(...items);
    choice.refresh();
    if (isDialog && page === 1) choice.move(1);
    summary.textContent = summaryOf(found, query, form);
    box.querySelector('.pagination')?.remove();
    const last = items.at(-1);
    if (last && list.children.length < (found?.total ?? 0)) listEnd.observe(last);
  };

  field.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(show, TYPING_PAUSE_MS, 1);
  });
  field.addEventListener('keydown', async (event) => {
    // On the search page, with no result chosen, Enter sends the form.
    if (event.key !== 'Enter' || event.isComposing || !(isDialog || choice.link)) return;
    event.preventDefault();
    clearTimeout(timer);
    // A quick typist presses Enter before the results have caught up.
    if (shown.query !== field.value) await show(1);
    if (shown.query === field.value) choice.link?.click();
  });
  for (const type of ['click', 'auxclick'])
    list.addEventListener(type, ({ target }) => {
      const link = (target as Element).closest('a');
      if (link) carryWords(link, shown.query);
    });
  return field;
}
