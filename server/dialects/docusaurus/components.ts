// The theme's components, and JSX's way of writing HTML.
import path from 'node:path';
import { escapeHtml } from '../../base/text/escape.ts';
import type { Translation } from '../project/translation.ts';
import { Values } from '../reading/values.ts';
import { calloutKindOf, container, dedent, escapeMarkdown, tab } from '../syntax/blocks.ts';
import { foreignComponent, isComponentName, textAt } from '../syntax/components.ts';
import { fenceLines } from '../syntax/fences.ts';
import { BLOCK_TAG, openedUp } from '../syntax/html-blocks.ts';
import { type Element, htmlOf, type Replacement, type Tag } from '../syntax/tags.ts';
import { isFolderDoc } from './pages.ts';

export interface MdxScope {
  /** `undefined` for text that is no expression. */
  evaluate: (expression: string) => unknown;
  /** The text of an imported Markdown file; `undefined` for any other name. */
  partial: (name: string, props: object) => string | undefined;
  translation: Translation;
}

type Component = (element: Element, props: Values, scope: MdxScope) => Replacement;

/** Markdown between their tags would stand outside a table or a list. */
const HOLDS_ONLY_TAGS = /^(?:table|thead|tbody|tfoot|tr|ul|ol|dl|video)$/;

function propsOf({ attributes }: Tag, { evaluate }: MdxScope): Record<string, unknown> {
  const valueFor = (written: string | true): unknown =>
    written !== true && /^\{[\s\S]*\}$/.test(written) ? evaluate(written.slice(1, -1)) : written;
  return Object.fromEntries(Object.entries(attributes).map(([name, written]) => [name, valueFor(written)]));
}

function styleOf(style: Values): string {
  const declarations = style.entries().flatMap(([name, value]) => {
    const needsUnit = typeof value.raw() === 'number' && !/opacity|weight|flex|lineHeight|index/i.test(name);
    return value.text() ? `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value.text()}${needsUnit ? 'px' : ''}` : [];
  });
  return declarations.join(';');
}

function htmlAttributes(props: Values): Tag['attributes'] {
  const pairs = props.entries().flatMap(([name, value]) => {
    const text = name === 'style' && value.isGroup() ? styleOf(value) : value.text();
    const written = value.raw() === true ? true : text;
    return written === undefined || name === 'key'
      ? []
      : [[name === 'className' ? 'class' : name.toLowerCase(), written]];
  });
  return Object.fromEntries(pairs);
}

function html({ name, inner }: Element, props: Values): Replacement {
  const attributes = htmlAttributes(props);
  if (!BLOCK_TAG.test(name) || inner === undefined) return htmlOf(name, attributes, inner);
  if (HOLDS_ONLY_TAGS.test(name)) return htmlOf(name, attributes, inner);
  // MDX reads Markdown inside any element.
  const holdsMarkdown = /[\0*_[]|^\s*(?:[-#>]|:::|\d+\.)/m.test(inner.replace(/<[^<>]*>/g, ''));
  const isBlock = holdsMarkdown && (inner.includes('\n') || name === 'summary');
  return isBlock || name === 'details'
    ? { block: `${openedUp(name, attributes, inner)}\n` }
    : htmlOf(name, attributes, inner);
}

const tabItem: Component = ({ inner = '', parent }, props, scope) => {
  const set = new Values(parent && propsOf(parent, scope));
  const value = props.at('value').text();
  const listed = set
    .at('values')
    .list()
    .find((item) => item.at('value').text() === value);
  const label = listed?.at('label').text() ?? props.at('label').text() ?? value ?? '';
  const opensFirst =
    props.at('default').flag() === true || (value !== undefined && set.at('defaultValue').text() === value);
  return { block: `${tab(escapeMarkdown(label), inner, opensFirst)}`, flush: true };
};

const codeBlock: Component = ({ inner = '' }, props, { evaluate, translation }) => {
  const value = /^\s*\{[\s\S]*\}\s*$/.test(inner) ? evaluate(inner.trim().slice(1, -1)) : undefined;
  const code = typeof value === 'string' ? value.trimEnd() : dedent(translation.masks.restore(inner));
  const title = props.at('title').text();
  const info = `${props.at('language').text() ?? 'text'} ${title ? `title="${title}"` : ''}`;
  return { block: `\n${translation.masks.hideLines(fenceLines(info, code))}\n` };
};

/** The docs beside this one, and the folders below it. */
const docCardList: Component = (_element, _props, { translation }) => {
  const { file } = translation.page;
  const folder = path.dirname(file.path);
  const isChild = (other: typeof file): boolean =>
    path.dirname(isFolderDoc(other) ? path.dirname(other.path) : other.path) === folder;
  const position = (other: typeof file): number =>
    other.header.at('sidebar_position').number() ?? Number.MAX_SAFE_INTEGER;
  const docs = translation.pages().filter((page) => page.isListed && page.file !== file && isChild(page.file));
  const cards = docs
    .toSorted((a, b) => position(a.file) - position(b.file))
    .map(({ entry }) => `- [${escapeMarkdown(entry.title)}](${translation.linkTo(entry.path)})`);
  return cards.length > 0 ? { block: container('cards', undefined, cards.join('\n')) } : '';
};

const COMPONENTS: Record<string, Component> = {
  Tabs: ({ inner = '' }) => ({ block: container('tabs', undefined, inner) }),
  TabItem: tabItem,
  Admonition: ({ inner = '' }, props) => ({
    block: container(calloutKindOf(props.at('type').text() ?? '') ?? 'note', props.at('title').text(), inner),
  }),
  Details({ inner = '', attributes }, props) {
    const summary =
      props.at('summary').text() ??
      textAt({ attributes }, 'summary')
        ?.replace(/^\{|\}$|<\/?summary>/g, '')
        .trim();
    const heading = summary ? `<summary>${escapeHtml(summary.replace(/<[^<>]*>/g, ''))}</summary>\n\n` : '';
    return { block: `${openedUp('details', {}, heading + dedent(inner))}\n` };
  },
  Link: ({ inner }, props) =>
    htmlOf(
      'a',
      {
        href:
          props
            .either('to', 'href')
            .text()
            ?.replace(/^pathname:\/\//, '') ?? '',
      },
      inner?.trim(),
    ),
  CodeBlock: codeBlock,
  DocCardList: docCardList,
  TOCInline: () => ({ block: '\n[[toc]]\n' }),
  ThemedImage: (_element, props) =>
    htmlOf('img', { src: props.at('sources', 'light').text() ?? '', alt: props.at('alt').text() ?? '' }, undefined),
  Translate: ({ inner = '' }) => inner,
  Head: () => '',
  head: () => '',
  BrowserOnly: () => '',
};

export function replacementOf(element: Element, scope: MdxScope): Replacement {
  const { name, inner } = element;
  const { translation } = scope;
  const props = propsOf(element, scope);
  const partial = scope.partial(name, { ...props, children: inner });
  if (partial !== undefined) return { block: `\n${partial}\n` };
  if (Object.hasOwn(COMPONENTS, name)) {
    translation.understood(name);
    return COMPONENTS[name]?.(element, new Values(props), scope) ?? '';
  }
  if (!isComponentName(name)) return html(element, new Values(props));
  // An imported picture, or the picture of a component such as `Image`, is not lost with it.
  const picture = new Values(props).either('img', 'src').text() ?? new Values(scope.evaluate(name)).text();
  if (inner === undefined && /\.(svg|png|jpe?g|gif|webp|avif)$/i.test(picture ?? ''))
    return htmlOf('img', { src: picture ?? '', alt: textAt(element, 'alt', 'title') ?? '' }, undefined);
  return foreignComponent({ ...element, attributes: htmlAttributes(new Values(props)) }, translation);
}
