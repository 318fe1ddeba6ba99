const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Layout and text: nothing here runs script, submits, or changes how the rest of the page is parsed. */
export const KEPT_TAGS =
  words(`a abbr address aside audio b bdi bdo big blockquote br caption center cite code col colgroup dd
  del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i img ins kbd li mark meter
  nav ol p picture pre progress q rp rt ruby s samp section small source span strike strong sub summary sup table tbody td
  tfoot th thead time tr track tt u ul var video wbr`);

/** Removed with all that they hold, which is not prose. */
export const DROPPED_TAGS = words(
  'script style template svg math iframe frameset noembed noframes select textarea title xmp',
);

/** Removed, though they have no end tag. */
export const EMPTY_TAGS = words('area base embed frame input link meta param');

/** Removed; what they hold stays. */
export const UNWRAPPED_TAGS =
  words(`applet article body button canvas datalist dialog fieldset form head html label legend main
  map marquee menu noscript object optgroup option output slot`);

export const ADDRESS_ATTRIBUTES = words('href src poster cite');

const KEPT_ATTRIBUTES =
  words(`abbr align allow allowfullscreen alt autoplay bgcolor border cellpadding cellspacing class color
  colspan controls datetime decoding default dir download face frameborder headers height hidden high hreflang id kind label
  lang loading loop low max media min muted name open optimum playsinline preload rel reversed role rowspan scope size sizes
  span srclang start tabindex target title translate type valign value width`);

export function isKeptAttribute(name: string): boolean {
  return KEPT_ATTRIBUTES.has(name) || /^(data|aria)-[\w.-]+$/.test(name);
}

export function runsScript(address: string, kind: 'link' | 'media'): boolean {
  // Browsers skip white space and control characters in a scheme.
  const bare = address.replace(/[\s\p{Cc}]/gu, '');
  if (kind === 'media' && /^data:(image|audio|video)\//i.test(bare)) return false;
  return /^(javascript|vbscript|livescript|data|blob|filesystem):/i.test(bare);
}

const KEPT_STYLE =
  /^(color|background(-color)?|(border|margin|padding|font|text|flex|grid|list-style|align|justify|place|overflow|word|column|object|outline)(-[a-z-]+)?|(min-|max-)?(width|height)|display|float|clear|(row-)?gap|line-height|letter-spacing|vertical-align|white-space|opacity|aspect-ratio|box-(shadow|sizing)|table-layout|caption-side|direction|visibility|cursor)$/;
const KEPT_FUNCTION = /^(rgba?|hsla?|oklch|oklab|calc|min|max|clamp|var|repeat|minmax|(linear|radial)-gradient|)$/;

/** A declaration that loads nothing and cannot lay itself over the page. */
export function isHarmlessStyle(declaration: string): boolean {
  const [, name = '', value = ''] = /^\s*([a-z-]+)\s*:([^\\<>{}@]*)$/.exec(declaration.toLowerCase()) ?? [];
  const functions = value
    .split('(')
    .slice(0, -1)
    .map((before) => /[\w-]*$/.exec(before.slice(-30))?.[0] ?? '');
  return (
    KEPT_STYLE.test(name) &&
    !value.includes('/*') &&
    !value.includes('script:') &&
    functions.every((call) => KEPT_FUNCTION.test(call))
  );
}
