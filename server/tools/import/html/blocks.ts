// Callouts, folded blocks, tabs, definition lists, and the tables that Markdown's own cannot hold.

import { groupBy } from '../../../base/group-by.ts';
import { attributesHtml } from '../../../base/text/escape.ts';
import { calloutKindOf } from '../../../dialects/syntax/blocks.ts';
import type { Conversion } from './conversion.ts';
import { all, childrenOf, classOf, type Element, elementWith, replaceNode, textOf } from './dom.ts';
import { container, enclosed, indented } from './stand-ins.ts';

const CALLOUT = /admonition|callout|\balert|custom-block|aside|hint\b|notice|\bprompt-|^(note|tip|warning)$/i;
/** A part of a callout, such as `alert-content`, is none itself. */
const CALLOUT_PART = /(title|heading|header|content|body|icon|text|emoji)(_\w+)?$/i;
const CALLOUT_TITLE = /title|heading|header/i;
const HOLDS_BLOCKS =
  'ul, ol, blockquote, table, h1, h2, h3, h4, h5, h6, div[data-import-whole], div[data-import-opening]';

function convertCallout(element: Element, { lineOf }: Conversion): void {
  const names = classOf(element).split(/\s+/);
  if (!names.some((name) => CALLOUT.test(name) && !CALLOUT_PART.test(name))) return;
  const kind =
    names
      .flatMap((name) => name.split(/[-_]+/))
      .map(calloutKindOf)
      .find(Boolean) ?? 'note';
  const [first] = childrenOf(element);
  const heading = first && CALLOUT_TITLE.test(classOf(first)) && textOf(first) !== textOf(element) ? first : undefined;
  const title = lineOf(heading);
  heading?.remove();
  replaceNode(element, container(kind, title.toLowerCase() === kind ? '' : title, element.childNodes, element));
}

function convertDetails(details: Element, { lineOf }: Conversion): void {
  const summary = childrenOf(details).find(({ nodeName }) => nodeName === 'SUMMARY');
  const title = lineOf(summary);
  summary?.remove();
  replaceNode(details, container('details', title, details.childNodes, details));
}

/** The panels are the first row of like elements, after the labels or in the one element there, with one for each. */
function panelsFor(labels: Element[], set: Element): Element[] | undefined {
  const children = childrenOf(set).filter(({ nodeName }) => !/^(INPUT|SCRIPT|STYLE)$/.test(nodeName));
  const holdsLabel = (element: Element): boolean => labels.some((label) => element.contains(label));
  const labelsLength = labels.map(textOf).join('').replaceAll(' ', '').length;
  const holdersLength = children.filter(holdsLabel).map(textOf).join('').replaceAll(' ', '').length;
  if (holdersLength > labelsLength) return undefined;
  const beside = children.slice(children.findIndex(holdsLabel)).filter((element) => !holdsLabel(element));
  const [only, another] = beside;
  const inner = only && !another ? childrenOf(only) : [];
  const rows = [beside.filter((element) => element.getAttribute('role') === 'tabpanel'), beside, inner];
  const alike = rows.map((row) => row.filter(({ nodeName }) => nodeName === row[0]?.nodeName));
  return alike.find((row) => row.length === labels.length);
}

/** Before buttons are removed, since a tab's label often is one. */
export function convertTabs(root: Element, { lineOf }: Conversion): void {
  const isLabel = (label: Element): boolean =>
    label.nodeName !== 'LABEL' ||
    label.closest('[class*="tab"]')?.parentElement?.querySelector('[type="radio"]') != null;
  const labels = all(root, '[role="tab"], label[for]').filter(isLabel);
  const rowOf = (label: Element): Element | null => label.closest('[role="tablist"]') ?? label.parentElement;
  // Inner sets first, so that each is whole when the set around it moves it.
  for (const [row, own] of [...groupBy(labels, rowOf)].reverse()) {
    const sets = [row, row?.parentElement, row?.parentElement?.parentElement];
    const set = sets.find(
      (element) => element && element !== root && root.contains(element) && panelsFor(own, element),
    );
    if (!set) continue;
    const tabs = (panelsFor(own, set) ?? []).map((panel, i) => {
      for (const name of ['hidden', 'aria-hidden', 'id']) panel.removeAttribute(name);
      const label = elementWith('span', set, [set.ownerDocument.createTextNode(textOf(own[i]))]);
      return enclosed(`== ${lineOf(label) || i + 1}\n`, [panel], '', set);
    });
    // Whatever else the set holds stays, below the tabs.
    for (const label of own) label.remove();
    replaceNode(set, container('tabs', '', tabs, set), ...(textOf(set) ? Array.from(set.childNodes) : []));
  }
}

function convertDefinitions(list: Element, { lineOf, needs }: Conversion): void {
  const items = all(list, 'dt, dd').filter((item) => item.closest('dl') === list);
  if (items[0]?.nodeName !== 'DT' || items.at(-1)?.nodeName !== 'DD' || items.some((item) => !textOf(item))) return;
  needs.switches.add('definitionLists');
  let terms = '';
  for (const item of items) {
    if (item.nodeName === 'DT') {
      const id = item.getAttribute('id');
      terms += `${id ? `<a${attributesHtml({ id })}></a>` : ''}${lineOf(item)}\n`;
      item.remove();
    } else {
      replaceNode(item, indented(`${terms}:   `, item.childNodes, item));
      terms = '';
    }
  }
}

/** Its tags stay HTML, with Markdown in each cell. */
function keepTableAsHtml(table: Element): void {
  const rows = all(table, 'tr').filter((row) => row.closest('table') === table);
  const asHtml = (element: Element, content: ArrayLike<Element> | Element['childNodes'], gap: string): Element => {
    const name = element.nodeName.toLowerCase();
    const spans = Object.fromEntries(
      ['colspan', 'rowspan'].map((span) => [span, element.getAttribute(span) ?? undefined]),
    );
    return enclosed(`<${name}${attributesHtml(spans)}>${gap}`, content, `${gap}</${name}>`, table);
  };
  const cellsOf = (row: Element): Element[] => childrenOf(row).map((cell) => asHtml(cell, cell.childNodes, '\n\n'));
  const captions = childrenOf(table).filter(({ nodeName }) => nodeName === 'CAPTION');
  const parts = [
    ...captions.map((caption) => asHtml(caption, caption.childNodes, '\n\n')),
    ...rows.map((row) => asHtml(row, cellsOf(row), '\n')),
  ];
  replaceNode(table, asHtml(table, parts, '\n'));
}

export function convertBlocks(root: Element, conversion: Conversion): void {
  for (const element of all(root, 'div[class], aside[class], blockquote[class], section[class], p[class]').reverse())
    convertCallout(element, conversion);
  for (const details of all(root, 'details').reverse()) convertDetails(details, conversion);
  for (const list of all(root, 'dl').reverse()) convertDefinitions(list, conversion);
  for (const table of all(root, 'table').reverse()) if (table.querySelector(HOLDS_BLOCKS)) keepTableAsHtml(table);
}
