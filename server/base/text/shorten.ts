/** The text up to `length` characters, cut after a sentence or else between words. */
export function shorten(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  if (characters.length <= length) return text;
  const start = characters.slice(0, length).join('');
  const sentences = /^.*(?:[.!?](?= \P{Ll})|[。！？])/su.exec(start)?.[0] ?? '';
  if (sentences.length > length / 2) return sentences;
  return `${start.replace(/[\s,;:]+\S{0,30}$/, '')}…`;
}
