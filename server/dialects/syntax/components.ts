// What is done with components, shortcodes and containers that a dialect does not know.

import { KEPT_TAGS } from '../../markdown/html/policy.ts';
import type { Call, Translation } from '../project/translation.ts';
import { calloutKindOf, container, dedent, flatten, tab } from './blocks.ts';
import { fenceLines } from './fences.ts';
import { mediaNamedBy } from './media.ts';
import { type Element, mapElements, type Replacement } from './tags.ts';

/** Whatever defines these, they are there to keep their content from readers. */
const HIDING = /^(?:comments?|hide|hidden|private|draft|todo|internal|ignore)$/i;
const NOTICE = /^(?:admonition|alert|aside|callout|hint|notice)$/i;

export function textAt({ attributes = {} }: Pick<Call, 'attributes'>, ...names: string[]): string | undefined {
  return names.map((name) => attributes[name]).find((value) => typeof value === 'string');
}

/** Themes agree on a few names, which then get our nearest feature around their content. */
function nearestFeature(call: Call, translation: Translation): string | undefined {
  const { name, value, inner = '' } = call;
  if (HIDING.test(name)) return '';
  if (inner.trim() === '') return mediaNamedBy(call);
  const title = textAt(call, 'title', 'summary', 'name', 'label', 'header');
  const kind = NOTICE.test(name)
    ? (calloutKindOf(textAt(call, 'type', 'style', 'color') ?? value ?? '') ?? 'note')
    : undefined;
  const callout = kind ?? (/^(note|tip|info|warning|caution|danger)$/i.test(name) ? name.toLowerCase() : undefined);
  if (callout) return container(callout, title, inner);
  if (/^(expand|collapse|accordion|spoiler)$/i.test(name)) return container('details', title ?? value, inner);
  if (/^tab(pane|s)$/i.test(name) && inner.includes('\n@tab '))
    return container('tabs', undefined, inner.replace(/^[ \t]+(?=@tab )/gm, ''));
  if (/^mermaid$/i.test(name))
    return `\n${fenceLines('mermaid', dedent(translation.masks.restore(inner))).join('\n')}\n`;
  return undefined;
}

/** A plugin's command of that name; else the content without its tags. `parent` is the name of the call around it. */
export function foreignContent(kind: string, call: Call, translation: Translation, parent?: string): string {
  const { name, value, inner = '' } = call;
  const label = textAt(call, 'title', 'name', 'label', 'header', 'tabName') ?? value;
  if (/^tab$/i.test(name) && /^tab(pane|s)$/i.test(parent ?? '') && label)
    return translation.foreignCall(kind, call, tab(label, inner));
  const content = inner.includes('\n') ? `\n${flatten(dedent(inner))}\n` : inner;
  return translation.foreignCall(kind, call, nearestFeature(call, translation) ?? content);
}

export function isComponentName(name: string): boolean {
  const isShoutedHtml = name === name.toUpperCase() && KEPT_TAGS.has(name.toLowerCase());
  return /^[A-Z]|-|\./.test(name) && !isShoutedHtml;
}

export function foreignComponent(element: Element, translation: Translation): Replacement {
  const { name, attributes, inner, written, parent } = element;
  const content = foreignContent('the component', { name, attributes, inner, written }, translation, parent?.name);
  return content.includes('\n') ? { block: content } : content;
}

/** For a tool in which only a preprocessor or a script can have given such tags a meaning. */
export function withoutComponents(text: string, translation: Translation): string {
  return mapElements(text, isComponentName, (element) => foreignComponent(element, translation));
}

const OUR_CONTAINERS =
  /^(?:note|info|tip|important|warning|caution|danger|details|tabs|code-group|cards?|card-grid|steps|raw|v-pre)$/i;

/** Gives each `:::name` the nearest of our names, or else takes its two lines away. */
export function withKnownContainers(text: string, translation: Translation): string {
  const isDropped: boolean[] = [];
  let hiddenFrom = Number.POSITIVE_INFINITY;
  const lines = text.split('\n').map((line) => {
    const [, lead, name, rest = ''] = /^([ \t>]*:{3,} *)(?:([A-Za-z][\w-]*)(.*))?$/.exec(line.trimEnd()) ?? [];
    const isHidden = isDropped.length > hiddenFrom;
    if (lead === undefined) return isHidden ? '' : line;
    if (name === undefined) {
      const drops = isDropped.pop();
      if (isDropped.length <= hiddenFrom) hiddenFrom = Number.POSITIVE_INFINITY;
      return drops ? '' : line;
    }
    if (HIDING.test(name)) hiddenFrom = Math.min(hiddenFrom, isDropped.length);
    const ours = OUR_CONTAINERS.test(name) || translation.hasShortcode(name) ? name : calloutKindOf(name);
    const drops = ours === undefined || isDropped.length >= hiddenFrom;
    isDropped.push(drops);
    if (drops) translation.unknown(`the container ${name}`, line.trim());
    else translation.understood('containers');
    return drops ? '' : lead + ours + rest;
  });
  return lines.join('\n');
}
