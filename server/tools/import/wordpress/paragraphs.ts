// The classic editor stores no <p>. An empty line ends a paragraph, and a single line end is a line break.

const BLOCK_TAG =
  /^<\/?(p|div|h[1-6]|[uod]l|li|d[td]|blockquote|pre|table|t(head|body|foot|r|d|h)|caption|col(group)?|figure|figcaption|hr|br|address|section|article|aside|details|summary|form|fieldset|iframe|video|audio|source|object|param)[\s/>]/i;
/** An element whose line ends are its own, a comment, or any other tag. */
const MARKUP =
  /(<pre[\s>][\s\S]*?<\/pre>|<script[\s>][\s\S]*?<\/script>|<style[\s>][\s\S]*?<\/style>|<!--[\s\S]*?-->|<\/?[a-z][^<>]*>)/i;

/** Only start tags are added, since an HTML parser ends a paragraph at the next block by itself. */
export function withParagraphs(html: string): string {
  const isBlock = (tag: string | undefined): boolean =>
    tag === undefined || BLOCK_TAG.test(tag) || tag.startsWith('<!--');
  const parts = html.split(MARKUP);
  const converted = parts.map((part, i) => {
    if (i % 2 === 1) return part;
    const start = isBlock(parts[i - 1]) ? part.trimStart() : part;
    const text = isBlock(parts[i + 1]) ? start.trimEnd() : start;
    return text.replace(/\s+/g, (gap) => ['', '<br>', '<p>'][Math.min(gap.split('\n').length - 1, 2)] || gap);
  });
  return converted.join('');
}
