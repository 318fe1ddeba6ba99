// The examples of the CommonMark specification, by John MacFarlane (CC BY-SA 4.0), from the package that publishes them.
import { parseFragment } from 'parse5';
import { createRenderer } from '../../server/index.ts';

const { tests: examples } = globalThis.requireOutsideSandbox('commonmark-spec');
const renderer = createRenderer({ html: 'trust', highlight: false, codeButtons: false });

/**
 * 34 has an entity in a fence's language. 226 and 645 keep the spaces that end a paragraph, which no browser shows. In
 * the others, GitHub's bare links make a link of what CommonMark leaves as text.
 */
const KNOWN_TO_DIFFER = [34, 226, 602, 608, 611, 612, 645];

/** The tree as a browser reads it, without the attributes that Flatleaf adds and the white space between blocks. */
function treeOf(node, isInPre = false) {
  if (node.nodeName === '#comment') return `<!--${node.data}-->`;
  if (node.nodeName === '#text')
    return isInPre ? node.value : node.value.replace(/\s*\n\s*/g, '\n').replace(/^\n|\n$/g, '');
  const isAdded = ({ name }) =>
    (/^h\d$/.test(node.tagName) && name === 'id') ||
    (node.tagName === 'pre' && /^(tabindex|data-language)$/.test(name));
  const attributes = (node.attrs ?? [])
    .filter((attribute) => !isAdded(attribute))
    .map(({ name, value }) => `${name}=${value}`);
  const children = node.childNodes
    .map((child) => treeOf(child, isInPre || node.tagName === 'pre'))
    .filter((child) => child !== '');
  return [node.nodeName, attributes.sort(), children];
}

test('every example comes out as the specification says, but for the known few', async () => {
  const differing = [];
  const withTabs = (text: string) => text.replaceAll('→', '\t');
  for (const { markdown, html, number } of examples) {
    const own = (await renderer.render(withTabs(markdown))).html;
    if (JSON.stringify(treeOf(parseFragment(own))) !== JSON.stringify(treeOf(parseFragment(withTabs(html)))))
      differing.push(number);
  }
  expect(examples).toHaveLength(652);
  expect(differing).toEqual(KNOWN_TO_DIFFER);
});
