const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Safe in HTML and XML, as text and inside a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

export type AttributeValue = string | number | boolean | undefined;

/** Attributes for a start tag. `true` writes the name alone; `false` and `undefined` write nothing. */
export function attributesHtml(attributes: Record<string, AttributeValue>): string {
  let html = '';
  for (const [name, value] of Object.entries(attributes)) {
    if (value === true) html += ` ${name}`;
    else if (value !== false && value !== undefined) html += ` ${name}="${escapeHtml(String(value))}"`;
  }
  return html;
}

/** A file's path as the address of a Markdown link. Only what would end or change the address is encoded. */
export function pathAsLink(file: string): string {
  return file.replace(/[ ()%#?<>&\\"',[\]{}`]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** Reads Markdown's backslash escapes, which stand only before ASCII punctuation. */
export function withoutBackslashEscapes(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])/g, '$1');
}

/** Backticks that no run of them in the code can close. */
export function fenceFor(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  return '`'.repeat(longestRun + 1);
}
