// Pictures, figures, galleries, players and frames.

import { attributesHtml } from '../../../base/text/escape.ts';
import { urlsInSrcset } from '../../../base/text/html-tags.ts';
import { videoFrame, youtubeFrame } from '../../../dialects/syntax/blocks.ts';
import { safeInMarkdown } from '../link-marks.ts';
import type { Conversion } from './conversion.ts';
import {
  all,
  classOf,
  classPattern,
  type Element,
  elementWith,
  replaceNode,
  textOf,
  unwrap,
  withClass,
} from './dom.ts';
import { container, replaceByMarkdown } from './stand-ins.ts';

const GALLERY = classPattern(String.raw`\S*gallery(-card)?`);
const EMOJI = classPattern('emoji twemoji wp-smiley');
/** Scripts that load pictures late keep the real one here. */
const LATE_SOURCES = ['data-src', 'data-lazy-src', 'data-original'];
/** A smaller picture would be as wide as the text without its width. */
const WIDEST_KEPT_WIDTH = 200;

function sourceOf(element: Element): string | undefined {
  const srcset = element.getAttribute('srcset') ?? element.getAttribute('data-srcset') ?? '';
  const inSet = urlsInSrcset(srcset).map(({ from, to }) => srcset.slice(from, to));
  const named = [...LATE_SOURCES, 'src', 'data'].map((name) => element.getAttribute(name)?.trim());
  const urls = [...named, inSet.at(-1)].filter((url): url is string => Boolean(url));
  return urls.find((url) => !url.startsWith('data:')) ?? urls[0];
}

function convertPicture(image: Element, { mark }: Conversion): void {
  const source = sourceOf(image);
  const alt = image.getAttribute('alt') ?? '';
  const width = image.getAttribute('width') ?? '';
  if (!source || EMOJI.test(classOf(image))) replaceNode(image, alt);
  else if (/^\d+$/.test(width) && Number(width) <= WIDEST_KEPT_WIDTH && !image.closest('figure'))
    replaceByMarkdown(
      image,
      `<img${attributesHtml({ src: mark(source, 'media'), alt: alt.replace(/\s+/g, ' '), width })}>`,
      'inline',
    );
  else image.setAttribute('src', mark(source, 'media'));
}

function convertPlayer(player: Element, { mark }: Conversion): void {
  const name = player.nodeName.toLowerCase();
  const source = [player, ...all(player, 'source')].map(sourceOf).find(Boolean);
  const poster = player.getAttribute('poster');
  const flags = Object.fromEntries(['loop', 'muted', 'autoplay'].map((flag) => [flag, player.hasAttribute(flag)]));
  const attributes = {
    src: source && mark(source, 'media'),
    poster: poster ? mark(poster, 'media') : undefined,
    controls: true,
    ...flags,
  };
  if (source) replaceByMarkdown(player, `<${name}${attributesHtml(attributes)}></${name}>`, 'block');
  else player.remove();
}

/** Only a frame from another host can be allowed, so one of the site's own becomes a link. */
function convertFrame(frame: Element, conversion: Conversion): void {
  const source = sourceOf(frame) ?? '';
  const url = URL.parse(source.replace(/^(http:)?\/\//, 'https://'));
  const title = frame.getAttribute('title')?.replace(/\s+/g, ' ') || undefined;
  if (url?.protocol !== 'https:' || frame.nodeName !== 'IFRAME') {
    if (source && !source.startsWith('about:')) {
      const link = elementWith('a', frame, []);
      link.setAttribute('href', source);
      link.textContent = title ?? source;
      replaceNode(frame, elementWith('p', frame, [link]));
    } else frame.remove();
    return;
  }
  conversion.needs.frameHosts.add(url.host);
  const src = safeInMarkdown(url.href);
  const height = frame.getAttribute('height') ?? '400';
  const other = `<iframe${attributesHtml({ src, title: title ?? url.host, width: '100%', height, loading: 'lazy' })}></iframe>`;
  replaceByMarkdown(frame, /youtube|vimeo|video/.test(url.host) ? videoFrame(src, title) : other, 'block');
}

/** Before scripts are removed. */
export function convertEmbeds(root: Element, conversion: Conversion): void {
  for (const player of all(root, '[videoid]')) {
    conversion.needs.frameHosts.add('www.youtube-nocookie.com');
    replaceByMarkdown(player, youtubeFrame(player.getAttribute('videoid') ?? ''), 'block');
  }
  for (const script of all(root, 'script[src*="//gist.github.com/"]')) {
    const gist = URL.parse(script.getAttribute('src') ?? '', 'https://gist.github.com');
    if (gist)
      replaceByMarkdown(script, `<${gist.origin}${safeInMarkdown(gist.pathname.replace(/\.js$/, ''))}>`, 'block');
    conversion.notes.add('Pages whose gist is now a link', conversion.path);
  }
  for (const player of all(root, 'video, audio')) convertPlayer(player, conversion);
  for (const frame of all(root, 'iframe, embed, object')) if (root.contains(frame)) convertFrame(frame, conversion);
}

/** Our pages enlarge a picture by themselves, so a link to its own full size is replaced by that size. */
function unwrapFullSizeLink(image: Element): void {
  const link = image.closest('a');
  const href = link?.getAttribute('href') ?? '';
  const stemOf = (url: string): string =>
    /([^/?#]+?)(?:-\d+x\d+)?\.\w+(?:[?#]|$)/.exec(url.split('/').at(-1) ?? '')?.[1] ?? '';
  const stem = stemOf(href);
  const isFullSize = /\.(png|jpe?g|gif|webp|avif|svg)$/i.test(href) && stem === stemOf(sourceOf(image) ?? '');
  if (!link || !isFullSize || textOf(link) || all(link, 'img').length > 1) return;
  for (const name of LATE_SOURCES) image.removeAttribute(name);
  image.setAttribute('src', href);
  unwrap(link);
}

export function convertPictures(root: Element, conversion: Conversion): void {
  for (const image of all(root, 'img')) {
    unwrapFullSizeLink(image);
    convertPicture(image, conversion);
  }
  for (const picture of all(root, 'picture')) unwrap(picture);
}

function ownCaptionOf(figure: Element): Element | undefined {
  return all(figure, 'figcaption').find((caption) => caption.closest('figure') === figure);
}

/** Several pictures in one paragraph are a gallery. Those with captions of their own stay figures. */
function convertGallery(gallery: Element): void {
  const caption = ownCaptionOf(gallery);
  const images = all(gallery, 'img');
  if (images.length < 2 || textOf(gallery) !== textOf(caption)) return;
  const pictures = images.map((image) => (image.closest('a') ?? image).outerHTML);
  gallery.innerHTML = `<p>${pictures.join(' ')}</p>${caption?.outerHTML ?? ''}`;
}

function convertFigure(figure: Element, conversion: Conversion): void {
  const caption = ownCaptionOf(figure);
  if (!caption || !textOf(caption)) return;
  conversion.needs.switches.add('figures');
  const isPlain = !caption.querySelector(':not(p):not(span), [data-import-whole]');
  const line = isPlain ? textOf(caption) : '';
  const title = conversion.lineOf(caption);
  caption.remove();
  const [image, another] = all(figure, 'img');
  if (line && !/[\\&]/.test(line) && image && !another && !textOf(figure)) {
    image.setAttribute('title', line);
    replaceNode(figure, elementWith('p', figure, [image.closest('a') ?? image]));
  } else replaceNode(figure, container('figure', title, figure.childNodes, figure));
}

export function convertFigures(root: Element, conversion: Conversion): void {
  for (const gallery of withClass(root, GALLERY)) if (root.contains(gallery)) convertGallery(gallery);
  for (const figure of all(root, 'figure').reverse()) convertFigure(figure, conversion);
}
