import type { ResultSection, SearchResult, SearchResults } from '../../../server/output/search/query/results.ts';
import type { SearchQuery } from '../../../server/output/search/query/search.ts';
import { element } from '../dom.ts';
import { carryWords } from './arrival.ts';
import { Choice } from './choice.ts';
import { search } from './source.ts';

const TYPING_PAUSE_MS = 60;
// The first search waits for the index to be made.
const PATIENCE_MS = 300;

/** A heading or a snippet is escaped text with <mark> in it. */
function marked(tag: 'b' | 'strong' | 'span', html: string): HTMLElement {
  return Object.assign(element(tag), { innerHTML: html });
}

function sectionLink({ url, heading, words }: ResultSection): HTMLElement {
  const link = element('a', { href: url, class: 'search-section' });
  if (heading) link.append(marked('strong', heading), ' ');
  link.append(marked('span', words));
  return link;
}

function resultItem(result: SearchResult, form: HTMLFormElement): HTMLElement {
  const { url, label, title, hasOnly } = result;
  const [best, ...further] = result.sections;
  const name = element('strong', {}, title);
  if (best?.heading) name.append(' ', marked('b', best.heading));
  const link = element('a', { href: url }, name, ' ', marked('span', best?.words ?? ''));
  if (label) link.prepend(element('small', {}, label), ' ');
  const note = hasOnly && form.dataset.hasOnly?.replaceAll('{0}', () => hasOnly.join(', '));
  if (note) link.append(' ', element('small', {}, note));
  return element('li', {}, link, ...further.map(sectionLink));
}

function summaryOf(found: SearchResults | undefined, query: string, form: HTMLFormElement): string {
  const { results: some = '', partial = some, none = '', failed = '' } = form.dataset;
  if (!found) return failed;
  if (found.total > 0) return (found.partial ? partial : some).replaceAll('{0}', String(found.total));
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
  let shownQuery = field.value;
  let latestRequest = 0;
  let timer: number | undefined;

  const listEnd = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting) && shownQuery === field.value) show(list.children.length);
  });

  const show = async (skip: number): Promise<void> => {
    const query = field.value;
    const request = ++latestRequest;
    listEnd.disconnect();
    const notice = setTimeout(
      () => request === latestRequest && summary.replaceChildren(form.dataset.searching ?? ''),
      PATIENCE_MS,
    );
    const kind = (new FormData(form).get('kind') || undefined) as SearchQuery['kind'];
    const found = await search({ query, skip, kind });
    clearTimeout(notice);
    if (request !== latestRequest || query !== field.value) return;
    shownQuery = query;
    // So that Back, a reload and a shared link all show these results.
    if (!isDialog) history.replaceState(null, '', `?${new URLSearchParams({ q: query, ...(kind && { kind }) })}`);
    const items = (found?.results ?? []).map((result) => resultItem(result, form));
    if (skip === 0) list.replaceChildren();
    list.append(...items);
    choice.refresh();
    if (isDialog && skip === 0) choice.move(1);
    summary.textContent = summaryOf(found, query, form);
    box.querySelector('.pagination')?.remove();
    const last = items.at(-1);
    if (last && list.children.length < (found?.total ?? 0)) listEnd.observe(last);
  };

  field.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(show, TYPING_PAUSE_MS, 0);
  });
  const kinds = box.querySelector<HTMLElement>('.search-kinds');
  kinds?.addEventListener('change', () => show(0));
  // With a mouse the reader types on. With the keyboard the arrows must stay among the kinds.
  kinds?.addEventListener('click', (event) => (event as PointerEvent).pointerType === 'mouse' && field.focus());
  field.addEventListener('keydown', async (event) => {
    // On the search page, with no result chosen, Enter sends the form.
    if (event.key !== 'Enter' || event.isComposing || !(isDialog || choice.link)) return;
    event.preventDefault();
    clearTimeout(timer);
    // A quick typist presses Enter before the results have caught up.
    if (shownQuery !== field.value) await show(0);
    if (shownQuery === field.value) choice.link?.click();
  });
  for (const type of ['click', 'auxclick'])
    list.addEventListener(type, ({ target }) => {
      const link = (target as Element).closest('a');
      if (link) carryWords(link, shownQuery);
    });
  return field;
}
