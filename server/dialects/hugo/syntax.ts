import path from 'node:path';
import { marked } from 'marked';
import { attributesHtml, escapeHtml } from '../../base/text/escape.ts';
import type { OldSite } from '../project/dialect.ts';
import { listedPosts, tableOf } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import type { Translation } from '../project/translation.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import { container, dedent, escapeMarkdown, videoFrame, youtubeFrame } from '../syntax/blocks.ts';
import { foreignContent } from '../syntax/components.ts';
import { fenceLines, mapFences, rewritten } from '../syntax/fences.ts';
import { withHeadingIds } from '../syntax/headings.ts';
import { asOneHtmlBlock } from '../syntax/html-blocks.ts';
import type { Layout } from './arrange.ts';
import { factsOf } from './navigation.ts';
import { mapShortcodes, type Shortcode } from './shortcodes.ts';

type BuiltIn = (shortcode: Shortcode, translation: Translation, layout: Layout) => string;

const byPlace = tableOf<Page>((page) => {
  const logical = factsOf(page).logical.toLowerCase();
  return [`/${logical}`, path.posix.basename(logical)];
});

/** A page beside this one, or from the top, or anywhere by its name alone. */
const ref: BuiltIn = ({ value, attributes }, translation, { paths }) => {
  const [, written = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(attributes.path ?? value ?? '') ?? [];
  if (written === '') return fragment;
  const { logical, bundle, language } = factsOf(translation.page);
  const wanted = written
    .toLowerCase()
    .replace(/\.(\w\w(-\w\w)?\.)?(md|markdown|html)$|\/$/, '')
    .replace(/(^|\/)_?index$/, '');
  const folders = [...(bundle ? [logical] : []), path.posix.dirname(logical), ''].map(
    (folder) => `/${folder.toLowerCase()}`,
  );
  const places = [
    ...folders.map((folder) => path.posix.resolve(folder, written.startsWith('/') ? `/${wanted}` : wanted)),
    wanted,
  ];
  const found = places.flatMap((place) => byPlace(translation.pages()).get(place) ?? []);
  const page =
    found.find((other) => factsOf(other).language === (attributes.lang ?? language)) ??
    found.find(({ original }) => !original);
  return (
    (page ? translation.linkTo(page.file.path) : encodeURI(path.posix.join('/', paths.sanitized(wanted), '/'))) +
    fragment
  );
};

const figure: BuiltIn = ({ attributes, value }) => {
  const { src = value, link, alt, caption, title, attr, attrlink, width, height } = attributes;
  const image = `<img${attributesHtml({ src, alt: alt ?? caption ?? '', width, height })}>`;
  const credit = attr && (attrlink ? `[${attr}](<${attrlink}>)` : attr);
  const words = [title && `**${escapeMarkdown(title)}**`, caption, credit].filter(Boolean).join(' ');
  const picture = link ? `<a href="${escapeHtml(link)}">${image}</a>` : image;
  const shown = marked.parseInline(words.slice(0, 2000).replace(/\s+/g, ' '), { async: false });
  return words ? `<figure>${picture}<figcaption>${shown}</figcaption></figure>` : picture;
};

/** Chroma's options, such as `linenos=table,hl_lines=2 4-5`, as ours. */
function fenceInfo(language: string, options: string): string {
  const lines = /hl_lines\s*=\s*(\[[^\]]*\]|"[^"]*"|[\d -]+)/i.exec(options)?.[1]?.match(/\d+(-\d+)?/g);
  const title = /\b(?:title|filename)\s*=\s*("[^"]*")/.exec(options)?.[1];
  const numbers = /linenos\s*=\s*"?(true|table|inline)/i.test(options);
  return [language + (numbers ? ':line-numbers' : ''), lines && `{${lines.join(',')}}`, title && `title=${title}`]
    .filter(Boolean)
    .join(' ');
}

const highlight: BuiltIn = ({ values: [language = '', options = ''], inner = '' }) =>
  /hl_inline\s*=\s*true/.test(options)
    ? `<code>${escapeHtml(inner)}</code>`
    : `\n${fenceLines(fenceInfo(language, options), dedent(inner)).join('\n')}\n`;

const param: BuiltIn = ({ value = '' }, { page }, { languages }) => {
  const keys = value.split('.');
  const header = new Values(page.entry.header.yaml);
  const language = languages.find(({ key }) => key === factsOf(page).language) ?? languages[0];
  return (
    header.at(...keys).text() ?? header.at('params', ...keys).text() ?? language.at('params', ...keys).text() ?? ''
  );
};

/** These embed another site's script. We link to what they showed. */
const linkTo = (url: string): string => `<${encodeURI(url)}>`;
const tweet: BuiltIn = ({ attributes, values }) =>
  linkTo(`https://x.com/${attributes.user ?? 'i'}/status/${attributes.id ?? values.at(-1)}`);

const BUILT_IN: Record<string, BuiltIn> = {
  ref,
  relref: ref,
  figure,
  highlight,
  param,
  details: ({ attributes, value, inner = '' }) =>
    container(
      'details',
      `${attributes.summary ?? attributes.title ?? value ?? ''}${attributes.open === 'true' ? ' {open}' : ''}`,
      inner,
    ),
  youtube: ({ attributes, value = '' }) => youtubeFrame(attributes.id ?? value, attributes.title),
  vimeo: ({ attributes, value = '' }) =>
    videoFrame(`https://player.vimeo.com/video/${encodeURIComponent(attributes.id ?? value)}`, attributes.title),
  gist: ({ values }) => linkTo(`https://gist.github.com/${values.slice(0, 2).join('/')}`),
  instagram: ({ value }) => linkTo(`https://www.instagram.com/p/${value}/`),
  x: tweet,
  tweet,
  twitter: tweet,
  comment: () => '',
};

function shortcodeText(shortcode: Shortcode, translation: Translation, layout: Layout): string {
  const { name, parent } = shortcode;
  if (Object.hasOwn(BUILT_IN, name) && !translation.hasShortcode(name)) {
    translation.understood(name);
    return BUILT_IN[name]?.(shortcode, translation, layout) ?? '';
  }
  // What an inline shortcode holds is its template.
  const call = name.endsWith('.inline') ? { ...shortcode, inner: undefined } : shortcode;
  return foreignContent('the shortcode', call, translation, parent);
}

const byPath = tableOf<SourceFile>((file) => [file.path]);

/** A picture that is not beside its page is looked for among the assets, as Hugo's image hook and most themes do. */
function withSharedPictures(text: string, translation: Translation, { mounts }: Layout): string {
  return text.replace(/(?<=\]\(|src=")(?![./]|\w+:)[^\s()"]{1,300}\.(?:png|jpe?g|gif|webp|avif|svg)\b/gi, (written) => {
    const isIn = (folder: string): boolean => byPath(translation.files()).has(path.join(folder, written));
    const isShared =
      !isIn(path.dirname(translation.page.file.path)) &&
      mounts.some((mount) => mount.role !== 'content' && isIn(mount.path));
    return isShared ? `/${written}` : written;
  });
}

const ID_RULES: Record<string, (words: string) => string> = {
  github: (words) =>
    words
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd}_\s-]/gu, '')
      .replace(/\s/g, '-') || 'heading',
  'github-ascii': (words) =>
    words
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^\w\s-]/g, '')
      .replace(/\s/g, '-') || 'heading',
  blackfriday: (words) =>
    words
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'heading',
};

/** For a front page that we have made: cards for the first docs, and the newest posts. */
function waysIn(language: string, translation: Translation): string {
  const own = translation.pages().filter((page) => page.isListed && factsOf(page).language === language);
  const depthOf = (page: Page): number => factsOf(page).logical.split('/').length;
  const weightOf = (page: Page): number => page.file.header.at('weight').number() || Number.MAX_SAFE_INTEGER;
  const docs = own
    .filter(({ kind }) => kind === 'doc')
    .sort((a, b) => depthOf(a) - depthOf(b) || weightOf(a) - weightOf(b));
  const cards = docs
    .slice(0, 6)
    .map(({ entry }) => `- [${escapeMarkdown(entry.title)}](${translation.linkTo(entry.path)})`);
  const latest = own.some(({ kind }) => kind === 'post') ? '\n{latest-posts: 6}\n' : '';
  return (cards.length > 0 ? container('cards', undefined, cards.join('\n')) : '') + latest;
}

/** A section's page showed its posts below its text. */
function postsBelow(translation: Translation): string {
  const { logical, language, listsPosts, isMadeUp } = factsOf(translation.page);
  if (isMadeUp) return waysIn(language, translation);
  if (!listsPosts) return '';
  if (logical === '') return '\n\n{latest-posts: 6}\n';
  const posts = listedPosts(translation.pages()).filter(
    (post) => factsOf(post).language === language && factsOf(post).logical.startsWith(`${logical}/`),
  );
  return `\n\n${posts.map(({ entry }) => `- [${escapeMarkdown(entry.title)}](${translation.linkTo(entry.path)})\n`).join('')}`;
}

export function createTranslator(layout: Layout): OldSite['translate'] {
  const idType =
    layout.config.at('markup', 'goldmark', 'parser').either('autoIDType', 'autoHeadingIDType').text() ?? '';
  const idOf = ID_RULES[Object.hasOwn(ID_RULES, idType) ? idType : 'github'] as (words: string) => string;
  return (body, translation) => {
    const { masks, page } = translation;
    const expanded = mapShortcodes(body, (shortcode) => shortcodeText(shortcode, translation, layout));
    const withOptions = mapFences(expanded, (fence) => {
      const [, language = '', options] = /^\s*([^\s{]*)\s*\{(.*=.*)\}/.exec(fence.info) ?? [];
      return options ? rewritten(fence, fenceInfo(language, options)) : undefined;
    });
    if (page.file.extension.startsWith('htm')) return asOneHtmlBlock(withOptions, masks);
    return (
      withHeadingIds(withSharedPictures(masks.hideCode(withOptions), translation, layout), masks, { idOf }) +
      postsBelow(translation)
    );
  };
}
